"""What an account has used: so far unbilled, and by day and kind."""

from datetime import date
from typing import NamedTuple

from django.db.models import Case, QuerySet, Sum, Value, When

from billing.invoices.cases import load_cases
from billing.runs.reconciling import due_less_billed
from billing.usage.charging import KEY
from billing.usage.models import Call
from billing.usage.source import UsageCharges
from common import clock
from common.periods import Period
from orders.customers.models import Account
from tariffs.pricing.charges import Charge
from tariffs.rating.ratings import UsageKind, to_whole_cents

MAIN_KINDS = (
    UsageKind.LOCAL,
    UsageKind.INTRALATA,
    UsageKind.INTRASTATE,
    UsageKind.INTERSTATE,
    UsageKind.INTERNATIONAL,
    UsageKind.TOLL_FREE_IN,
    UsageKind.FEATURE,
)


class Unbilled(NamedTuple):
    bill_date: date
    lines: list[Charge]

    @property
    def cents(self) -> int:
        return sum(line.cents for line in self.lines)


def unbilled_usage(account: Account) -> Unbilled:
    """The usage lines that the next bill would have if no more calls came, before taxes."""
    latest = account.invoices.standing().values_list("bill_date", flat=True).first()
    bill_date = Period.containing(max(clock.today(), latest or date.min), account.bill_day).end
    (case,) = load_cases([Account.objects.get(pk=account.pk)], bill_date)
    billed = [line for bill in case.billed.values() for line in bill if line.key.startswith(KEY)]
    return Unbilled(bill_date, due_less_billed(case, UsageCharges([case]).due(case), billed))


def calls_of_account(account: Account) -> QuerySet[Call]:
    """Newest first, free and held calls included."""
    calls = Call.objects.filter(account=account).select_related("rating", "line__location")
    return calls.order_by("-day", "-started", "-id")


class DayTotal(NamedTuple):
    seconds: int
    cents: int


def totals_by_kind_and_day(calls: QuerySet[Call]) -> dict[str, dict[date, DayTotal]]:
    """By label, with the rare kinds as one. Amounts are before allowances and caps."""
    totals: dict[str, dict[date, DayTotal]] = {kind.label: {} for kind in MAIN_KINDS}
    kind = Case(When(rating__kind__in=MAIN_KINDS, then="rating__kind"), default=Value(""))
    rows = calls.order_by().annotate(kind=kind).values_list("kind", "day")
    for name, day, seconds, micros in rows.annotate(Sum("seconds"), Sum("micros")):
        label = UsageKind(name).label if name else "Other"
        totals.setdefault(label, {})[day] = DayTotal(seconds, to_whole_cents(micros))
    return totals
