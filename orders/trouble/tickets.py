"""Opening, closing and correcting trouble tickets."""

from datetime import datetime, timedelta
from typing import Any
from zoneinfo import ZoneInfo

from django.db import transaction
from django.db.models import QuerySet

from common import audit, clock
from common.actors import Actor
from common.errors import Refusal
from common.periods import format_day
from common.validation import save_valid
from orders.customers.changes import lock_account
from orders.customers.models import Account
from orders.inventory.models import Service
from orders.trouble.mail import mail_ticket
from orders.trouble.models import Ticket, TicketNote
from orders.trouble.settling import settle
from orders.workflow.drafting import is_staff, require_staff
from tariffs.kinds import ItemKind

State = Ticket.State
CORRECTABLE = {"impact", "reported_at", "restored_at", "delay_minutes", "cause", "resolution"}


def reportable(account: Account) -> QuerySet[Service]:
    """The lines, circuits and other whole services that trouble can be reported on today."""
    whole = account.services.on(clock.today()).filter(parent=None).exclude(kind=ItemKind.LISTING)
    return whole.select_related("location")


def lock_ticket(ticket: Ticket) -> None:
    account = lock_account(ticket.account_id)
    ticket.refresh_from_db()
    ticket.account = account


def record_ticket(actor: Actor, ticket: Ticket, event: str, summary: str, **more: Any) -> int:
    return audit.record(
        actor, f"ticket.{event}", summary, subject=ticket, account_id=ticket.account_id, **more
    ).pk


@transaction.atomic
def open_ticket(
    *,
    actor: Actor,
    service: Service,
    description: str,
    impact: str = Ticket.Impact.OUT,
    contact: str = "",
    reported_at: datetime | None = None,
) -> Ticket:
    """An outage runs from its report, so only staff may give an earlier time."""
    if reported_at:
        require_staff(actor, "say when trouble was reported")
    account = lock_account(service.account_id)
    service = account.services.get(pk=service.parent_id or service.pk)
    if service.kind == ItemKind.LISTING:
        raise Refusal("Choose a line or circuit, not a listing.")
    ticket = Ticket(
        account=account,
        service=service,
        impact=impact,
        description=description.strip(),
        contact=contact,
        reported_at=reported_at or clock.now().replace(second=0, microsecond=0),
        opened_by=actor.name,
    )
    _save(ticket)
    twin = ticket.service.tickets.filter(state=State.OPEN, impact=impact).exclude(pk=ticket.pk)
    if not is_staff(actor) and (earlier := twin.first()):
        raise Refusal(f"We are already working on this, as {earlier.number}. Add a note to it.")
    summary = f"{ticket} opened for {ticket.service}: {ticket.get_impact_display().lower()}"
    entry = record_ticket(actor, ticket, "opened", summary)
    mail_ticket(ticket, entry, "is open", "We have your report, and will write when it is fixed.")
    return ticket


def _save(ticket: Ticket) -> None:
    if max(ticket.reported_at, ticket.restored_at or ticket.reported_at) > clock.now():
        raise Refusal("A report or restore time cannot be in the future.")
    day = ticket.reported_at.astimezone(ZoneInfo(ticket.service.location.time_zone)).date()
    ticket.service = ticket.service.as_of(day)
    if not ticket.service.in_service(day):
        raise Refusal(f"{ticket.service} was not in service on {format_day(day)}.")
    if ticket.state == State.CLOSED and not (ticket.cause and ticket.restored_at):
        raise Refusal("A closed ticket needs its cause and the time that service was restored.")
    if ticket.state != State.CLOSED and (ticket.cause or ticket.restored_at):
        raise Refusal(f"{ticket} gets its cause and restore time when it is closed.")
    if ticket.length + timedelta(minutes=ticket.delay_minutes) < timedelta():
        raise Refusal("Service cannot be restored before the trouble was reported.")
    if ticket.length < timedelta():
        raise Refusal("The customer's delay is longer than the trouble lasted.")
    save_valid(ticket)


