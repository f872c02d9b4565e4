"""Recording that numbers came from, or went to, another carrier."""

from collections.abc import Sequence
from datetime import date

from django.db import transaction

from common import audit
from common.actors import Actor
from common.errors import Refusal
from common.periods import format_day
from common.phones import format_number
from orders.numbers.availability import last_ports, lock_numbers
from orders.numbers.models import Assignment, Port, not_ended_before
from orders.numbers.reserving import describe, parse_numbers


@transaction.atomic
def mark_ported_in(*, actor: Actor, numbers: Sequence[str], day: date, carrier: str = "") -> None:
    """Also for one of our own numbers that the other carrier hands back."""
    _mark(actor, parse_numbers(numbers), Port.Direction.IN, day, carrier)


@transaction.atomic
def mark_ported_out(*, actor: Actor, numbers: Sequence[str], day: date, carrier: str = "") -> None:
    """Call this after the order that ends their service, on `day` or before."""
    numbers = parse_numbers(numbers)
    lock_numbers(numbers)
    working = Assignment.objects.filter(not_ended_before(day), number__in=numbers)
    if held := working.exclude(ends_on=day).first():
        raise Refusal(
            f"{format_number(held.number)} is still in service after {format_day(day)}. "
            "End its service first."
        )
    _mark(actor, numbers, Port.Direction.OUT, day, carrier)


def _mark(
    actor: Actor, numbers: list[str], direction: Port.Direction, day: date, carrier: str
) -> None:
    lock_numbers(numbers)
    latest = last_ports(numbers)
    for port in latest.values():
        if port.ported_on > day:
            raise Refusal(f"{port} is on record for a later day, {format_day(port.ported_on)}.")
    known = {
        n for n, port in latest.items() if (port.direction, port.ported_on) == (direction, day)
    }
    if fresh := [number for number in numbers if number not in known]:
        facts = {"ported_on": day, "carrier": carrier[:200], "recorded_by": actor.name}
        Port.objects.bulk_create(Port(number=n, direction=direction, **facts) for n in fresh)
        summary = f"{direction.label} {describe(fresh)} on {format_day(day)}"
        audit.record(actor, f"number.ported_{direction}", summary)
