"""New charges over an account's released bills. Each breakdown adds up to every bill exactly."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.db.models import Sum

from billing.invoices.models import Invoice, InvoiceLine
from common.phones import format_number
from orders.customers.models import Account
from tariffs.kinds import Total

Breakdown = dict[str, list[int]]
"""By label, the cents on each bill. Largest first."""


@dataclass(frozen=True)
class Spending:
    bills: list[Invoice]
    """Oldest first."""
    by_location: Breakdown
    by_line: Breakdown
    by_kind: Breakdown


def spending_of(account: Account, bills: int = 12) -> Spending:
    invoices = list(account.invoices.released().defer("copy")[:bills])[::-1]
    column = {invoice.pk: index for index, invoice in enumerate(invoices)}
    places = {location.pk: str(location) for location in account.locations.all()}
    lines = InvoiceLine.objects.filter(invoice__in=list(column)).order_by()

    def breakdown(field: str, label: Callable[[Any], str]) -> Breakdown:
        rows: Breakdown = {}
        for invoice_id, key, cents in lines.values_list("invoice", field).annotate(Sum("cents")):
            rows.setdefault(label(key), [0] * len(invoices))[column[invoice_id]] += cents
        ordered = sorted(rows.items(), key=lambda row: (-sum(row[1]), row[0]))
        return {name: cents for name, cents in ordered if any(cents)}

    return Spending(
        invoices,
        breakdown("location_id", lambda pk: places.get(pk, "Whole account")),
        breakdown("number", lambda number: format_number(number) or "Not on one line"),
        breakdown("total", lambda total: str(Total(total).label)),
    )
