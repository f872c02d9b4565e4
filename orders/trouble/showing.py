"""What a page about a ticket shows."""

from typing import Any

from common import clock
from orders.trouble.models import Ticket
from orders.trouble.outages import right_to_cancel
from orders.trouble.settling import charges_of
from tariffs.pricing.outages import format_length

TONES = {"open": "warn", "closed": "good", "canceled": "plain"}


def ticket_context(ticket: Ticket, *, internal: bool = False) -> dict[str, Any]:
    """What `trouble/ticket.html` draws. Internal notes are left out unless asked for."""
    notes = ticket.notes.all()
    return {
        "ticket": ticket,
        "tone": TONES[ticket.get_state_display().lower()],
        "length": "" if ticket.state == Ticket.State.CANCELLED else format_length(ticket.length),
        "charges": list(charges_of(ticket)),
        "right": right_to_cancel(ticket.service, clock.today()),
        "notes": list(notes if internal else notes.filter(is_internal=False)),
    }
