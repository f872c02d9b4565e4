"""Recording a technician's time on a ticket or an order."""

from datetime import datetime
from zoneinfo import ZoneInfo

from django.db import transaction

from common import clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.periods import format_day
from common.validation import save_valid
from orders.customers.models import Location
from orders.trouble.mail import mail_ticket
from orders.trouble.models import Ticket, Visit
from orders.trouble.settling import settle
from orders.trouble.tickets import lock_ticket, record_ticket
from orders.trouble.visit_charges import charge_order_visits, local_day
from orders.workflow.drafting import lock_order, record_order, require_staff
from orders.workflow.models import Order

CALLED_OFF = (Order.State.CANCELLED, Order.State.REJECTED)


@transaction.atomic
def record_visit(
    *,
    actor: Actor,
    on: Ticket | Order,
    technician: str,
    started_at: datetime,
    minutes: int,
    location: Location | None = None,
    after_hours: bool = False,
    emergency: bool = False,
) -> Visit:
    """It is charged once its ticket is closed or its order complete. An order needs `location`."""
    require_staff(actor, "record a visit")
    _lock(on)
    if on.state in CALLED_OFF:
        raise Refusal(f"{on} is {on.get_state_display().lower()}, so it takes no visit.")
    location = on.service.location if isinstance(on, Ticket) else location
    if location is None or location.account_id != on.account_id:
        raise Refusal("Choose one of the account's locations.")
    visit = Visit(
        ticket=on if isinstance(on, Ticket) else None,
        order=on if isinstance(on, Order) else None,
        location=location,
        technician=technician.strip(),
        started_at=started_at,
        minutes=minutes,
        after_hours=after_hours,
        emergency=emergency,
    )
    save_valid(visit)
    _check_times(on, visit)
    _recharge(
        actor, on, f"{minutes} minutes by {visit.technician} on {format_day(local_day(visit))}"
    )
    return visit


@transaction.atomic
def withdraw_visit(*, actor: Actor, visit: Visit, reason: str) -> Visit:
    """Strike out a visit that was recorded wrongly, or waive its charge."""
    on = visit.ticket or Order.objects.get(visits=visit)
    _lock(on)
    require_staff(actor, "withdraw a visit")
    if not on.is_open:
        actor.require(Permission.OVERRIDE_RULES)
    visit.refresh_from_db()
    if visit.withdrawn_reason:
        raise Refusal("That visit was already withdrawn.")
    if not reason.strip():
        raise Refusal("Give a reason.")
    visit.withdrawn_reason = reason.strip()
    save_valid(visit)
    _recharge(actor, on, f"the visit of {format_day(local_day(visit))} is withdrawn: {reason}")
    return visit


def _lock(on: Ticket | Order) -> None:
    if isinstance(on, Ticket):
        lock_ticket(on)
    else:
        lock_order(on)


def _check_times(on: Ticket | Order, visit: Visit) -> None:
    if visit.ended_at > clock.now():
        raise Refusal("Record a visit once it is over: this one ends in the future.")
    if isinstance(on, Ticket) and visit.ended_at < on.reported_at:
        raise Refusal("The visit ends before the trouble was reported.")
    for other in on.visits.filter(withdrawn_reason="").exclude(pk=visit.pk):
        overlaps = other.started_at < visit.ended_at and visit.started_at < other.ended_at
        if overlaps and other.technician.casefold() == visit.technician.casefold():
            raise Refusal(f"{visit.technician} already has a visit recorded for that time.")
    if visit.after_hours and _is_in_business_hours(visit):
        raise Refusal("That visit was within the tariff's business hours.")


def _is_in_business_hours(visit: Visit) -> bool:
    zone, day = ZoneInfo(visit.location.time_zone), local_day(visit)
    edition = visit.location.account.catalogue().on(day)
    rule = edition.rules.calendar
    if rule is None or edition.is_holiday(day) or day.weekday() > (5 if rule.open_saturday else 4):
        return False
    opens, closes = (datetime.combine(day, at, zone) for at in (rule.opens, rule.closes))
    return opens <= visit.started_at and visit.ended_at <= closes


def _recharge(actor: Actor, on: Ticket | Order, what: str) -> None:
    if isinstance(on, Order):
        record_order(actor, on, "visited", f"{on}: {what}")
        if on.state == Order.State.COMPLETED:
            charge_order_visits(on)
        return
    entry = record_ticket(actor, on, "visited", f"{on}: {what}")
    if on.state == Ticket.State.CLOSED:
        settle(actor, on)
        mail_ticket(on, entry, "was corrected", f"Our record of visits has changed: {what}")
