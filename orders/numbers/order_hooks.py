"""An order holds its numbers for as long as it is open."""

from common.actors import Actor
from orders.numbers.reserving import release_for_order, reserve_for_order
from orders.workflow.models import Order


def after_move(*, actor: Actor, order: Order, before: str) -> None:
    if not order.is_open:
        release_for_order(order=order)
    elif Order.State.DRAFT in (before, order.state):
        reserve_for_order(actor=actor, order=order)
