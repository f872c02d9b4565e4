"""How other apps take part in an order's progress.

An installed app may have an `order_hooks` module with either or both of:

    def waiting_on(order: Order) -> str | None
        What acceptance must wait for, such as "the customer to accept the estimate".

    def after_move(*, actor: Actor, order: Order, before: str) -> None
        Runs after each change of state, in its transaction and under the account's lock.
        `before` is the state that the order left. A refusal undoes the move.
"""

from common.actors import Actor
from common.hooks import find_hooks
from common.money import format_cents
from orders.workflow.models import Order


def waiting_on(order: Order) -> list[str]:
    """All that stands between an order and its acceptance."""
    waits = [hook(order) for hook in find_hooks("order_hooks", "waiting_on")]
    if owed := order.security_owed_cents:
        waits.insert(0, f"{format_cents(owed)} in deposit or advance payment")
    return [wait for wait in waits if wait]


def after_move(*, actor: Actor, order: Order, before: str) -> None:
    for hook in find_hooks("order_hooks", "after_move"):
        hook(actor=actor, order=order, before=before)
