"""Where each number stands, and which can be given out."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from django.db.models import Case, Exists, OuterRef, QuerySet, Subquery, TextChoices, Value, When

from common import clock
from common.errors import Refusal
from common.periods import DAY, format_day
from common.phones import format_number
from orders.customers.models import Account, Location
from orders.numbers.models import (
    Assignment,
    NumberPolicy,
    Port,
    Reservation,
    TelephoneNumber,
    not_ended_before,
)


class Status(TextChoices):
    FREE = "free"
    RESERVED = "reserved"
    ASSIGNED = "assigned"
    AGEING = "ageing", "Aging"
    PORTED_OUT = "ported_out", "Ported out"
    OUTSIDE = "outside", "Not in a block"


def with_status(numbers: QuerySet[TelephoneNumber]) -> QuerySet[Any]:
    """Adds today's `status`. It is worked out from dated rows, so nothing has to expire it."""
    today, this = clock.today(), OuterRef("number")
    held = Assignment.objects.filter(number=this)
    recent = held.filter(
        ends_on__gte=today - NumberPolicy.current().ageing, ends_on__gt=OuterRef("aged_through")
    )
    ports = Port.objects.filter(number=this).order_by("-ported_on", "-id")
    reserved = Reservation.objects.standing(today).filter(number=this)
    return numbers.alias(last_port=Subquery(ports.values("direction")[:1])).annotate(
        status=Case(
            When(Exists(held.filter(not_ended_before(today))), then=Value(Status.ASSIGNED.value)),
            When(Exists(reserved), then=Value(Status.RESERVED.value)),
            When(last_port=Port.Direction.OUT, then=Value(Status.PORTED_OUT.value)),
            When(Exists(recent), then=Value(Status.AGEING.value)),
            When(block=None, then=Value(Status.OUTSIDE.value)),
            default=Value(Status.FREE.value),
        )
    )


def _free(location: Location, toll_free: bool, containing: str = "") -> QuerySet[Any, str]:
    numbers = TelephoneNumber.objects.filter(
        block__isnull=False, block__exchange=None if toll_free else location.exchange_id or 0
    )
    if digits := "".join(filter(str.isdigit, containing)):
        numbers = numbers.filter(number__contains=digits)
    return with_status(numbers).filter(status=Status.FREE).values_list("number", flat=True)


def free_numbers(
    location: Location, *, limit: int = 10, containing: str = "", toll_free: bool = False
) -> list[str]:
    """Numbers of the location's exchange that nobody has, has reserved or lately gave up."""
    return list(_free(location, toll_free, containing)[:limit])


def free_runs(location: Location, length: int, *, limit: int = 5) -> list[str]:
    """The first numbers of separate runs of `length` free ones, for DID blocks."""
    firsts: list[str] = []
    start = previous = 0
    for number in map(int, _free(location, False).iterator()):
        start, previous = start if number == previous + 1 else number, number
        if number - start + 1 >= length:
            firsts.append(str(start))
            start = number + 1
            if len(firsts) == limit:
                break
    return firsts


def reserved_for(account: Account) -> list[str]:
    """Numbers held for the account that are on no order yet. Offer these first."""
    waiting = account.reservations.standing(clock.today()).filter(order=None)
    return list(waiting.values_list("number", flat=True))


def lock_numbers(numbers: Iterable[str]) -> None:
    """Take the numbers' locks, after the account's. Any that are new join the inventory."""
    ordered = sorted(set(numbers))
    TelephoneNumber.objects.bulk_create(
        (TelephoneNumber(number=number) for number in ordered), ignore_conflicts=True
    )
    list(TelephoneNumber.objects.select_for_update().filter(pk__in=ordered).values_list("pk"))


def check_not_in_service(numbers: Iterable[str], first_day: date) -> None:
    if taken := Assignment.objects.filter(not_ended_before(first_day), number__in=numbers).first():
        day = format_day(max(first_day, taken.starts_on))
        raise Refusal(f"{format_number(taken.number)} is already in service on {day}.")


def check_not_reserved(numbers: Iterable[str], account: Account) -> None:
    standing = Reservation.objects.standing(clock.today()).filter(number__in=numbers)
    if other := standing.exclude(account=account).first():
        raise Refusal(f"{other} is reserved for another account.")


def last_ports(numbers: Iterable[str]) -> dict[str, Port]:
    return {port.number: port for port in Port.objects.filter(number__in=numbers)}


def check_not_ported_out(numbers: Iterable[str]) -> None:
    for number, port in last_ports(numbers).items():
        if port.direction == Port.Direction.OUT:
            raise Refusal(
                f"{format_number(number)} was ported out on {format_day(port.ported_on)}. "
                "It can come back only by porting it in."
            )


def check_aged(numbers: Iterable[str], account: Account, first_day: date) -> None:
    """Refuse a number that another customer gave up too lately."""
    ageing = NumberPolicy.current().ageing
    recent = Assignment.objects.filter(
        number__in=numbers, ends_on__range=(first_day - ageing, first_day - DAY)
    )
    rows = recent.values_list("number", "ends_on", "service__account__customer")
    latest = {number: (last_day, customer) for number, last_day, customer in rows}
    ports = last_ports(latest)
    for number in TelephoneNumber.objects.filter(pk__in=latest):
        last_day, customer = latest[number.pk]
        if customer == account.customer_id or last_day is None or last_day <= number.aged_through:
            continue
        # A number that left with its customer was never disconnected.
        if number.pk not in ports or ports[number.pk].ported_on < last_day:
            raise Refusal(
                f"{number} is aging through {format_day(last_day + ageing)}, after another "
                "customer gave it up. A supervisor can override this."
            )
