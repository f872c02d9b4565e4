"""What this area's pages about one ticket, or one order, have in common."""

from functools import cached_property
from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import reverse

from common.actors import Permission
from orders.trouble.models import Ticket
from orders.workflow.models import Order
from portal.desk.pages import account_breadcrumb
from portal.pages.access import Rule, staff
from portal.pages.views import PageMixin

READ, WRITE = staff(Permission.VIEW_ACCOUNTS), staff(Permission.TAKE_ORDERS)
Links = list[tuple[str, str]]


def trail_to(subject: Ticket | Order) -> Links:
    route = "tickets:detail" if isinstance(subject, Ticket) else "orders:detail"
    return [account_breadcrumb(subject.account), (str(subject), reverse(route, args=[subject.pk]))]


def list_tabs() -> Links:
    return [("Tickets", reverse("tickets:list")), ("Construction", reverse("tickets:estimates"))]


class TicketMixin(PageMixin):
    access: Rule | None = WRITE
    kwargs: dict[str, Any]

    @cached_property
    def ticket(self) -> Ticket:
        return get_object_or_404(Ticket, pk=self.kwargs["ticket_id"])

    def get_breadcrumbs(self) -> Links:
        return trail_to(self.ticket)


class OrderMixin(PageMixin):
    access: Rule | None = WRITE
    kwargs: dict[str, Any]

    @cached_property
    def order(self) -> Order:
        return get_object_or_404(Order, pk=self.kwargs["order_id"])

    def get_breadcrumbs(self) -> Links:
        return trail_to(self.order)
