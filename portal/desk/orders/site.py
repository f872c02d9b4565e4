"""The order pages as the desk sees them.

Another area adds to an order's page with an `order_page` module that has either or both of
`actions(request, order)`, which gives (label, URL) pairs, and `panel(request, order)`, which gives
HTML or None.
"""

from collections.abc import Callable, Mapping
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse

from common.actors import Permission
from orders.customers.models import Account
from orders.workflow.models import Order
from orders.workflow.moved_in import billed_before_moving_in
from orders.workflow.states import legal_moves
from orders.workflow.withdrawing import why_not_withdrawn
from portal.desk.areas import NAMES
from portal.desk.pages import account_breadcrumb
from portal.ordering.sites import Links, Site
from portal.pages.access import PageRequest, staff


@cache
def _additions(name: str) -> list[Callable[..., Any]]:
    paths = [f"portal.desk.{area}.order_page" for area in NAMES]
    modules = [import_module(path) for path in paths if find_spec(path)]
    return [getattr(module, name) for module in modules if hasattr(module, name)]


class Desk(Site):
    namespace = "orders"
    read = staff(Permission.VIEW_ACCOUNTS)
    write = staff(Permission.TAKE_ORDERS)
    detail_template = "desk/orders/order.html"

    def account(self, request: PageRequest, kwargs: Mapping[str, Any]) -> Account:
        return get_object_or_404(Account, pk=kwargs["account_id"])

    def orders(self, request: PageRequest) -> QuerySet[Order]:
        return Order.objects.all()

    def can_write(self, request: PageRequest) -> bool:
        return request.actor.can(Permission.TAKE_ORDERS)

    def url(self, name: str, order: Order) -> str:
        return reverse(f"orders:{name}", kwargs={"order_id": order.pk})

    def breadcrumbs(self, account: Account) -> Links:
        return [account_breadcrumb(account)]

    def asr_url(self, account: Account) -> str:
        return reverse("carriers:new_asr", args=[account.pk])

    def builder_links(self, request: PageRequest, order: Order) -> Links:
        links = [link for actions in _additions("actions") for link in actions(request, order)]
        if order.is_open and request.actor.can(Permission.OVERRIDE_RULES):
            links.append(("Override or waive", self.url("override", order)))
        return links

    def detail_context(self, request: PageRequest, order: Order) -> dict[str, Any]:
        is_ours = self.can_write(request) and order.source != Order.Source.CARRIER
        moves = legal_moves(order) if is_ours else []
        more = [
            (label, self.url(move, order))
            for move, label in (("hold", "Hold"), ("revise", "Revise"), ("reject", "Reject"))
            if move in moves
        ]
        if moves and order.state != Order.State.DRAFT:
            more.append(("Reschedule", self.url("reschedule", order)))
        more += self.builder_links(request, order)
        if "cancel" in moves:
            more.append(("Cancel order", self.url("cancel", order)))
        if is_ours and not why_not_withdrawn(order):
            more.append(("Withdraw order", self.url("withdraw", order)))
        return {
            "unsettled": list(billed_before_moving_in(order)),
            "moves": moves,
            "more_actions": more,
            "panels": list(filter(None, (panel(request, order) for panel in _additions("panel")))),
        }


DESK = Desk()
