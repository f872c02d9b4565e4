"""The moves that an order can make. Each is checked under the account's lock, and recorded."""

from typing import Any

from django.db import transaction

from common import audit, clock
from common.actors import Actor
from common.database import rehearsal
from common.errors import Refusal
from common.validation import save_valid
from orders.workflow import hooks
from orders.workflow.drafting import lock_order, record_order, require_staff
from orders.workflow.footprints import leaving_footprint
from orders.workflow.fulfilment.carrying_out import carry_out
from orders.workflow.models import IN_PROGRESS, OPEN_STATES, Order
from orders.workflow.notices import notify

State = Order.State
# Each move, with the states that it can start from and the word for having made it.
MOVES: dict[str, tuple[tuple[State, ...], str]] = {
    "submit": ((State.DRAFT,), "submitted"),
    "accept": ((State.SUBMITTED,), "accepted"),
    "confirm": ((State.ACCEPTED,), "confirmed"),
    "complete": ((State.CONFIRMED,), "completed"),
    "hold": (IN_PROGRESS, "held"),
    "resume": ((State.HELD,), "resumed"),
    "revise": ((State.SUBMITTED, State.HELD), "returned to draft"),
    "reject": ((State.SUBMITTED, State.HELD), "rejected"),
    "cancel": (OPEN_STATES, "canceled"),
}


def legal_moves(order: Order) -> list[str]:
    return [move for move, (states, _) in MOVES.items() if order.state in states]


def _begin(order: Order, move: str) -> None:
    lock_order(order)
    states, done = MOVES[move]
    if order.state not in states:
        raise Refusal(f"{order} is {order.status}, so it cannot be {done}.")


def _move(
    actor: Actor, order: Order, move: str, state: str, reason: str = "", *, quiet: bool = False
) -> Order:
    before = order.state
    changes = audit.assign(order, state=state)
    order.held_from = before if state == State.HELD else ""
    save_valid(order)
    event = "resumed" if move == "resume" else state
    summary = f"{order} {MOVES[move][1]}" + (f": {reason}" if reason else "")
    entry_id = record_order(actor, order, event, summary, changes=changes)
    hooks.after_move(actor=actor, order=order, before=before)
    if not quiet:
        notify(order, event, entry_id, reason)
    return order


def _need_reason(reason: str) -> str:
    if not reason.strip():
        raise Refusal("Give a reason.")
    return reason


@transaction.atomic
def submit_order(
    *,
    actor: Actor,
    order: Order,
    authorised_by: str,
    quote: dict[str, Any] | None = None,
    quiet: bool = False,
) -> Order:
    """Record the customer's authorisation, with the quote that they were shown."""
    _begin(order, "submit")
    if not authorised_by.strip():
        raise Refusal("Say who authorized the order.")
    if order.source == Order.Source.CUSTOMER and order.effective_on < clock.today():
        require_staff(actor, "submit an order whose date has passed")
    order.notice_on = order.notice_on or clock.today()
    with rehearsal():
        carry_out(order, actor)
    order.authorised_by, order.authorised_at = authorised_by, clock.now()
    order.signed_quote = quote or {}
    return _move(actor, order, "submit", State.SUBMITTED, quiet=quiet)


@transaction.atomic
def accept_order(*, actor: Actor, order: Order, quiet: bool = False) -> Order:
    _begin(order, "accept")
    if waits := hooks.waiting_on(order):
        raise Refusal(f"{order} is waiting on {' and on '.join(waits)}.")
    return _move(actor, order, "accept", State.ACCEPTED, quiet=quiet)


@transaction.atomic
def confirm_order(*, actor: Actor, order: Order, quiet: bool = False) -> Order:
    _begin(order, "confirm")
    return _move(actor, order, "confirm", State.CONFIRMED, quiet=quiet)


@transaction.atomic
def complete_order(*, actor: Actor, order: Order, paid_up: bool = False) -> Order:
    """A transfer needs `paid_up`, which `billing.quotes.is_paid_up` works out."""
    _begin(order, "complete")
    if order.to_account_id and not (paid_up or order.override_reason):
        raise Refusal(f"{order.account} must pay all that it owes before a transfer.")
    with leaving_footprint(order):
        carry_out(order, actor)
    order.completed_at = clock.now()
    return _move(actor, order, "complete", State.COMPLETED)


@transaction.atomic
def hold_order(*, actor: Actor, order: Order, reason: str) -> Order:
    _begin(order, "hold")
    return _move(actor, order, "hold", State.HELD, _need_reason(reason))


@transaction.atomic
def resume_order(*, actor: Actor, order: Order) -> Order:
    _begin(order, "resume")
    return _move(actor, order, "resume", order.held_from)


@transaction.atomic
def revise_order(*, actor: Actor, order: Order) -> Order:
    """Make an order a draft again. It must then be authorised afresh, and notice runs afresh."""
    _begin(order, "revise")
    order.authorised_by, order.authorised_at, order.signed_quote = "", None, {}
    order.notice_on = None
    return _move(actor, order, "revise", State.DRAFT)


@transaction.atomic
def reject_order(*, actor: Actor, order: Order, reason: str) -> Order:
    _begin(order, "reject")
    return _move(actor, order, "reject", State.REJECTED, _need_reason(reason))


@transaction.atomic
def cancel_order(*, actor: Actor, order: Order, reason: str) -> Order:
    _begin(order, "cancel")
    return _move(actor, order, "cancel", State.CANCELLED, _need_reason(reason))


@transaction.atomic
def see_through(
    *,
    actor: Actor,
    order: Order,
    authorised_by: str = "",
    quote: dict[str, Any] | None = None,
    paid_up: bool = False,
) -> Order:
    """Make every remaining move up to completion, or none. The customer gets one email."""
    lock_order(order)
    if order.state == State.DRAFT:
        submit_order(actor=actor, order=order, authorised_by=authorised_by, quote=quote, quiet=True)
    if order.state == State.SUBMITTED:
        accept_order(actor=actor, order=order, quiet=True)
    if order.state == State.ACCEPTED:
        confirm_order(actor=actor, order=order, quiet=True)
    return complete_order(actor=actor, order=order, paid_up=paid_up)
