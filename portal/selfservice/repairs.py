"""Reporting trouble on a line, and following the repair."""

from functools import cached_property
from typing import Any

import django_tables2 as tables
from django.db.models import QuerySet

from orders.trouble import tickets
from orders.trouble.models import Ticket, TicketNote
from orders.trouble.showing import TONES, ticket_context
from portal.pages.access import ReadWrite
from portal.pages.columns import DateTimeColumn, StatusColumn
from portal.pages.lists import ListPage
from portal.pages.trouble_forms import NoteForm, TicketForm
from portal.pages.views import ActionView, ReasonView
from portal.selfservice.frame import ORDER, OWN_IDS, READ, Links, Mine


class TicketTable(tables.Table):
    number = tables.Column("Ticket", linkify=("selfservice:ticket", OWN_IDS), order_by="pk")
    service = tables.Column(order_by="service__number")
    impact = tables.Column("Trouble")
    reported_at = DateTimeColumn("Reported")
    state = StatusColumn("Status", tones=TONES)


class Repairs(Mine, ListPage):
    title, table_class, exportable = "Repairs", TicketTable, False
    empty_title = "No trouble reported"
    empty_advice = "If a line is out, report it at once: any credit runs from your report."

    def get_actions(self) -> Links:
        may = self.request.membership.can_order and tickets.reportable(self.account).exists()
        return self.links({"report_trouble": "Report trouble"} if may else {})

    def get_queryset(self) -> QuerySet[Ticket]:
        return self.account.tickets.select_related("service")


class ReportTrouble(Mine, ActionView):
    access, parents = ORDER, {"repairs": "Repairs"}
    title, submit_label = "Report trouble", "Send the report"
    subtitle = "A visit may be charged if the fault is in your own wiring or equipment."
    success_message = "We have your report."

    def get_form(self, form_class: Any = None) -> TicketForm:
        return TicketForm(account=self.account, **self.get_form_kwargs())

    def perform(self, **data: Any) -> Ticket:
        return tickets.open_ticket(actor=self.actor, **data)

    def get_next_url(self, result: Ticket) -> str:
        return self.url("ticket", result.pk)


class AboutTicket(Mine):
    parents = {"repairs": "Repairs"}

    @cached_property
    def ticket(self) -> Ticket:
        return self.find(self.account.tickets.select_related("service__location"), "ticket_id")

    def get_next_url(self, result: Any) -> str:
        return self.url("ticket", self.ticket.pk)


class TicketPage(AboutTicket, ActionView):
    access = ReadWrite(READ, ORDER)
    template_name, form_class = "selfservice/ticket.html", NoteForm
    success_message = "Your note was added."

    def get_title(self) -> str:
        return str(self.ticket)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        may_cancel = self.ticket.is_open and not self.ticket.visits.exists()
        return super().get_context_data(
            **ticket_context(self.ticket), may_cancel=may_cancel, **kwargs
        )

    def perform(self, **data: Any) -> TicketNote:
        return tickets.add_note(actor=self.actor, ticket=self.ticket, **data)


class CancelTicket(AboutTicket, ReasonView):
    access = ORDER
    title, submit_label = "Cancel this report?", "Cancel the report"
    subtitle = "Only for a report made in error. A canceled report earns no credit."
    success_message = "The report was canceled."

    def get_breadcrumbs(self) -> Links:
        return [*super().get_breadcrumbs(), (str(self.ticket), self.get_next_url(None))]

    def perform(self, **data: Any) -> Ticket:
        return tickets.cancel_ticket(actor=self.actor, ticket=self.ticket, **data)
