"""Turning an order into services and charges."""

from common.actors import Actor
from common.errors import Refusal
from orders.numbers.following import follow_order
from orders.termination.charging import charge_termination
from orders.workflow.fulfilment.actions import ACTIONS
from orders.workflow.fulfilment.checks import check_combinations, check_prices
from orders.workflow.fulfilment.order_charges import charge_order
from orders.workflow.fulfilment.primary_listing import follow_lines
from orders.workflow.fulfilment.work import Work
from orders.workflow.models import Order

STEPS = (
    follow_lines,
    check_combinations,
    check_prices,
    charge_order,
    charge_termination,
    follow_order,
)


def carry_out(order: Order, actor: Actor) -> Work:
    """Completion does this for good; quotes and checks do it in a rehearsal."""
    work = Work(order, actor, order.account.catalogue().on(order.effective_on))
    lines = {line.pk: line for line in order.lines.select_related("location__exchange")}
    if not lines:
        raise Refusal(f"{order} has nothing on it.")
    for action, handler in ACTIONS.items():
        for line in lines.values():
            if line.action == action:
                line.parent = lines[line.parent_id] if line.parent_id else None
                handler(work, line)
    for step in STEPS:
        step(work)
    return work
