"""The calendar of runs. A cycle is the accounts that share a bill day."""

from datetime import date
from typing import Any, NamedTuple

from django.conf import settings
from django.db import transaction
from django.db.models import Count
from django.utils import timezone

from billing.runs.models import BillRun, CycleSettings
from billing.runs.running import start_run
from common import audit, clock
from common.actors import Actor, Permission
from common.periods import DAY, add_months, next_bill_date
from orders.customers.models import Account

BEAT = Actor.system("bill cycle")


class Cycle(NamedTuple):
    next_date: date
    """The first date that it has not billed, or the coming one if that was billed early."""
    accounts: int
    tariffs: list[str]
    is_due: bool


def cycles() -> list[Cycle]:
    """Soonest first."""
    today, runs = clock.today(), list(BillRun.objects.filter(is_preview=False))
    # Nothing is billed unasked for a date before the operator began.
    starts = [timezone.localdate(run.started_at) for run in runs]
    began = min([CycleSettings.current().watched_since or today, *starts])
    counts = Account.objects.values_list("bill_day", "tariff__name").annotate(Count("pk"))
    by_day: dict[int, dict[str, int]] = {}
    for bill_day, tariff, count in counts.order_by("tariff__name"):
        by_day.setdefault(bill_day, {})[tariff] = count
    found = []
    for bill_day, tariffs in by_day.items():
        billed = [add_months(run.bill_date, 1) for run in runs if run.bill_date.day == bill_day]
        unbilled = max([next_bill_date(began + DAY, bill_day), *billed])
        day = min(unbilled, next_bill_date(today + DAY, bill_day))
        found.append(Cycle(day, sum(tariffs.values()), list(tariffs), day <= today))
    return sorted(found)


def default_bill_date() -> date | None:
    """The date that a clerk most likely wants. In the demo, that of the newest account."""
    known, today = cycles(), clock.today()
    if not known:
        return None
    if known[0].is_due:
        return known[0].next_date
    if settings.DEMO_MODE:
        return next_bill_date(today + DAY, Account.objects.latest("pk").bill_day)
    is_bill_day = any(cycle.next_date.day == today.day for cycle in known)
    if is_bill_day and not BillRun.objects.filter(bill_date=today, is_preview=False).exists():
        return today
    return known[0].next_date


def due_date() -> date | None:
    """The oldest date whose run is owed, including one that was run only ahead of its day."""
    today = clock.today()
    owed = [cycle.next_date for cycle in cycles() if cycle.is_due]
    latest = BillRun.objects.filter(
        is_preview=False, bill_date__gt=add_months(today, -1), bill_date__lte=today
    )
    owed += [r.bill_date for r in latest if timezone.localdate(r.progressed_at) < r.bill_date]
    return min(owed, default=None)


def start_due_run() -> BillRun | None:
    """Start the oldest run that is owed. Each waits for the one before it to finish."""
    if not Account.objects.exists():
        return None
    rules, today = CycleSettings.objects.get_or_create(pk=1)[0], clock.today()
    CycleSettings.objects.filter(watched_since=None).update(watched_since=today)
    if not rules.start_automatically or (day := due_date()) is None:
        return None
    if day == today and timezone.localtime(clock.now()).hour < rules.start_hour:
        return None
    if BillRun.objects.filter(is_preview=False, finished_at=None, bill_date__lte=day).exists():
        return None
    return start_run(actor=BEAT, bill_date=day, release_when_done=rules.release_automatically)


@transaction.atomic
def change_cycle_settings(*, actor: Actor, **values: Any) -> CycleSettings:
    actor.require(Permission.KEEP_BOOKS)
    rules, _ = CycleSettings.objects.select_for_update().get_or_create(pk=1)
    if changes := audit.assign(rules, **values):
        rules.save()
        summary = "Changed the bill cycle’s settings"
        audit.record(actor, "cycle.changed", summary, subject=rules, changes=changes)
    return rules
