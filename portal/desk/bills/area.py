import re
from collections.abc import Iterator
from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.urls import reverse

from billing.invoices.models import Invoice
from billing.runs.models import BillRun, RunAccount
from common import clock
from common.actors import Permission
from common.money import format_cents
from common.periods import add_months, format_day
from common.prepared import prepared
from orders.customers.models import Account
from portal.desk.areas import Area, Finder, MenuEntry, Panel, Queue, Row, Section
from portal.desk.bills.invoices import status_of
from portal.desk.bills.lists import has_unreleased
from portal.pages.access import PageRequest
from tariffs.models import Company

VIEW, RUN = Permission.VIEW_ACCOUNTS, Permission.RUN_BILLS
_NUMBER = re.compile(
    r"(?:INVOICE|BILL)?\s*#?\s*(?:([A-Z0-9]{1,6})[-\s]+|([A-Z]{1,6}))?([0-9]{1,9})"
)


def find_invoices(text: str, limit: int) -> Iterator[Row]:
    """By number, with or without its prefix and leading zeros."""
    if not (match := _NUMBER.fullmatch(text.strip().upper())):
        return
    prefix, digits = match[1] or match[2], match[3]
    if not prefix and len(digits) > 7:
        return
    companies = Company.objects.filter(Q(invoice_prefix__iexact=prefix) if prefix else Q())
    found = Invoice.objects.filter(company__in=companies.values("pk"), sequence=int(digits))
    for invoice in found[:limit]:
        yield Row(
            invoice.number,
            reverse("bills:detail", args=[invoice.pk]),
            f"{invoice.copy['account']['name']} · {format_day(invoice.bill_date)}",
            format_cents(invoice.amount_due),
            status_of(invoice),
            exact=bool(prefix),
        )


@prepared
def _last_bills(account_id: int) -> QuerySet[Invoice]:
    return Invoice.objects.filter(account=account_id).defer("copy")[:3]


def recent_bills(request: PageRequest, account: Account) -> dict[str, Any] | None:
    rows = [
        Row(
            format_day(invoice.bill_date),
            reverse("bills:detail", args=[invoice.pk]),
            f"{invoice.number} · {format_cents(invoice.new_charges)} new charges",
            f"Total {format_cents(invoice.amount_due)}",
            "" if status_of(invoice) == "released" else status_of(invoice),
        )
        for invoice in _last_bills(account.pk)
    ]
    return {"rows": rows} if rows else None


def runs_to_release() -> QuerySet[BillRun]:
    return BillRun.objects.filter(has_unreleased(), is_preview=False, finished_at__isnull=False)


def held_accounts() -> QuerySet[RunAccount]:
    """Those of the last two months' runs that no later bill has covered."""
    runs = BillRun.objects.filter(is_preview=False, bill_date__gt=add_months(clock.today(), -2))
    covered = Invoice.objects.standing().filter(
        account=OuterRef("account"), bill_date__gte=OuterRef("run__bill_date")
    )
    held = RunAccount.objects.filter(run__in=runs, state=RunAccount.State.HELD)
    return held.exclude(Exists(covered)).select_related("account")


def run_row(run: BillRun) -> Row:
    return Row(str(run), reverse("bills:run", args=[run.pk]), f"Started by {run.started_by}")


def held_row(row: RunAccount) -> Row:
    return Row(row.account.name, reverse("bills:run", args=[row.run_id]), row.reason)


AREA = Area(
    menu=[MenuEntry("Bills", "bills:list", VIEW, Section.BILLING, "receipt", 40)],
    queues=[
        Queue("Bills to release", RUN, runs_to_release, run_row, "bills:runs", position=60),
        Queue("Held from billing", RUN, held_accounts, held_row, "bills:runs", position=61),
    ],
    finders=[Finder("Bills", VIEW, find_invoices)],
    panels=[Panel("desk/bills/panel.html", VIEW, recent_bills, position=40)],
)
