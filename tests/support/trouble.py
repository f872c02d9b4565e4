"""Shortcuts for tests of tickets, termination and construction."""

from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

from common import clock
from orders.construction.estimates import accept_estimate, make_estimate
from orders.trouble.tickets import close_ticket, open_ticket
from orders.trouble.visits import record_visit
from orders.workflow.drafting import add_item
from tariffs.models import ReferenceRate
from tests.builders import ACTOR, disconnect, draft


def at(month, day, hour=0, minute=0, year=2026):
    return datetime(year, month, day, hour, minute, tzinfo=ZoneInfo("America/New_York"))


def set_prime(percent, since=date(2020, 1, 1)):
    ReferenceRate.objects.create(kind="prime", effective_on=since, percent=percent)


def report(line, when, **fields):
    with clock.pretend(when):
        return open_ticket(actor=ACTOR, service=line, description="No dial tone", **fields)


def restore(ticket, hours, cause="company", **fields):
    when = ticket.reported_at.astimezone(UTC) + timedelta(hours=hours)
    with clock.pretend(when):
        return close_ticket(
            actor=ACTOR, ticket=ticket, restored_at=when, cause=cause, resolution="Fixed", **fields
        )


def outage(line, when, hours, **fields):
    return restore(report(line, when, **fields), hours)


def visit(on, when, minutes, **fields):
    with clock.pretend(when + timedelta(days=1)):
        return record_visit(
            actor=ACTOR, on=on, technician="Pat", started_at=when, minutes=minutes, **fields
        )


def leave(service, last_day, **fields):
    """Disconnect, with the termination charge."""
    return disconnect(service, last_day, waive_termination_reason="", **fields)


def standing(account, source):
    """Cents of the account's standing charges whose source starts so, in order."""
    charges = account.one_time_charges.filter(source__startswith=source, cancelled_on=None)
    return list(charges.values_list("cents", flat=True))


def order_to_build(account, day, item="line-flat", accepted=True, number="3045550109", **terms):
    """A draft for a new line, with a construction estimate."""
    order = draft(account, day)
    location = account.locations.first()
    add_item(actor=ACTOR, order=order, item_code=item, location=location, number=number)
    make_estimate(actor=ACTOR, order=order, description="Bury a cable", **terms)
    if accepted:
        accept_estimate(actor=ACTOR, order=order, accepted_by="Ann Example", revision=1)
    return order
