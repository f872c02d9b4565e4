"""A line's outages, through its changes and moves, and the right to cancel that they give."""

from collections.abc import Iterable
from datetime import UTC, date
from typing import NamedTuple
from zoneinfo import ZoneInfo

from orders.inventory.models import Service
from orders.numbers.lineage import origins
from orders.trouble.models import Ticket
from tariffs.pricing.outages import Outage, merged, why_free_to_cancel


class Right(NamedTuple):
    reason: str
    section: str

    def __str__(self) -> str:
        return f"It may be canceled with no termination charge: it was {self.reason}."


def same_line(service: Service) -> set[int]:
    """The ids of every service that this line has been or becomes on its account."""
    lines = Service.objects.filter(account=service.account_id, parent=None)
    ids = list(lines.values_list("pk", flat=True))
    origin = origins([service.pk, *ids])
    return {pk for pk in ids if origin[pk] == origin[service.pk]}


def outages_in(tickets: Iterable[Ticket], *impacts: str) -> list[Outage]:
    """Only the company's fault makes an outage."""
    return merged(
        Outage(start := ticket.reported_at.astimezone(UTC), start + ticket.length, (ticket.pk,))
        for ticket in tickets
        if ticket.state == Ticket.State.CLOSED
        and ticket.cause == Ticket.Cause.COMPANY
        and ticket.impact in impacts
    )


def right_to_cancel(line: Service, day: date) -> Right | None:
    """From outages that began by the end of `day`."""
    tickets = list(Ticket.objects.filter(account=line.account_id, cause=Ticket.Cause.COMPANY))
    rule = line.account.catalogue().on(day).rules.outages if tickets else None
    if rule is None:
        return None
    ids, zone = same_line(line), ZoneInfo(line.location.time_zone)
    own = [
        ticket
        for ticket in tickets
        if ticket.service_id in ids and ticket.reported_at.astimezone(zone).date() <= day
    ]
    reason = why_free_to_cancel(outages_in(own, Ticket.Impact.OUT), rule, zone)
    return Right(reason, rule.cancel_section or rule.section) if reason else None
