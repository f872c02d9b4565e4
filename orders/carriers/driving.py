"""A request drives its service order. Nothing else may move that order."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date

from common.actors import Actor
from common.errors import Refusal
from orders.carriers.models import CarrierRequest
from orders.workflow import states
from orders.workflow.amending import reschedule_order
from orders.workflow.drafting import drop_line, start_order, update_draft
from orders.workflow.models import Order

_is_driving: ContextVar[bool] = ContextVar("request_is_driving", default=False)


@contextmanager
def driving() -> Iterator[None]:
    token = _is_driving.set(True)
    try:
        yield
    finally:
        _is_driving.reset(token)


def check_driven(order: Order) -> None:
    if order.source != Order.Source.CARRIER or _is_driving.get():
        return
    if request := CarrierRequest.objects.filter(order=order).first():
        raise Refusal(f"{order} carries out {request}, and changes only with that request.")


def order_of(request: CarrierRequest) -> Order:
    if request.order is None:
        raise Refusal(f"{request} has no service order.")
    return request.order


@driving()
def empty_draft(actor: Actor, request: CarrierRequest, kind: str, term_months: int = 0) -> Order:
    """A supplement keeps the order, and with it any deposit or estimate, but not its lines."""
    terms = {"effective_on": request.desired_on, "term_months": term_months}
    if (order := request.order) is None:
        request.order = start_order(
            actor=actor,
            account=request.account,
            kind=kind,
            source=Order.Source.CARRIER,
            note=str(request),
            effective_on=request.desired_on,
            term_months=term_months,
        )
        request.save()
        return request.order
    if order.state != Order.State.SUBMITTED:
        states.hold_order(actor=actor, order=order, reason=f"Supplement to {request}")
    states.revise_order(actor=actor, order=order)
    for line_id in list(order.lines.filter(parent=None).values_list("pk", flat=True)):
        drop_line(actor=actor, order=order, line_id=line_id)
    return update_draft(actor=actor, order=order, **terms)


@driving()
def confirm_for(actor: Actor, order: Order, day: date) -> None:
    reschedule_order(actor=actor, order=order, effective_on=day)
    if order.state == Order.State.SUBMITTED:
        states.accept_order(actor=actor, order=order)
        states.confirm_order(actor=actor, order=order)


@driving()
def complete_on(actor: Actor, order: Order, day: date) -> None:
    reschedule_order(actor=actor, order=order, effective_on=day)
    states.see_through(actor=actor, order=order)


@driving()
def cancel_order_of(actor: Actor, request: CarrierRequest, reason: str) -> None:
    if request.order and request.order.is_open:
        states.cancel_order(actor=actor, order=request.order, reason=f"{request}: {reason}")
