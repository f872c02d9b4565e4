"""An order's termination charges once recorded: the rep's costs, waivers and withdrawals."""

from collections.abc import Iterable
from copy import copy

from django.db import transaction
from django.db.models import QuerySet

from common.actors import Actor, Permission
from common.errors import Refusal
from common.money import format_cents
from common.validation import save_valid
from orders.charges.charging import cancel_charges
from orders.charges.models import OneTimeCharge
from orders.charges.restating import restate_charges
from orders.customers.mail import mail_customer
from orders.termination.models import TerminationCosts
from orders.workflow.drafting import edition_for, lock_order, record_order, require_staff
from orders.workflow.models import Order

# The starts of charges' sources.
TERMINATION = "termination:"
LIABILITY, COSTS = f"{TERMINATION}service:", f"{TERMINATION}costs:"


def standing(source: str) -> QuerySet[OneTimeCharge]:
    return OneTimeCharge.objects.filter(source__startswith=source, cancelled_on=None)


def passes_on_third_party_costs(order: Order) -> bool:
    rule = edition_for(order).rules.termination
    return rule is not None and rule.method == "present_value"


def charge_costs(order: Order) -> None:
    """Costs go with a liability and fall away with it. The allowance never makes a credit."""
    costs = TerminationCosts.objects.filter(order=order).first()
    if costs is None:
        return
    due, liabilities = [], list(standing(LIABILITY).filter(order=order))
    added = costs.third_party_cents
    avoided = min(costs.avoided_cents, added + sum(charge.cents for charge in liabilities))
    amounts = {"third-party costs": added, "less costs avoided": -avoided} if liabilities else {}
    for name, cents in amounts.items():
        charge = copy(liabilities[0])
        charge.pk, charge.service, charge.number, charge.filing = None, None, "", None
        charge.source, charge.item_code = f"{COSTS}{order.pk}:{name}", "termination-costs"
        charge.description, charge.cents = f"Early termination: {name}", cents
        charge.working = f"{costs.reason}: {format_cents(cents)}"
        due.append(charge)
    restate_charges(standing(COSTS).filter(order=order), due)


def withdraw(liabilities: Iterable[OneTimeCharge]) -> None:
    charges = list(liabilities)
    cancel_charges(charges)
    for order in {charge.order for charge in charges if charge.order}:
        charge_costs(order)


@transaction.atomic
def set_termination_costs(
    *, actor: Actor, order: Order, third_party_cents: int, avoided_cents: int, reason: str
) -> TerminationCosts:
    """Also after completion, since another carrier's invoice may come late."""
    require_staff(actor, "enter termination costs")
    lock_order(order)
    if not (order.is_open or standing(LIABILITY).filter(order=order).exists()):
        raise Refusal(f"{order} is {order.status}, with no termination charge.")
    if third_party_cents and not passes_on_third_party_costs(order):
        raise Refusal(f"{order.account.tariff} does not pass on third-party costs.")
    costs = TerminationCosts.objects.filter(order=order).first() or TerminationCosts(order=order)
    costs.third_party_cents, costs.avoided_cents = third_party_cents, avoided_cents
    costs.reason = reason.strip()
    save_valid(costs)
    charge_costs(order)
    summary = (
        f"{order}: {format_cents(third_party_cents)} third-party costs and "
        f"{format_cents(avoided_cents)} avoided: {costs.reason}"
    )
    record_order(actor, order, "termination_costs", summary)
    return costs


@transaction.atomic
def waive_termination(*, actor: Actor, order: Order, reason: str) -> Order:
    """For a completed order. An open one takes `override_rules`."""
    actor.require(Permission.OVERRIDE_RULES)
    if not reason.strip():
        raise Refusal("Give a reason.")
    lock_order(order)
    charges = list(standing(TERMINATION).filter(order=order))
    if not charges:
        raise Refusal(f"{order} has no termination charge to waive.")
    cancel_charges(charges)
    order.waive_termination_reason = reason
    save_valid(order)
    amount = format_cents(sum(charge.cents for charge in charges))
    summary = f"{order}: termination charge of {amount} waived: {reason}"
    entry = record_order(actor, order, "termination_waived", summary)
    news = f"We have waived {amount}. If it was already billed, your next bill credits it."
    subject = f"The termination charge on order {order.number} is waived"
    mail_customer(order.account, f"order:{entry}", subject, [news])
    return order
