"""Holding numbers for an account or an order."""

from collections.abc import Sequence
from datetime import date, timedelta

from django.db import transaction

from common import audit, clock
from common.actors import Actor
from common.errors import Refusal
from common.periods import DAY, format_day
from common.phones import format_number, parse_number
from orders.customers.changes import lock_account
from orders.customers.models import Account
from orders.numbers import availability
from orders.numbers.models import Assignment, NumberPolicy, Reservation, not_ended_before
from orders.workflow.models import Order
from tariffs.kinds import ItemKind

LONGEST_RESERVATION = timedelta(days=180)
MOST_AT_ONCE = 10_000


def run_of(first: str, count: int) -> list[str]:
    """`count` consecutive numbers."""
    if not 1 <= count <= MOST_AT_ONCE:
        raise Refusal(f"Give from 1 to {MOST_AT_ONCE:,} numbers.")
    start = int(parse_number(first))
    return [parse_number(str(start + offset)) for offset in range(count)]


def describe(numbers: Sequence[str]) -> str:
    if len(numbers) > 3:
        return f"{format_number(numbers[0])} and {len(numbers) - 1:,} more"
    return ", ".join(map(format_number, numbers))


def parse_numbers(numbers: Sequence[str]) -> list[str]:
    if not numbers:
        raise Refusal("Give at least one telephone number.")
    return sorted({parse_number(number) for number in numbers})


@transaction.atomic
def reserve_numbers(
    *, actor: Actor, account: Account, numbers: Sequence[str], until: date | None = None
) -> list[Reservation]:
    """Hold numbers for an account, or renew its hold."""
    today, numbers = clock.today(), parse_numbers(numbers)
    until = until or _usual_last_day()
    if not today <= until <= today + LONGEST_RESERVATION:
        raise Refusal(f"A reservation runs from today for up to {LONGEST_RESERVATION.days} days.")
    account = lock_account(account.pk)
    availability.lock_numbers(numbers)
    availability.check_not_in_service(numbers, today)
    availability.check_not_reserved(numbers, account)
    availability.check_not_ported_out(numbers)
    availability.check_aged(numbers, account, today)
    standing = Reservation.objects.standing(today).filter(number__in=numbers)
    if ordered := standing.exclude(order=None).first():
        raise Refusal(f"{ordered} is already on {ordered.order}.")
    made = _hold(actor, account, None, numbers, until)
    summary = f"Reserved {describe(numbers)} through {format_day(until)}"
    audit.record(actor, "number.reserved", summary, account_id=account.pk)
    return made


@transaction.atomic
def release_reservations(*, actor: Actor, account: Account, numbers: Sequence[str]) -> None:
    lock_account(account.pk)
    today, numbers = clock.today(), parse_numbers(numbers)
    standing = account.reservations.standing(today).filter(number__in=numbers)
    if ordered := standing.filter(ends_on=None).first():
        raise Refusal(f"{ordered} is held for {ordered.order}. Change or cancel that order.")
    if not standing.update(released_on=today):
        raise Refusal(f"This account has no reservation of {describe(numbers)}.")
    summary = f"Released {describe(numbers)}"
    audit.record(actor, "number.released", summary, account_id=account.pk)


def numbers_on(order: Order) -> list[str]:
    """The numbers that an order would put in service."""
    edition, numbers = order.account.catalogue().on(order.effective_on), []
    for line in order.lines.filter(action__in=("add", "renumber")).exclude(number=""):
        item = edition.item(line.item_code)
        if count := 1 if item.kind == ItemKind.LINE else item.numbers * line.quantity:
            numbers += run_of(line.number, count)
    return sorted(set(numbers))


@transaction.atomic
def reserve_for_order(*, actor: Actor, order: Order) -> None:
    """Make an order's reservations match its lines. A draft's lapse; a submitted one's do not."""
    account = lock_account(order.account_id)
    today, numbers = clock.today(), numbers_on(order)
    order.reservations.standing(today).exclude(number__in=numbers).update(released_on=today)
    if not numbers:
        return
    availability.lock_numbers(numbers)
    availability.check_not_reserved(numbers, account)
    # The account's own numbers may be freed by this very order, which carrying it out will show.
    others = Assignment.objects.filter(not_ended_before(order.effective_on), number__in=numbers)
    availability.check_not_in_service(
        others.exclude(service__account=account).values_list("number", flat=True),
        order.effective_on,
    )
    standing = Reservation.objects.standing(today).filter(number__in=numbers)
    if rival := standing.filter(ends_on=None).exclude(order=order).first():
        raise Refusal(f"{rival} is already on {rival.order}.")
    until = _usual_last_day() if order.state == Order.State.DRAFT else None
    _hold(actor, account, order, numbers, until)


def release_for_order(*, order: Order) -> None:
    today = clock.today()
    order.reservations.standing(today).update(released_on=today)


def _usual_last_day() -> date:
    return clock.today() + timedelta(days=NumberPolicy.current().reservation_days) - DAY


def _hold(
    actor: Actor, account: Account, order: Order | None, numbers: list[str], until: date | None
) -> list[Reservation]:
    today = clock.today()
    standing = Reservation.objects.standing(today).filter(number__in=numbers)
    standing.update(order=order, ends_on=until)
    kept = list(standing)
    return kept + Reservation.objects.bulk_create(
        Reservation(
            number=number,
            account=account,
            order=order,
            made_on=today,
            made_by=actor.name,
            ends_on=until,
        )
        for number in sorted(set(numbers) - {reservation.number for reservation in kept})
    )
