"""How far a run has got, and what to look at before releasing it."""

from datetime import date
from typing import NamedTuple

from django.db.models import Count, F, Q, QuerySet, Sum
from django.db.models.functions import Abs

from billing.documents.models import Document
from billing.invoices.models import Invoice
from billing.runs.models import BillRun, CycleSettings, RunAccount
from common.periods import add_months
from tariffs.kinds import Total

State = RunAccount.State
WITH_A_BILL = (State.BILLED, State.PREVIEWED)


class Progress(NamedTuple):
    waiting: int
    billed: int
    nothing_due: int
    held: int

    @property
    def total(self) -> int:
        return sum(self)

    @property
    def done(self) -> int:
        return self.total - self.waiting

    @property
    def percent(self) -> int:
        return self.done * 100 // self.total if self.total else 100


def progress_of(run: BillRun) -> Progress:
    return Progress(
        **run.accounts.aggregate(
            waiting=Count("pk", filter=Q(state=State.WAITING)),
            billed=Count("pk", filter=Q(state__in=WITH_A_BILL)),
            nothing_due=Count("pk", filter=Q(state=State.NOTHING_DUE)),
            held=Count("pk", filter=Q(state=State.HELD)),
        )
    )


class Comparison(NamedTuple):
    label: str
    now: int
    before: int

    @property
    def change(self) -> int:
        return self.now - self.before

    @property
    def percent(self) -> str:
        return f"{self.change / abs(self.before):+.1%}" if self.before and self.change else ""


def totals_against_last_month(run: BillRun) -> list[Comparison]:
    """Cents of each kind, and then in all. A preview keeps only the last."""
    before = _totals(add_months(run.bill_date, -1))
    if run.is_preview:
        cents = run.accounts.aggregate(cents=Sum("new_charges", default=0))["cents"]
        return [Comparison("New charges", int(cents), before["new_charges"])]
    now = _totals(run.bill_date)
    names = [*Total.choices, ("new_charges", "New charges")]
    return [Comparison(label, now[name], before[name]) for name, label in names]


def _totals(bill_date: date) -> dict[str, int]:
    names = [*Total.values, "new_charges"]
    bills = Invoice.objects.standing().filter(bill_date=bill_date)
    sums = bills.aggregate(*(Sum(name) for name in names))
    return {name: int(sums[f"{name}__sum"] or 0) for name in names}


def swings(run: BillRun) -> QuerySet[RunAccount]:
    """Accounts whose new charges moved by both the set share and the set amount, largest first."""
    rules = CycleSettings.current()
    size = Abs(F("new_charges") - F("last_new_charges"))
    return (
        run.accounts.filter(state__in=WITH_A_BILL, invoice__voided_on=None)
        .alias(size=size, hundredfold=size * 100)
        .filter(
            size__gte=max(rules.swing_cents, 1),
            hundredfold__gte=Abs("last_new_charges") * rules.swing_percent,
        )
        .order_by("-size", "account_id")
    )


def sending_of(run: BillRun) -> dict[str, int]:
    """How many of the run's bills are at each step on their way out."""
    bills = Invoice.objects.standing().filter(bill_date=run.bill_date)
    return bills.aggregate(
        bills=Count("pk"),
        unreleased=Count("pk", filter=Q(released_at=None)),
        emailed=Count("pk", filter=Q(document__channel=Document.Channel.EMAIL)),
        paper=Count("pk", filter=Q(document__channel=Document.Channel.PAPER)),
        failed=Count("pk", filter=Q(document__error__gt="")),
    )
