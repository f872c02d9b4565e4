"""Making, accepting and settling a construction estimate."""

from django.db import transaction

from common import audit, clock
from common.actors import Actor
from common.errors import Refusal
from common.money import format_cents
from common.validation import save_valid
from orders.construction.charging import (
    charge_cancelled,
    charge_finished,
    charges_of,
    estimate_of,
    quoted_price,
)
from orders.construction.models import Estimate
from orders.construction.terms import facts_of, terms_of
from orders.customers.links import portal_link
from orders.customers.mail import mail_customer
from orders.workflow.amending import require_security
from orders.workflow.drafting import edition_for, lock_order, record_order, require_staff
from orders.workflow.models import Order


def is_unaccepted(order: Order) -> bool:
    return (order.held_from or order.state) in (Order.State.DRAFT, Order.State.SUBMITTED)


def _lock_unaccepted(order: Order) -> None:
    lock_order(order)
    if not is_unaccepted(order):
        raise Refusal(f"{order} is {order.status}, so its estimate cannot change.")


def _existing(order: Order) -> Estimate:
    estimate = estimate_of(order)
    if estimate is None:
        raise Refusal(f"{order} has no construction estimate.")
    return estimate


def _change_advance(actor: Actor, order: Order, before: int, after: int) -> None:
    """The order may also need an advance for other reasons, which stays."""
    require_security(
        actor=actor,
        order=order,
        deposit_cents=order.deposit_required_cents,
        advance_cents=max(0, order.advance_required_cents - before) + after,
    )


@transaction.atomic
def make_estimate(
    *,
    actor: Actor,
    order: Order,
    description: str,
    cost_cents: int,
    basis: str = Estimate.Basis.ESTIMATE,
    feet: int = 0,
    advance_cents: int = 0,
    liability_cents: int = 0,
    life_months: int = 0,
) -> Estimate:
    """Make or revise the estimate. A revision must be accepted afresh."""
    require_staff(actor, "estimate construction")
    _lock_unaccepted(order)
    rule = edition_for(order).rules.construction
    if rule is None:
        raise Refusal(f"{order.account.tariff} does not provide for special construction.")
    if bool(liability_cents) != bool(life_months):
        raise Refusal("A termination liability needs both its amount and the service life.")
    estimate = estimate_of(order) or Estimate(order=order)
    advance_before = estimate.advance_cents
    changes = audit.assign(
        estimate,
        description=description.strip(),
        basis=basis,
        cost_cents=cost_cents,
        feet=feet,
        liability_cents=liability_cents,
        life_months=life_months,
        free_feet=rule.free_feet,
        is_ceiling=rule.paid_in_advance,
        section=rule.section,
        accepted_by="",
    )
    price = quoted_price(estimate)[0]
    if advance_cents > price:
        raise Refusal(f"The advance cannot be more than the charge of {format_cents(price)}.")
    estimate.advance_cents = price if rule.paid_in_advance else advance_cents
    estimate.accepted_at, estimate.made_at = None, clock.now()
    estimate.revision += 1
    save_valid(estimate)
    _change_advance(actor, order, advance_before, estimate.advance_cents)
    summary = f"{order}: construction estimated at {format_cents(price)} to the customer"
    entry = record_order(actor, order, "estimated", summary, changes=changes)
    news = ["Your order needs special construction, which starts only once you accept its price."]
    news += [estimate.description, *terms_of(estimate)]
    _tell(order, entry, str(estimate), news, facts_of(estimate))
    return estimate


@transaction.atomic
def accept_estimate(*, actor: Actor, order: Order, accepted_by: str, revision: int) -> Estimate:
    """`revision` is the one that the customer was shown."""
    _lock_unaccepted(order)
    estimate = _existing(order)
    if revision != estimate.revision:
        raise Refusal("The estimate has been revised. Read it again before accepting.")
    if estimate.accepted_at:
        raise Refusal(f"{estimate.accepted_by} has already accepted the estimate.")
    if not accepted_by.strip():
        raise Refusal("Say who accepted the estimate.")
    estimate.accepted_by, estimate.accepted_at = accepted_by.strip(), clock.now()
    save_valid(estimate)
    summary = f"{order}: {estimate.accepted_by} accepted the construction estimate"
    entry = record_order(actor, order, "estimate_accepted", summary)
    subject, news = f"{estimate} is accepted", [f"Accepted by {estimate.accepted_by}."]
    _tell(order, entry, subject, news, facts_of(estimate))
    return estimate


@transaction.atomic
def withdraw_estimate(*, actor: Actor, order: Order, reason: str) -> None:
    """The order needs no construction after all."""
    require_staff(actor, "withdraw an estimate")
    _lock_unaccepted(order)
    estimate = _existing(order)
    if estimate.spent_cents:
        raise Refusal("Money has been spent on it. Cancel the order, or correct that amount.")
    if not reason.strip():
        raise Refusal("Give a reason.")
    _change_advance(actor, order, estimate.advance_cents, 0)
    summary = f"{order}: construction estimate withdrawn: {reason}"
    entry = record_order(actor, order, "estimate_withdrawn", summary)
    _tell(order, entry, f"{estimate} is withdrawn", [reason], [])
    estimate.delete()


@transaction.atomic
def record_cost(
    *, actor: Actor, order: Order, spent_cents: int, salvage_cents: int = 0
) -> Estimate:
    """What the work has cost. It corrects the charge of a completed or canceled order."""
    require_staff(actor, "record construction costs")
    lock_order(order)
    estimate = _existing(order)
    if not estimate.accepted_at:
        raise Refusal("The customer has not accepted the estimate, so no cost can be charged.")
    if salvage_cents > spent_cents:
        raise Refusal("Salvage cannot be more than was spent.")
    changes = audit.assign(estimate, spent_cents=spent_cents, salvage_cents=salvage_cents)
    save_valid(estimate)
    summary = f"{order}: {format_cents(spent_cents)} spent on construction"
    entry = record_order(actor, order, "construction_cost", summary, changes=changes)
    before = list(charges_of(order))
    if order.state == Order.State.COMPLETED:
        charge_finished(estimate)
    elif order.state == Order.State.CANCELLED:
        charge_cancelled(estimate)
    if (after := list(charges_of(order))) != before:
        news = [after[0].working if after else "There is no charge."]
        news.append("Your next bill shows any difference from what was billed before.")
        subject = f"The construction charge for {order.number}"
        _tell(order, entry, subject, news, [])
    return estimate


def _tell(
    order: Order, entry_id: int, subject: str, news: list[str], facts: list[tuple[str, str]]
) -> None:
    # A rep's draft has no page in the portal until it is signed.
    has_page = order.authorised_at or order.source == Order.Source.CUSTOMER
    link = portal_link(order.account, "orders:detail", order.pk) if has_page else None
    mail_customer(order.account, f"order:{entry_id}", subject, news, facts, link)
