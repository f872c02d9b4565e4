"""The moves that an order can make. Each is checked under the account's lock, and recorded."""

from typing import Any

from django.db import transaction

from common import audit, clock
from common.actors import Actor
from common.database import rehearsal
from common.errors import Refusal
from common.money import format_cents
from orders.workflow.drafting import lock_order
from orders.workflow.fulfilment.carrying_out import carry_out
from orders.workflow.models import Order

State = Order.State
IN_PROGRESS = (State.SUBMITTED, State.ACCEPTED, State.CONFIRMED)


def _begin(order: Order, allowed: tuple[State, ...], verb: str) -> None:
    lock_order(order)
    if order.state not in allowed:
        raise Refusal(f"{order} is {order.state}, so it cannot be {verb}.")


def _move(actor: Actor, order: Order, state: str, reason: str = "") -> Order:
    changes = audit.assign(order, state=state)
    order.save()
    summary = f"{order} {state}" + (f": {reason}" if reason else "")
    audit.record(
        actor,
        f"order.{state}",
        summary,
        subject=order,
        account_id=order.account_id,
        changes=changes,
    )
    return order


def _need_reason(reason: str) -> str:
    if not reason.strip():
        raise Refusal("Give a reason.")
    return reason


@transaction.atomic
def submit_order(
    *, actor: Actor, order: Order, authorised_by: str, quote: dict[str, Any] | None = None
) -> Order:
    """Record the customer's authorisation, with the quote that they were shown."""
    _begin(order, (State.DRAFT,), "submitted")
    if not authorised_by.strip():
        raise Refusal("Say who authorised the order.")
    order.notice_on = order.notice_on or clock.today()
    with rehearsal():
        carry_out(order, actor)
    order.authorised_by, order.authorised_at = authorised_by, clock.now()
    order.signed_quote = quote or {}
    return _move(actor, order, State.SUBMITTED)


@transaction.atomic
def accept_order(*, actor: Actor, order: Order) -> Order:
    _begin(order, (State.SUBMITTED,), "accepted")
    if order.security_owed_cents:
        owed = format_cents(order.security_owed_cents)
        raise Refusal(f"{order} is waiting on {owed} in deposit or advance payment.")
    return _move(actor, order, State.ACCEPTED)


@transaction.atomic
def confirm_order(*, actor: Actor, order: Order) -> Order:
    _begin(order, (State.ACCEPTED,), "confirmed")
    return _move(actor, order, State.CONFIRMED)


@transaction.atomic
def complete_order(*, actor: Actor, order: Order) -> Order:
    _begin(order, (State.CONFIRMED,), "completed")
    carry_out(order, actor)
    order.completed_at = clock.now()
    return _move(actor, order, State.COMPLETED)


@transaction.atomic
def hold_order(*, actor: Actor, order: Order, reason: str) -> Order:
    _begin(order, IN_PROGRESS, "held")
    order.held_from = order.state
    return _move(actor, order, State.HELD, _need_reason(reason))


@transaction.atomic
def resume_order(*, actor: Actor, order: Order) -> Order:
    _begin(order, (State.HELD,), "resumed")
    state, order.held_from = order.held_from, ""
    return _move(actor, order, state, "hold lifted")


@transaction.atomic
def reject_order(*, actor: Actor, order: Order, reason: str) -> Order:
    _begin(order, (State.SUBMITTED, State.HELD), "rejected")
    return _move(actor, order, State.REJECTED, _need_reason(reason))


@transaction.atomic
def cancel_order(*, actor: Actor, order: Order, reason: str) -> Order:
    _begin(order, (State.DRAFT, *IN_PROGRESS, State.HELD), "cancelled")
    return _move(actor, order, State.CANCELLED, _need_reason(reason))


@transaction.atomic
def see_through(*, actor: Actor, order: Order, authorised_by: str = "") -> Order:
    """Make every remaining move up to completion, or none."""
    lock_order(order)
    if order.state == State.DRAFT:
        submit_order(actor=actor, order=order, authorised_by=authorised_by)
    if order.state == State.SUBMITTED:
        accept_order(actor=actor, order=order)
    if order.state == State.ACCEPTED:
        confirm_order(actor=actor, order=order)
    return complete_order(actor=actor, order=order)
