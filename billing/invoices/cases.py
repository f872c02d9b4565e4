"""Everything that one account's bill depends on, read for a whole batch at once."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from django.db.models import OuterRef, Subquery

from billing.invoices.models import CreditLine, Invoice, InvoiceLine
from common.bulk import Among
from common.periods import Period, periods_between
from orders.customers.models import Account
from orders.inventory.holdings import load_holdings
from tariffs.catalogues import load_catalogue
from tariffs.models import Filing
from tariffs.pricing.catalogue import Catalogue
from tariffs.pricing.charges import Charge
from tariffs.pricing.holdings import Holdings

Slot = tuple[str, date]
"""A charge's key and period."""


class LastBill(NamedTuple):
    bill_date: date
    amount_due: int
    new_charges: int
    last_entry_id: int
    filing_serial: int


@dataclass
class Case:
    account: Account
    bill_date: date
    catalogue: Catalogue
    holdings: Holdings
    last_bill: LastBill | None
    start: date
    """The first day of the earliest period that this bill rechecks."""
    billed: dict[date, list[Charge]] = field(default_factory=dict)
    """The lines of each standing bill from `start` on, by its date, oldest first."""
    credited: dict[Slot, int] = field(default_factory=dict)
    """Cents given back by credit notes."""
    credits: dict[date, list[Charge]] = field(default_factory=dict)
    """The same, as negative lines, by the date of the bill that was credited."""

    @property
    def periods(self) -> list[Period]:
        """From `start` through the period that begins on the bill date."""
        return list(periods_between(self.start, self.bill_date, self.account.bill_day))

    @property
    def past_periods(self) -> list[Period]:
        """Those that have ended, whose usage is therefore due."""
        return self.periods[:-1]

    def period_of(self, day: date) -> date:
        return Period.containing(day, self.account.bill_day).start


def load_cases(
    accounts: Sequence[Account],
    bill_date: date,
    *,
    draft: Filing | None = None,
    whole_history: bool = False,
) -> list[Case]:
    """Cases for bills dated `bill_date`, with a `draft` filing taken as published.

    With `whole_history`, every period is rechecked and not only those that a change touched.
    """
    catalogues = {
        tariff_id: load_catalogue(tariff_id, draft=draft)
        for tariff_id in {account.tariff_id for account in accounts}
    }
    holdings, last_bills = load_holdings(accounts), _last_bills(accounts)
    cases = []
    for account in accounts:
        catalogue, last_bill = catalogues[account.tariff_id], last_bills.get(account.pk)
        first_day = _first_changed_day(account, catalogue, last_bill, whole_history)
        start = Period.containing(min(first_day, bill_date), account.bill_day).start
        cases.append(Case(account, bill_date, catalogue, holdings[account.pk], last_bill, start))
    _add_billed_lines(cases)
    return cases


def _first_changed_day(
    account: Account, catalogue: Catalogue, last_bill: LastBill | None, whole_history: bool
) -> date:
    beginning = account.history_starts_on or account.opened_on
    if last_bill is None:
        return beginning
    days = [last_bill.bill_date, account.recheck_from or date.max]
    if whole_history:
        days.append(beginning)
    if filed := catalogue.earliest_change_after(last_bill.filing_serial):
        days.append(max(filed, beginning))
    return min(days)


def _last_bills(accounts: Sequence[Account]) -> dict[int, LastBill]:
    latest = Invoice.objects.standing().filter(account=OuterRef("pk")).order_by("-bill_date")
    ids = Account.objects.filter(Among("id", (account.pk for account in accounts))).values(
        invoice_id=Subquery(latest.values("pk")[:1])
    )
    rows = Invoice.objects.filter(pk__in=ids).values_list("account_id", *LastBill._fields)
    return {account_id: LastBill(*values) for account_id, *values in rows}


def _add_billed_lines(cases: Sequence[Case]) -> None:
    by_account = {case.account.pk: case for case in cases if case.last_bill}
    if not by_account:
        return
    candidates = Invoice.objects.standing().filter(
        Among("account_id", by_account),
        bill_date__gte=min(case.start for case in by_account.values()),
    )
    lines_of: dict[int, list[Charge]] = {}
    for pk, account_id, day in candidates.reverse().values_list("pk", "account_id", "bill_date"):
        if day >= by_account[account_id].start:
            lines_of[pk] = by_account[account_id].billed[day] = []
    lines = InvoiceLine.objects.filter(Among("invoice_id", lines_of))
    for row in lines.values_list(*Charge._fields, "invoice_id"):
        lines_of[row[-1]].append(Charge._make(row[:-1]))
    credits = CreditLine.objects.filter(Among("note__invoice_id", lines_of), note__reversed_on=None)
    for account_id, day, cents, *values in credits.values_list(
        "note__invoice__account_id",
        "note__invoice__bill_date",
        "cents",
        *(f"line__{name}" for name in Charge._fields),
    ):
        case, line = by_account[account_id], Charge(*values)
        slot = (line.key, line.period)
        case.credited[slot] = case.credited.get(slot, 0) + cents
        case.credits.setdefault(day, []).append(line._replace(cents=-cents))
