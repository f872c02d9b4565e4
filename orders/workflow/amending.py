"""What staff may change on an order after it is drafted: date, security and overrides."""

from datetime import date

from django.db import transaction

from common import audit
from common.actors import Actor, Permission
from common.database import rehearsal
from common.errors import Refusal
from common.money import format_cents
from common.periods import format_day
from common.validation import save_valid
from orders.workflow.drafting import OVERRIDES, check_date, lock_order, record_order, require_staff
from orders.workflow.fulfilment.carrying_out import carry_out
from orders.workflow.models import Order
from orders.workflow.notices import notify


def _lock_open(order: Order) -> None:
    lock_order(order)
    if not order.is_open:
        raise Refusal(f"{order} is {order.status}, so it cannot be changed.")


@transaction.atomic
def reschedule_order(*, actor: Actor, order: Order, effective_on: date) -> Order:
    """Give an open order another service date, if it can be carried out then."""
    if order.source != Order.Source.CARRIER:
        require_staff(actor, "reschedule an order")
    _lock_open(order)
    if changes := audit.assign(order, effective_on=effective_on):
        check_date(order)
        order.save()
        if order.state != Order.State.DRAFT:
            with rehearsal():
                carry_out(order, actor)
        summary = f"{order} rescheduled for {format_day(effective_on)}"
        notify(order, "rescheduled", record_order(actor, order, "dated", summary, changes=changes))
    return order


@transaction.atomic
def override_rules(
    *,
    actor: Actor,
    order: Order,
    reason: str,
    notice: bool = False,
    charges: bool = False,
    termination: bool = False,
) -> Order:
    """Lift the notice periods, or waive charges. Whatever is not named applies again."""
    actor.require(Permission.OVERRIDE_RULES)
    if not reason.strip():
        raise Refusal("Give a reason.")
    _lock_open(order)
    wanted = dict(zip(OVERRIDES, (notice, charges, termination), strict=True))
    changes = audit.assign(
        order, **{name: (getattr(order, name) or reason) * on for name, on in wanted.items()}
    )
    if changes:
        order.save()
        lifted = ", ".join(OVERRIDES[name] for name, on in wanted.items() if on) or "no overrides"
        record_order(actor, order, "overridden", f"{order}: {lifted}: {reason}", changes=changes)
    return order


@transaction.atomic
def require_security(
    *, actor: Actor, order: Order, deposit_cents: int, advance_cents: int
) -> Order:
    """Make acceptance wait on these amounts. Billing checks the cap and receives the money."""
    require_staff(actor, "set a deposit")
    _lock_open(order)
    if (order.held_from or order.state) not in (Order.State.DRAFT, Order.State.SUBMITTED):
        raise Refusal(f"{order} was already accepted.")
    if changes := audit.assign(
        order, deposit_required_cents=deposit_cents, advance_required_cents=advance_cents
    ):
        save_valid(order)
        summary = (
            f"{order} needs a deposit of {format_cents(deposit_cents)}"
            f" and an advance payment of {format_cents(advance_cents)}"
        )
        entry = record_order(actor, order, "secured", summary, changes=changes)
        if order.security_owed_cents:
            notify(order, "secured", entry)
    return order
