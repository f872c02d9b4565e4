"""The provider's answers to a request. For a port-in they record the other carrier's."""

from collections.abc import Sequence
from datetime import date

from django.db import transaction
from django.utils import timezone

from common import clock
from common.actors import Actor
from common.errors import Refusal
from common.periods import format_day
from orders.carriers import access_requests, history, port_in, port_out
from orders.carriers.models import CarrierRequest, Notice, Reason
from orders.carriers.reasons import find_reason
from orders.workflow.drafting import require_staff

Kind, State = CarrierRequest.Kind, CarrierRequest.State
_COMPLETE = {
    Kind.PORT_OUT.value: port_out.complete,
    Kind.PORT_IN.value: port_in.complete,
    Kind.ACCESS.value: access_requests.complete,
}


def _begin(actor: Actor, request: CarrierRequest, version: int) -> None:
    """`version` is the one that the user was looking at, if they name it."""
    require_staff(actor, "answer a request")
    history.lock_open(request)
    if version and version != request.version:
        raise Refusal(f"{request} is now at version {request.version:02d}. Read that one first.")
    if request.state == State.REJECTED:
        raise Refusal(f"{request} was rejected, and waits for a supplement.")


def _need_foc(request: CarrierRequest) -> date:
    if not request.is_confirmed or request.committed_on is None:
        raise Refusal(f"{request} has no firm order confirmation yet.")
    return request.committed_on


def usual_date(request: CarrierRequest) -> date:
    """The date to commit to unless something stands in the way."""
    ready_on = request.standard_on if request.kind == Kind.PORT_OUT else None
    return max(request.desired_on, ready_on or date.min, clock.today())


@transaction.atomic
def confirm_request(
    *,
    actor: Actor,
    request: CarrierRequest,
    committed_on: date | None = None,
    circuit_ids: Sequence[str] = (),
    remarks: str = "",
    version: int = 0,
) -> CarrierRequest:
    """Send the FOC. Sending another gives a new date, and clears a jeopardy."""
    _begin(actor, request, version)
    day = committed_on or usual_date(request)
    if request.state == State.CONFIRMED and day == request.committed_on and not circuit_ids:
        raise Refusal(f"{request} is already confirmed for {format_day(day)}.")
    _check_commitment(request, day, remarks)
    if request.kind == Kind.ACCESS:
        access_requests.confirm(actor, request, day, circuit_ids)
    else:
        (port_out if request.kind == Kind.PORT_OUT else port_in).confirm(actor, request, day)
    if request.original_on is None or (day > request.desired_on and not _customer_is_late(request)):
        request.original_on = max(day, request.original_on or day)
    request.state, request.committed_on = State.CONFIRMED, day
    request.save()
    text = f"Confirmed for {format_day(day)}."
    if request.kind == Kind.ACCESS and (ids := [each.number for each in request.numbers.all()]):
        text += f" Circuit id: {', '.join(ids)}."
    history.send_notice(actor, request, Notice.Kind.FOC, f"{text} {remarks}".strip())
    return request


def _customer_is_late(request: CarrierRequest) -> bool:
    return request.state == State.JEOPARDY and not is_our_delay(request)


def is_our_delay(request: CarrierRequest) -> bool:
    """Whether it stands in a jeopardy of our own making."""
    latest = request.notices.filter(kind=Notice.Kind.JEOPARDY).first()
    return request.state == State.JEOPARDY and latest is not None and latest.is_our_delay


def _check_commitment(request: CarrierRequest, day: date, remarks: str) -> None:
    if request.kind == Kind.PORT_IN:
        if day < timezone.localdate(request.received_at):
            raise Refusal("The confirmed date cannot be before the request was made.")
        return
    if day < (earliest := max(request.desired_on, clock.today())):
        raise Refusal(f"The committed date cannot be before {format_day(earliest)}.")
    if request.kind == Kind.PORT_OUT and day > usual_date(request) and not remarks.strip():
        due = format_day(usual_date(request))
        raise Refusal(f"This port is due by {due}. Say in the remarks why it must be later.")


@transaction.atomic
def reject_request(
    *, actor: Actor, request: CarrierRequest, code: str, remarks: str = "", version: int = 0
) -> CarrierRequest:
    """The sender then corrects or cancels it. A port-in's `code` is the other carrier's own."""
    _begin(actor, request, version)
    if request.kind == Kind.ACCESS and request.is_confirmed:
        raise Refusal(f"{request} is confirmed. Send a jeopardy notice, or cancel it.")
    if request.kind == Kind.PORT_OUT:
        if remarks.strip():
            raise Refusal("A port-out's rejection takes no remarks, which could reveal a customer.")
        port_out.withdraw_order(actor, request, "rejected")
    request.committed_on = None
    history.send_reason(actor, request, _reason(request, Reason.Kind.REJECT, code), remarks)
    return request


@transaction.atomic
def put_in_jeopardy(
    *, actor: Actor, request: CarrierRequest, code: str, remarks: str = "", version: int = 0
) -> CarrierRequest:
    """Warn that the committed date is at risk."""
    _begin(actor, request, version)
    _need_foc(request)
    history.send_reason(actor, request, _reason(request, Reason.Kind.JEOPARDY, code), remarks)
    return request


def _reason(request: CarrierRequest, kind: str, code: str) -> Reason:
    if request.kind != Kind.PORT_IN:
        return find_reason(request.account, kind, code)
    news = "rejected the request" if kind == Reason.Kind.REJECT else "may miss the date"
    return Reason(kind=kind, code=code.strip(), text=f"The other carrier {news}.")


@transaction.atomic
def complete_request(
    *, actor: Actor, request: CarrierRequest, completed_on: date | None = None, version: int = 0
) -> CarrierRequest:
    """Complete its order as of the day that the work was done, by default today."""
    _begin(actor, request, version)
    committed_on, day = _need_foc(request), completed_on or clock.today()
    if day > clock.today():
        raise Refusal("A request is completed only once the work is done, not ahead of it.")
    if day < committed_on:
        raise Refusal(f"{request} is confirmed for {format_day(committed_on)}, and not before.")
    _COMPLETE[request.kind](actor, request, day)
    request.state, request.closed_on, request.passcode = State.COMPLETED, day, ""
    request.save()
    history.send_notice(actor, request, Notice.Kind.COMPLETION, f"Completed on {format_day(day)}.")
    return request
