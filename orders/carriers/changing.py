"""The supplements that all requests share, a new date and cancellation, and an ASR's lapse."""

import logging
from datetime import date

from django.db import transaction

from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.money import format_cents
from common.periods import format_day
from orders.carriers import access_requests, history, port_in, port_out
from orders.carriers.contents import content_of
from orders.carriers.driving import cancel_order_of
from orders.carriers.models import CONFIRMED_STATES, CarrierRequest, Notice, Version
from orders.carriers.responding import is_our_delay
from orders.charges.charging import record_charges
from orders.workflow.drafting import require_staff

logger = logging.getLogger(__name__)

Kind = CarrierRequest.Kind


def _begin(actor: Actor, request: CarrierRequest) -> None:
    if request.kind == Kind.PORT_IN:
        require_staff(actor, "change a port-in")
    history.lock_open(request)


@transaction.atomic
def change_due_date(
    *, actor: Actor, request: CarrierRequest, desired_on: date, version: int = 0
) -> CarrierRequest:
    """SUP 2. The request then waits for a new FOC."""
    _begin(actor, request)
    if desired_on < clock.today():
        raise Refusal("The desired due date has passed.")
    content = content_of(request).but(desired_on=desired_on, remarks="")
    if request.kind == Kind.ACCESS:
        access_requests.change_date(actor, request, content, version)
    else:
        module = port_out if request.kind == Kind.PORT_OUT else port_in
        module.change_date(actor, request, content, version)
    return request


@transaction.atomic
def cancel_request(
    *,
    actor: Actor,
    request: CarrierRequest,
    reason: str,
    waive_fee: bool = False,
    version: int = 0,
) -> CarrierRequest:
    """SUP 1. `access_requests.cancellation_charge` tells beforehand what it costs."""
    if waive_fee:
        actor.require(Permission.OVERRIDE_RULES)
    if not reason.strip():
        raise Refusal("Give a reason.")
    _begin(actor, request)
    content = content_of(request).but(remarks=reason)
    history.add_version(actor, request, content, Version.Sup.CANCEL, version)
    _cancel(actor, request, f"Canceled: {reason.strip().rstrip('.')}.", waive_fee=waive_fee)
    return request


def _cancel(actor: Actor, request: CarrierRequest, text: str, *, waive_fee: bool = False) -> None:
    cancel_order_of(actor, request, "canceled")
    if charge := access_requests.cancellation_charge(request):
        fee = f"The cancellation fee of {format_cents(charge.cents)} ({charge.section})"
        if waive_fee:
            summary = f"{request}: {fee} was waived"
            audit.record(
                actor, "request.waived", summary, subject=request, account_id=request.account_id
            )
        else:
            record_charges([charge])
        text += f" {fee} {'is waived' if waive_fee else 'will be on your next bill'}."
    request.state, request.closed_on, request.passcode = request.State.CANCELLED, clock.today(), ""
    request.save()
    history.send_notice(actor, request, Notice.Kind.CANCELLATION, text)


def lapse_requests(*, actor: Actor) -> int:
    """Cancel each confirmed ASR that its customer has not accepted in time. Returns how many."""
    overdue = CarrierRequest.objects.filter(
        kind=Kind.ACCESS, state__in=CONFIRMED_STATES, original_on__lt=clock.today()
    )
    lapsed = 0
    for request in overdue:
        try:
            lapsed += _lapse(actor, request)
        except Refusal as refusal:
            logger.warning("%s could not lapse: %s", request.number, refusal)
    return lapsed


@transaction.atomic
def _lapse(actor: Actor, request: CarrierRequest) -> bool:
    history.lock_open(request)
    last_day = access_requests.lapses_after(request)
    if not (request.is_confirmed and last_day and last_day < clock.today()):
        return False
    if is_our_delay(request):
        return False
    _cancel(actor, request, f"Lapsed: the service was not accepted by {format_day(last_day)}.")
    return True
