"""Deposit links on an order's page."""

from django.urls import reverse

from common.actors import Permission
from orders.workflow.models import Order
from portal.pages.access import PageRequest

SECURED_KINDS = (Order.Kind.NEW, Order.Kind.ADD, Order.Kind.CHANGE, Order.Kind.MOVE)


def actions(request: PageRequest, order: Order) -> list[tuple[str, str]]:
    if not order.is_open:
        return []
    links = []
    if request.actor.can(Permission.POST_PAYMENTS):
        if order.deposit_required_cents > order.deposit_received_cents:
            links.append(
                ("Receive the deposit", reverse("collections:receive_for", args=[order.pk]))
            )
        if order.advance_required_cents > order.advance_received_cents:
            url = f"{reverse('payments:new', args=[order.account_id])}?order={order.pk}"
            links.append(("Receive the advance payment", url))
    is_unaccepted = (order.held_from or order.state) in (Order.State.DRAFT, Order.State.SUBMITTED)
    if is_unaccepted and order.kind in SECURED_KINDS and request.actor.can(Permission.TAKE_ORDERS):
        label = "Change the deposit" if order.deposit_required_cents else "Require a deposit"
        links.append((label, reverse("collections:require", args=[order.pk])))
    return links