def _begin(ticket: Ticket, done: str, *states: State) -> None:
    lock_ticket(ticket)
    if ticket.state not in states:
        raise Refusal(f"{ticket} is {ticket.get_state_display().lower()}, so it cannot be {done}.")


def _finish(
    actor: Actor, ticket: Ticket, event: str, done: str, why: str, changes: dict[str, Any]
) -> Ticket:
    if not why.strip():
        raise Refusal("Say what was done." if event == "closed" else "Give a reason.")
    _save(ticket)
    settle(actor, ticket)
    entry = record_ticket(actor, ticket, event, f"{ticket} {done}: {why}", changes=changes)
    save_valid(TicketNote(ticket=ticket, author=actor.name, text=f"{done.capitalize()}: {why}"))
    mail_ticket(ticket, entry, f"was {done}", why)
    return ticket


@transaction.atomic
def close_ticket(
    *,
    actor: Actor,
    ticket: Ticket,
    restored_at: datetime,
    cause: str,
    resolution: str,
    delay_minutes: int = 0,
) -> Ticket:
    """Record the repair, and with it the credit and any visit charges."""
    require_staff(actor, "close a ticket")
    _begin(ticket, "closed", State.OPEN)
    changes = audit.assign(
        ticket,
        state=State.CLOSED,
        restored_at=restored_at,
        cause=cause,
        resolution=resolution,
        delay_minutes=delay_minutes,
    )
    return _finish(actor, ticket, "closed", "closed", resolution, changes)


@transaction.atomic
def correct_ticket(*, actor: Actor, ticket: Ticket, reason: str, **fields: Any) -> Ticket:
    """`fields` are any of `CORRECTABLE`. What was already billed is corrected on the next bill."""
    require_staff(actor, "correct a ticket")
    if unknown := fields.keys() - CORRECTABLE:
        raise Refusal(f"A ticket's {min(unknown)} cannot be corrected.")
    _begin(ticket, "corrected", State.OPEN, State.CLOSED)
    return _finish(actor, ticket, "corrected", "corrected", reason, audit.assign(ticket, **fields))


def _undo_closing(ticket: Ticket, state: State) -> dict[str, Any]:
    return audit.assign(
        ticket, state=state, restored_at=None, cause="", resolution="", delay_minutes=0
    )


@transaction.atomic
def reopen_ticket(*, actor: Actor, ticket: Ticket, reason: str) -> Ticket:
    """The trouble was never fixed: it runs on from its report, and its charges are withdrawn."""
    require_staff(actor, "reopen a ticket")
    _begin(ticket, "reopened", State.CLOSED, State.CANCELLED)
    return _finish(actor, ticket, "reopened", "reopened", reason, _undo_closing(ticket, State.OPEN))


@transaction.atomic
def cancel_ticket(*, actor: Actor, ticket: Ticket, reason: str) -> Ticket:
    """For a report made in error. A customer may cancel an open one that has had no visit."""
    _begin(ticket, "canceled", State.OPEN, State.CLOSED)
    if not ticket.is_open or ticket.visits.exists():
        require_staff(actor, "cancel a ticket that has been worked on")
    changes = _undo_closing(ticket, State.CANCELLED)
    return _finish(actor, ticket, "cancelled", "canceled", reason, changes)


@transaction.atomic
def add_note(*, actor: Actor, ticket: Ticket, text: str, is_internal: bool = False) -> TicketNote:
    """A note from staff is mailed to the customer unless it is internal."""
    if is_internal:
        require_staff(actor, "write an internal note")
    lock_ticket(ticket)
    note = save_valid(
        TicketNote(ticket=ticket, author=actor.name, text=text.strip(), is_internal=is_internal)
    )
    entry = record_ticket(actor, ticket, "noted", f"Note added to {ticket.number}")
    if is_staff(actor) and not is_internal:
        mail_ticket(ticket, entry, "has news", note.text)
    return note
