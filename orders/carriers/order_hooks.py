from common.actors import Actor
from orders.carriers.driving import check_driven
from orders.workflow.models import Order


def after_move(*, actor: Actor, order: Order, before: str) -> None:
    check_driven(order)
