"""All that has happened to one number."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from common import clock
from common.periods import DAY, format_day
from orders.customers.models import Account
from orders.numbers.models import Assignment, Port, Reservation, TelephoneNumber


class Event(NamedTuple):
    day: date
    text: str
    account: Account | None = None


def history_of(number: TelephoneNumber) -> list[Event]:
    """Newest first."""
    events = [*_reservations(number.pk), *_assignments(number)]
    if number.block:
        events.insert(0, Event(number.block.added_on, f"Added with the block {number.block}"))
    for port in Port.objects.filter(number=number.pk):
        other = "from" if port.direction == Port.Direction.IN else "to"
        carrier = f" {other} {port.carrier}" if port.carrier else ""
        events.append(Event(port.ported_on, port.get_direction_display() + carrier))
    return sorted(events, key=lambda event: event.day)[::-1]


def _reservations(number: str) -> Iterator[Event]:
    for held in Reservation.objects.filter(number=number).select_related("account", "order"):
        purpose = f" for order {held.order.number}" if held.order else ""
        until = f" through {format_day(held.ends_on)}" if held.ends_on else ""
        yield Event(held.made_on, f"Reserved{purpose}{until} by {held.made_by}", held.account)
        if held.released_on:
            if not (held.order and held.order.completed_at):
                yield Event(held.released_on, "Reservation released", held.account)
        elif held.ends_on and held.ends_on < clock.today():
            yield Event(held.ends_on + DAY, "Reservation lapsed", held.account)


def _assignments(number: TelephoneNumber) -> Iterator[Event]:
    spells = list(
        Assignment.objects.filter(number=number.pk).select_related(
            "service__account", "service__location"
        )
    )
    starts = {spell.starts_on for spell in spells}
    for spell in spells:
        service = spell.service
        text = f"In service: {service.name} at {service.location}"
        yield Event(spell.starts_on, text, service.account)
        if spell.ends_on and spell.ends_on + DAY not in starts:
            waived = " (aging ended early)" if spell.ends_on == number.aged_through else ""
            yield Event(spell.ends_on, f"Last day of service{waived}", service.account)
