"""Recording and withdrawing visits."""

from functools import cached_property
from typing import Any

from django.shortcuts import get_object_or_404

from orders.trouble.models import Visit
from orders.trouble.visits import record_visit, withdraw_visit
from orders.workflow.models import Order
from portal.desk.tickets.forms import OrderVisitForm, TicketVisitForm
from portal.desk.tickets.pages import WRITE, Links, OrderMixin, TicketMixin, trail_to
from portal.pages.views import ActionView, ReasonView


class TicketVisit(TicketMixin, ActionView):
    title, form_class, submit_label = "Record a visit", TicketVisitForm, "Record"
    subtitle = "The ticket's cause decides whether the customer pays for it."
    success_message = "The visit is recorded."

    def perform(self, **data: Any) -> Visit:
        return record_visit(actor=self.actor, on=self.ticket, **data)


class OrderVisit(OrderMixin, ActionView):
    title, form_class, submit_label = "Record a visit", OrderVisitForm, "Record"
    subtitle = "It is charged at the tariff's visit and labor rates once the order is complete."
    success_message = "The visit is recorded."

    def get_form(self, form_class: Any = None) -> Any:
        form = super().get_form(form_class)
        form.fields["location"].queryset = self.order.account.locations.all()
        form.fields["location"].initial = self.order.lines.values_list(
            "location", flat=True
        ).first()
        return form

    def perform(self, **data: Any) -> Visit:
        return record_visit(actor=self.actor, on=self.order, **data)


class WithdrawVisit(ReasonView):
    access, title, submit_label = WRITE, "Withdraw the visit", "Withdraw"
    subtitle = "It is not charged. If it was already billed, the next bill credits it."
    success_message = "The visit is withdrawn."

    @cached_property
    def visit(self) -> Visit:
        return get_object_or_404(Visit, pk=self.kwargs["visit_id"])

    def get_breadcrumbs(self) -> Links:
        return trail_to(self.visit.ticket or Order.objects.get(visits=self.visit))

    def perform(self, **data: Any) -> Visit:
        return withdraw_visit(actor=self.actor, visit=self.visit, **data)
