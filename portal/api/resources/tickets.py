"""Trouble tickets, and technicians' visits."""

from typing import Any

from django.db.models import QuerySet

from common.actors import Actor
from orders.trouble import tickets
from orders.trouble.models import Ticket, TicketNote, Visit
from orders.trouble.settling import charges_of
from orders.trouble.visits import record_visit, withdraw_visit
from portal.api.kit.fields import Choice, Count, Flag, Id, Many, Moment, Related, Text
from portal.api.kit.routes import ACCOUNT, Routes
from portal.api.kit.rules import READ, TAKE, VIEW
from portal.api.kit.scope import Call
from portal.api.kit.shapes import REASON, computed, optional, shows, staff_only, takes
from portal.api.resources import things
from portal.api.resources.orders import CHARGE
from portal.pages.access import StaffOrMember, member
from portal.users.roles import Level

REPORT = StaffOrMember(TAKE, member(Level.ORDERS))
MOST_MINUTES = 525_600

_TICKET = (
    "id number account_id service_id state impact description contact reported_at restored_at"
    " delay_minutes cause resolution"
)
TICKET = shows(
    "Ticket",
    Ticket,
    _TICKET,
    findings=Many(Text(), help_text="Why there is no credit, where there is none."),
    charges=computed(CHARGE(many=True, help_text="A credit is negative."), charges_of),
)
NOTE = shows("TicketNote", TicketNote, "id written_at text is_internal")
VISIT = shows(
    "Visit",
    Visit,
    "id ticket_id order_id location_id technician started_at minutes after_hours emergency"
    " withdrawn_reason",
)
NEW_TICKET = takes(
    "NewTicket",
    service=Related(things.SERVICE),
    description=Text(2000),
    impact=optional(Choice(Ticket.Impact.values)),
    contact=optional(Text(200)),
    reported_at=staff_only(Moment()),
)
REPAIR: dict[str, Any] = {
    "restored_at": Moment(),
    "cause": Choice(Ticket.Cause.values),
    "resolution": Text(2000),
}
DELAY = optional(Count(0, MOST_MINUTES, help_text="Time lost through the customer."))
CORRECTION = takes(
    "TicketCorrection",
    reason=Text(500),
    impact=optional(Choice(Ticket.Impact.values)),
    reported_at=optional(Moment()),
    delay_minutes=DELAY,
    **{name: optional(field) for name, field in REPAIR.items()},
)
WORK = {
    "technician": Text(120),
    "started_at": Moment(),
    "minutes": Count(1, MOST_MINUTES),
    "after_hours": optional(Flag()),
    "emergency": optional(Flag()),
}


def notes(call: Call, ticket: Ticket) -> QuerySet[TicketNote]:
    every = ticket.notes.order_by("-pk")
    return every if call.is_staff else every.filter(is_internal=False)


def visit(call: Call, actor: Actor, **data: Any) -> Visit:
    return record_visit(actor=actor, on=call.subject, **data)


routes = Routes("Trouble tickets")
account = routes.under(ACCOUNT)
ticket = routes.records(
    "tickets",
    things.TICKET,
    shows("TicketSummary", Ticket, _TICKET),
    detail=TICKET,
    company_wide=True,
    state=Choice(Ticket.State.values),
    service_id=Id(),
)
account.create("tickets/", "open_ticket", REPORT, tickets.open_ticket, NEW_TICKET, TICKET)
ticket.page("notes/", "list_ticket_notes", READ, notes, NOTE)
NEW_NOTE = takes("NewTicketNote", text=Text(2000), is_internal=staff_only(Flag()))
ticket.create("notes/", "add_ticket_note", REPORT, tickets.add_note, NEW_NOTE, NOTE)
ticket.post("cancel/", "cancel_ticket", REPORT, tickets.cancel_ticket, REASON, TICKET)
ticket.post(
    "close/",
    "close_ticket",
    TAKE,
    tickets.close_ticket,
    takes("Repair", **REPAIR, delay_minutes=DELAY),
    TICKET,
    needs_key=True,
    about="Works out the outage credit and any visit charges.",
)
ticket.post(
    "correct/", "correct_ticket", TAKE, tickets.correct_ticket, CORRECTION, TICKET, needs_key=True
)
ticket.post("reopen/", "reopen_ticket", TAKE, tickets.reopen_ticket, REASON, TICKET, needs_key=True)

ticket.create(
    "visits/",
    "record_repair_visit",
    TAKE,
    visit,
    takes("RepairVisit", **WORK),
    VISIT,
    needs_key=True,
)
account.create(
    "orders/<int:order_id>/visits/",
    "record_order_visit",
    TAKE,
    visit,
    takes("OrderVisit", location=Related(things.LOCATION), **WORK),
    VISIT,
    needs_key=True,
)
one = routes.records("visits", things.VISIT, VISIT, rule=VIEW, ticket_id=Id(), order_id=Id())
one.post("withdraw/", "withdraw_visit", TAKE, withdraw_visit, REASON, VISIT, needs_key=True)
