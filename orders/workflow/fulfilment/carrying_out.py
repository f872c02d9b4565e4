"""Turning an order into services and charges."""

from collections.abc import Callable

from common.actors import Actor
from common.errors import Refusal
from orders.construction.charging import charge_construction
from orders.inventory.models import Service
from orders.numbers.following import follow_order
from orders.termination.charging import charge_termination
from orders.trouble.visit_charges import charge_visits
from orders.workflow.fulfilment import adding, changes, moves, suspensions
from orders.workflow.fulfilment.checks import check_combinations, check_prices
from orders.workflow.fulfilment.order_charges import charge_order
from orders.workflow.fulfilment.primary_listing import follow_lines
from orders.workflow.fulfilment.work import Work
from orders.workflow.models import Order, OrderLine

Action = OrderLine.Action
# In the order that they run, so that an order can free what it then uses. A fee is only charged.
ACTIONS: dict[str, Callable[[Work, OrderLine], Service | None]] = {
    Action.REMOVE: adding.remove,
    Action.KEEP: adding.keep,
    Action.RESTORE: suspensions.restore,
    Action.CHANGE_TYPE: changes.change_type,
    Action.QUANTITY: changes.change_quantity,
    Action.MOVE: moves.move,
    Action.TERM: changes.sign_term,
    Action.RENUMBER: changes.change_number,
    Action.ADD: adding.add,
    Action.TRANSFER: moves.transfer,
    Action.SUSPEND: suspensions.suspend,
    Action.RECORD: changes.record,
}


def _charge_termination(work: Work) -> None:
    ids = work.order.charges.values_list("pk", flat=True)
    before = set(ids)
    charge_termination(work)
    work.termination_charge_ids = set(ids.all()) - before


STEPS = (
    follow_lines,
    check_combinations,
    check_prices,
    charge_order,
    charge_visits,
    charge_construction,
    _charge_termination,
    follow_order,
)


def carry_out(order: Order, actor: Actor) -> Work:
    """Completion does this for good; quotes and checks do it in a rehearsal."""
    work = Work(order, actor, order.account.catalogue().on(order.effective_on))
    lines = {
        line.pk: line
        for line in order.lines.select_related("location__exchange", "location__account")
    }
    if not lines:
        raise Refusal(f"{order} has nothing on it.")
    for action, handler in ACTIONS.items():
        for line in lines.values():
            if line.action == action:
                line.parent = lines[line.parent_id] if line.parent_id else None
                line.result = handler(work, line)
    OrderLine.objects.bulk_update(lines.values(), ["result"])
    for step in STEPS:
        step(work)
    return work
