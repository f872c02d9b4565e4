"""Services that are in use and on no bill."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date

from django.db.models import Count, Exists, Max, Min, OuterRef, Q

from billing.access.models import Record
from billing.auditing.findings import Check, Finding
from billing.runs.calculating import Calculation, Draft
from billing.runs.models import BillRun, RunAccount
from billing.usage.models import Call
from common.money import format_cents
from common.periods import DAY, Period, format_day
from common.phones import format_number
from orders.customers.models import Account
from orders.numbers.models import Assignment
from tariffs.rating.ratings import Hold, Outcome

State = RunAccount.State
# A new line often makes its first calls before somebody has completed its order.
TIME_TO_COMPLETE = 3 * DAY


def missed_bills(
    accounts: Sequence[Account], last_billed: Mapping[int, date], today: date
) -> Iterator[Finding]:
    """Accounts with charges that their latest bill day should have carried."""
    runs = BillRun.objects.filter(is_preview=False)
    has_begun = runs.filter(bill_date=today).exists()
    behind = defaultdict(list)
    for account in accounts:
        day = Period.containing(today if has_begun else today - DAY, account.bill_day).start
        if last_billed.get(account.pk, date.min) < day:
            behind[day].append(account.pk)
    for day, account_ids in sorted(behind.items()):
        run = runs.filter(bill_date=day).first()
        rows = RunAccount.objects.filter(run=run, account__in=account_ids) if run else []
        outcomes = {row.account_id: row for row in rows}
        for draft in Calculation(account_ids, day).drafts:
            outcome = outcomes.get(draft.case.account.pk)
            is_held = draft.held_for or (outcome and outcome.state == State.HELD)
            if is_held or any(line.cents for line in draft.lines):
                cause, is_pending = _cause(draft, run, outcome, today)
                amount = "" if draft.held_for else f", for {format_cents(draft.new_charges)}"
                text = f"It has no bill of {format_day(day)}{amount}. {cause}"
                yield Finding(Check.UNBILLED, text, draft.case.account.pk, is_pending)


def _cause(
    draft: Draft, run: BillRun | None, outcome: RunAccount | None, today: date
) -> tuple[str, bool]:
    """Why there is no bill, and whether that is in order."""
    day = draft.case.bill_date
    if outcome and outcome.state == State.HELD:
        return f"The run held it: {outcome.reason}", False
    if run is None and draft.case.account.opened_on < day:
        return "That day's bills were never run.", False
    if outcome and outcome.state == State.WAITING:
        return "The run has not reached it.", day == today
    if outcome and outcome.invoice_id:
        return "Its bill was voided, and the next run bills it afresh.", True
    return "The charges arose after that day's run, and go on the next bill.", True


def held_calls(today: date) -> Iterator[Finding]:
    """A call that waits for a rate or a prefix has its customer. One without any is a leak."""
    held = Call.objects.filter(outcome=Outcome.HELD)
    has_holder = Exists(
        Assignment.objects.filter(
            Q(ends_on=None) | Q(ends_on__gte=OuterRef("day")),
            number=OuterRef("number"),
            starts_on__lte=OuterRef("day"),
        )
    )
    is_stray = Q(rating__hold=Hold.NUMBER) & ~Q(has_holder)
    strays = held.filter(is_stray).values_list("number").order_by("number")
    for number, count, first, last in strays.annotate(
        Count("pk"), Min("day"), Max("day")
    ).iterator():
        caller = format_number(number) or "A withheld number"
        days = " to ".join(dict.fromkeys(map(format_day, (first, last))))
        text = f"{caller} had no service, but has {_calls(count)} from {days}."
        yield Finding(Check.UNBILLED, text, is_pending=first >= today - TIME_TO_COMPLETE)
    waiting = held.exclude(is_stray).values_list("rating__hold").order_by("rating__hold")
    for hold, count in waiting.annotate(Count("pk")):
        text = f"{Hold(hold).label}: {_calls(count)} held, to be billed once rated."
        yield Finding(Check.UNBILLED, text, is_pending=True)
    records = Record.objects.filter(account=None).values_list("carrier").order_by("carrier")
    for carrier, count in records.annotate(Count("pk")).iterator():
        text = f"Carrier code {carrier} names no single access account, but has {_calls(count)}."
        yield Finding(Check.UNBILLED, text)


def _calls(count: int) -> str:
    return f"{count:,} call{'' if count == 1 else 's'}"
