"""A ticket's page, and each thing that a rep does to one."""

from typing import Any

from django import forms
from django.urls import reverse

from common.actors import Permission
from orders.trouble import tickets
from orders.trouble.models import Ticket
from orders.trouble.showing import ticket_context
from portal.desk.pages import AccountMixin
from portal.desk.tickets.forms import (
    CloseForm,
    CorrectClosedForm,
    CorrectOpenForm,
    DeskNoteForm,
    DeskTicketForm,
)
from portal.desk.tickets.pages import READ, WRITE, Links, TicketMixin
from portal.pages.access import ReadWrite
from portal.pages.views import ActionView, ReasonView

ACTIONS: dict[str, tuple[str, ...]] = {
    Ticket.State.OPEN: ("close", "visit", "correct", "cancel"),
    Ticket.State.CLOSED: ("correct", "visit", "reopen", "cancel"),
    Ticket.State.CANCELLED: ("reopen",),
}
LABELS = {"close": "Close ticket", "visit": "Record a visit", "cancel": "Cancel ticket"}


class NewTicket(AccountMixin, ActionView):
    access, form_class, template_name = WRITE, DeskTicketForm, "desk/tickets/new.html"
    title, submit_label = "Report trouble", "Open the ticket"
    success_message = "The ticket is open."

    def get_form_kwargs(self) -> dict[str, Any]:
        return {**super().get_form_kwargs(), "account": self.account}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        already = self.account.tickets.filter(state=Ticket.State.OPEN).select_related("service")
        return super().get_context_data(tickets=already, **kwargs)

    def perform(self, **data: Any) -> Ticket:
        return tickets.open_ticket(actor=self.actor, **data)

    def get_next_url(self, result: Ticket) -> str:
        return reverse("tickets:detail", args=[result.pk])


class TicketPage(TicketMixin, ActionView):
    """Its form adds a note."""

    access = ReadWrite(READ, WRITE)
    form_class, template_name = DeskNoteForm, "desk/tickets/ticket.html"

    def get_title(self) -> str:
        return str(self.ticket)

    def get_breadcrumbs(self) -> Links:
        return super().get_breadcrumbs()[:1]

    def get_actions(self) -> Links:
        names = ACTIONS[self.ticket.state] if self.actor.can(Permission.TAKE_ORDERS) else ()
        return [
            (LABELS.get(name, name.capitalize()), reverse(f"tickets:{name}", args=[self.ticket.pk]))
            for name in names
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        shown = ticket_context(self.ticket, internal=True)
        needed = Permission.TAKE_ORDERS if self.ticket.is_open else Permission.OVERRIDE_RULES
        shown |= {"visits": self.ticket.visits.all(), "may_withdraw": self.actor.can(needed)}
        return super().get_context_data(**shown, **kwargs)

    def perform(self, **data: Any) -> None:
        tickets.add_note(actor=self.actor, ticket=self.ticket, **data)

    def get_next_url(self, result: None) -> str:
        return self.request.path


class Close(TicketMixin, ActionView):
    title, form_class, submit_label = "Close the ticket", CloseForm, "Close the ticket"
    subtitle = "The credit and any visit charges go on the next bill, and the customer is told."
    success_message = "The ticket is closed."

    def perform(self, **data: Any) -> Ticket:
        return tickets.close_ticket(actor=self.actor, ticket=self.ticket, **data)


class Correct(TicketMixin, ActionView):
    title, success_message = "Correct the ticket", "The ticket is corrected."
    subtitle = "Its credit and charges are worked out again. The next bill shows any difference."

    def get_form_class(self) -> type[forms.Form]:
        return CorrectClosedForm if self.ticket.restored_at else CorrectOpenForm

    def get_initial(self) -> dict[str, Any]:
        return {name: getattr(self.ticket, name) for name in tickets.CORRECTABLE}

    def perform(self, **data: Any) -> Ticket:
        return tickets.correct_ticket(actor=self.actor, ticket=self.ticket, **data)


class Reopen(TicketMixin, ReasonView):
    title, submit_label, success_message = (
        "Reopen the ticket",
        "Reopen",
        "The ticket is open again.",
    )
    subtitle = (
        "The trouble then runs on from its first report, and its credit and charges are withdrawn "
        "until it is closed. If it was fixed and has come back, open a new ticket instead."
    )

    def perform(self, **data: Any) -> Ticket:
        return tickets.reopen_ticket(actor=self.actor, ticket=self.ticket, **data)


class Cancel(TicketMixin, ReasonView):
    title = submit_label = "Cancel the ticket"
    subtitle = "For a report made in error. It then brings no credit and no charge."
    success_message = "The ticket is canceled."

    def perform(self, **data: Any) -> Ticket:
        return tickets.cancel_ticket(actor=self.actor, ticket=self.ticket, **data)
