"""A deposit that was taken before there was any service meets its limit at the first order."""

from billing.deposits.requiring import deposit_terms, held_cents
from common import clock
from common.actors import Actor
from common.errors import Refusal
from common.money import format_cents
from orders.workflow.models import Order


def after_move(*, actor: Actor, order: Order, before: str) -> None:
    if (before, order.state) != (Order.State.SUBMITTED, Order.State.ACCEPTED):
        return
    account = order.account
    rule = account.catalogue().on(clock.today()).rules.deposits
    # A limit by the estimated bill rests on the judgment of whoever took the deposit.
    if not rule or rule.cap != "recurring" or account.services.exists():
        return
    if (held := held_cents(account)) <= order.deposit_received_cents:
        return
    terms = deposit_terms(actor=actor, account=account, order=order)
    if terms.cap is not None and held > terms.cap:
        raise Refusal(
            f"The deposit can be at most {format_cents(terms.cap)}, and {format_cents(held)} is "
            f"held. {terms.cap_working} Refund it, then require a smaller one on the order."
        )
