from common.actors import Actor
from common.money import format_cents
from orders.construction.charging import charge_cancelled, estimate_of
from orders.workflow.models import Order


def waiting_on(order: Order) -> str | None:
    estimate = estimate_of(order)
    if estimate is None:
        return None
    if not estimate.accepted_at:
        return "the customer to accept the construction estimate"
    # The order's own advance may have been lowered since, but the estimate's is still due.
    short = estimate.advance_cents - max(order.advance_received_cents, order.advance_required_cents)
    return f"{format_cents(short)} in advance for construction" if short > 0 else None


def after_move(*, actor: Actor, order: Order, before: str) -> None:
    if order.state == Order.State.CANCELLED and (estimate := estimate_of(order)):
        charge_cancelled(estimate)
