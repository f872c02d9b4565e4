"""Pricing a technician's recorded time."""

from collections.abc import Iterator
from datetime import date, timedelta
from zoneinfo import ZoneInfo

from django.db.models import QuerySet

from common.money import format_cents
from orders.charges.charging import FeePricer
from orders.charges.models import OneTimeCharge
from orders.charges.restating import restate_charges
from orders.trouble.models import Ticket, Visit
from orders.workflow.fulfilment.work import Work
from orders.workflow.models import Order
from tariffs.kinds import Element, FeeEvent
from tariffs.pricing.edition import Edition
from tariffs.pricing.outages import format_length

EVENTS: dict[str, FeeEvent] = {
    Ticket.Cause.CUSTOMER: FeeEvent.CUSTOMER_FAULT,
    Ticket.Cause.REQUEST: FeeEvent.VISIT,
}


def local_day(visit: Visit) -> date:
    return visit.started_at.astimezone(ZoneInfo(visit.location.time_zone)).date()


def _is_premium_visit(edition: Edition) -> bool:
    """Whether after-hours work is a visit at a dearer rate, rather than a repair's own fee."""
    premium = edition.fees_for(FeeEvent.AFTER_HOURS_REPAIR)
    return not set(premium).isdisjoint(edition.fees_for(FeeEvent.VISIT))


def ticket_visit_charges(ticket: Ticket) -> list[OneTimeCharge]:
    """The cause decides who pays, so an open ticket has none."""
    if ticket.state != Ticket.State.CLOSED:
        return []
    charges = []
    for visit in ticket.visits.filter(withdrawn_reason=""):
        pricer, event = FeePricer(ticket.account, local_day(visit)), EVENTS.get(ticket.cause)
        codes = pricer.edition.fees_for(event) if event else ()
        premium = pricer.edition.fees_for(FeeEvent.AFTER_HOURS_REPAIR)
        if visit.after_hours and premium and not visit.emergency:
            codes = premium
        elif visit.after_hours and premium and not _is_premium_visit(pricer.edition):
            codes = ()
        for charge in _price(pricer, visit, codes):
            charge.description += f", {ticket.number}"
            charge.number = ticket.service.number
            charge.source = f"ticket:{ticket.pk}:{visit.pk}:{charge.item_code}"[:80]
            charges.append(charge)
    return charges


def order_visit_charges(order: Order) -> QuerySet[OneTimeCharge]:
    return order.charges.filter(source__startswith="visit:", cancelled_on=None)


def charge_visits(work: Work) -> None:
    charge_order_visits(work.order)


def charge_order_visits(order: Order) -> None:
    """A fee that is not by time falls once on each of the order's premises."""
    due: dict[object, OneTimeCharge] = {}
    for visit in () if order.waive_charges_reason else order.visits.filter(withdrawn_reason=""):
        pricer = FeePricer(order.account, local_day(visit), order)
        codes = pricer.edition.fees_for(FeeEvent.VISIT)
        if visit.after_hours and _is_premium_visit(pricer.edition):
            codes = pricer.edition.fees_for(FeeEvent.AFTER_HOURS_REPAIR)
        for charge in _price(pricer, visit, codes):
            charge.source = f"visit:{visit.pk}:{charge.item_code}"[:80]
            is_timed = pricer.edition.item(charge.item_code).timing
            due.setdefault(
                charge.source if is_timed else (charge.item_code, visit.location), charge
            )
    restate_charges(order_visit_charges(order), list(due.values()))


def _price(pricer: FeePricer, visit: Visit, codes: tuple[str, ...]) -> Iterator[OneTimeCharge]:
    for code in codes:
        charge, timing = (
            pricer.item(code, location=visit.location),
            pricer.edition.item(code).timing,
        )
        if timing:
            first = f"the first {format_length(timedelta(minutes=timing.first_minutes))}"
            working = f"{format_cents(charge.cents)} for {first.replace('first 1 ', 'first ')}"
            periods = -((timing.first_minutes - visit.minutes) // timing.additional_minutes)
            if periods > 0:
                more = pricer.item(
                    code, element=Element.ADDITIONAL, quantity=periods, location=visit.location
                )
                charge.cents, charge.element, charge.rate = charge.cents + more.cents, "", None
                working += (
                    f" + {more.working.rpartition(' = ')[0]} for each further "
                    f"{timing.additional_minutes} minutes or part"
                )
            spent = format_length(timedelta(minutes=visit.minutes))
            charge.working = f"{spent}: {working} = {format_cents(charge.cents)}"
        yield charge
