"""Another carrier's request to take our customer's numbers."""

from datetime import date

from django.db import transaction

from common import audit, clock
from common.actors import Actor
from common.errors import Refusal
from common.periods import format_day
from orders.carriers import history, port_checks
from orders.carriers.contents import Lsr, content_of
from orders.carriers.driving import cancel_order_of, complete_on, confirm_for, driving, order_of
from orders.carriers.models import CarrierRequest, Notice, Reason, Version
from orders.carriers.port_clock import port_clock
from orders.carriers.reasons import find_reason
from orders.charges.charging import FeePricer, record_charges
from orders.customers.changes import lock_accounts
from orders.customers.models import Account
from orders.customers.notices import notify_address_of_record
from orders.inventory.models import Service
from orders.numbers.porting import mark_ported_out
from orders.numbers.reserving import describe
from orders.workflow.drafting import remove_service, start_order
from orders.workflow.models import Order
from orders.workflow.states import submit_order
from tariffs.kinds import CustomerClass, FeeEvent

Held = dict[str, Service]


@transaction.atomic
def receive_lsr(
    *,
    actor: Actor,
    account: Account,
    pon: str,
    lsr: Lsr,
    passcode: str = "",
    is_manual: bool = False,
    version: int = 0,
) -> CarrierRequest:
    """Take in and charge for a carrier's request. One that fails its check is returned rejected."""
    if account.customer_class != CustomerClass.CARRIER:
        raise Refusal("Only a carrier's account can send an LSR.")
    lock_accounts([account.pk, *_end_users(lsr)])
    kind = CarrierRequest.Kind.PORT_OUT
    request = history.open_request(account, kind, pon, lsr, is_manual=is_manual)
    history.add_version(actor, request, lsr, number=version)
    _take_in(actor, request, lsr, passcode)
    return request


@transaction.atomic
def supplement_lsr(
    *, actor: Actor, request: CarrierRequest, lsr: Lsr, passcode: str = "", version: int = 0
) -> CarrierRequest:
    """SUP 3: the whole request again, checked afresh."""
    if request.kind != CarrierRequest.Kind.PORT_OUT:
        raise Refusal(f"{request} is not a port-out.")
    history.lock_open(request, *_end_users(lsr))
    history.add_version(actor, request, lsr, Version.Sup.OTHER, version)
    _take_in(actor, request, lsr, passcode)
    return request


def change_date(actor: Actor, request: CarrierRequest, lsr: Lsr, version: int) -> None:
    """The passcode is not asked for again, so only a request that has passed may do this."""
    if request.state == request.State.REJECTED:
        raise Refusal(f"{request} was rejected. Correct it with a full supplement.")
    history.add_version(actor, request, lsr, Version.Sup.NEW_DATE, version)
    _take_in(actor, request, lsr, passcode=None)


def _holders(lsr: Lsr) -> Held:
    return port_checks.holders(lsr.numbers, max(lsr.desired_on, clock.today()))


def _end_users(lsr: Lsr) -> set[int]:
    return {service.account_id for service in _holders(lsr).values()}


def _take_in(actor: Actor, request: CarrierRequest, lsr: Lsr, passcode: str | None) -> None:
    held = _holders(lsr)
    withdraw_order(actor, request, "supplemented")
    if passcode is not None:
        request.end_user = next((service.account for service in held.values()), None)
    request.summary = describe(lsr.numbers)
    request.is_simple, request.foc_due_at, request.standard_on = False, None, None
    _charge(request, lines=len(set(held.values())) + len(lsr.numbers) - len(held))
    request.save()
    history.index_numbers(request, lsr.numbers)
    history.acknowledge(actor, request)
    code = port_checks.fault_in_request(lsr)
    if not code and passcode is not None:
        code = port_checks.fault_in_identity(actor, request, lsr, held, passcode)
    if code := code or port_checks.fault_in_lines(request, lsr.numbers, held, lsr.desired_on):
        history.send_reason(actor, request, find_reason(request.account, Reason.Kind.REJECT, code))
    else:
        _start_clock(actor, request, lsr, held)


def _start_clock(actor: Actor, request: CarrierRequest, lsr: Lsr, held: Held) -> None:
    line = held[lsr.numbers[0]]
    edition = line.account.catalogue().on(clock.today())
    request.is_simple = port_checks.is_simple(held, lsr.desired_on)
    request.foc_due_at, request.standard_on = port_clock(
        clock.now(), line.location.state, edition.is_business_day, is_simple=request.is_simple
    )
    request.save()
    news = (
        f"{request.account.name} has asked to take over {request.summary}"
        f" on {format_day(lsr.desired_on)}."
    )
    audit.record(actor, "port_out.requested", news, subject=request, account_id=line.account_id)
    notify_address_of_record(account=line.account, change=news)


def _charge(request: CarrierRequest, lines: int) -> None:
    """The order is charged once. A supplement pays only for lines beyond those charged."""
    more = lines - request.lines_billed
    if more <= 0:
        return
    pricer, by_hand = FeePricer(request.account, clock.today()), request.is_manual
    charges = []
    if not request.lines_billed:
        charges += pricer.event(FeeEvent.LSR_ORDER_MANUAL if by_hand else FeeEvent.LSR_ORDER)
    line_event = FeeEvent.LSR_LINE_MANUAL if by_hand else FeeEvent.LSR_LINE
    charges += pricer.event(line_event, quantity=more)
    for position, charge in enumerate(charges):
        charge.description += f", PON {request.pon}"
        charge.source = f"request:{request.pk}:{request.version}:{position}"
    record_charges(charges)
    request.lines_billed = lines


def withdraw_order(actor: Actor, request: CarrierRequest, reason: str) -> None:
    """The next FOC makes a new order, since a supplement may name another customer's numbers."""
    cancel_order_of(actor, request, reason)
    request.order = None


def _recheck(request: CarrierRequest, lsr: Lsr, day: date) -> list[Service]:
    held = port_checks.holders(lsr.numbers, day)
    if code := port_checks.fault_in_lines(request, lsr.numbers, held, day):
        reason = find_reason(request.account, Reason.Kind.REJECT, code)
        raise Refusal(f"The request no longer passes, so reject it with {reason}")
    return list(dict.fromkeys(held.values()))


def confirm(actor: Actor, request: CarrierRequest, day: date) -> None:
    lsr = content_of(request)
    services = _recheck(request, lsr, day)
    if request.order is None:
        request.order = start_order(
            actor=actor,
            account=services[0].account,
            kind=Order.Kind.DISCONNECT,
            source=Order.Source.CARRIER,
            effective_on=day,
            note=f"{request} to {request.account.name}",
        )
        for service in services:
            remove_service(actor=actor, order=request.order, service=service)
        with driving():
            agent = f"{request.account.name[:150]}, as the customer's agent"
            submit_order(actor=actor, order=request.order, authorised_by=agent)
    confirm_for(actor, request.order, day)


def complete(actor: Actor, request: CarrierRequest, day: date) -> None:
    lsr, order = content_of(request), order_of(request)
    ordered = {line.service.as_of(day) for line in order.lines.all() if line.service}
    if set(_recheck(request, lsr, day)) != ordered:
        raise Refusal("The numbers are no longer on the lines that were confirmed. Reject it.")
    complete_on(actor, order, day)
    mark_ported_out(actor=actor, numbers=lsr.numbers, day=day, carrier=request.account.name)
    text = (
        f"{request.summary} moved to {request.account.name} on {format_day(day)}, which was the"
        " last day of that service with us. If you did not ask for this, call us at once."
    )
    history.send_notice(actor, request, Notice.Kind.LOSS, text)
