"""Our request to another carrier for a new customer's numbers."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby
from typing import Any

from django.db import transaction

from common import clock
from common.actors import Actor
from common.errors import Refusal
from common.models import Counter
from common.pdf import data_uri, render_pdf
from common.periods import format_day
from orders.carriers import history
from orders.carriers.contents import PortIn, content_of
from orders.carriers.driving import complete_on, driving, empty_draft, order_of
from orders.carriers.models import CarrierRequest, Notice, Version
from orders.carriers.port_clock import port_clock
from orders.carriers.wording import lsr_facts
from orders.customers.changes import lock_account
from orders.customers.models import Account, Location
from orders.inventory.models import Service
from orders.numbers.availability import check_not_in_service
from orders.numbers.porting import mark_ported_in
from orders.numbers.reserving import describe
from orders.presubscription.models import Method
from orders.presubscription.verification import Consent, check_consent
from orders.workflow.amending import reschedule_order
from orders.workflow.drafting import add_item, edition_for, require_staff
from orders.workflow.models import Order
from orders.workflow.states import submit_order
from tariffs.kinds import ItemKind
from tariffs.schema.items import ItemSpec

Quote = dict[str, Any] | None
CONSENT_METHODS = (Method.LETTER, Method.E_SIGNED, Method.THIRD_PARTY)


@transaction.atomic
def request_port_in(
    *, actor: Actor, account: Account, port: PortIn, passcode: str = "", quote: Quote = None
) -> CarrierRequest:
    """`passcode` is the customer's with the other carrier. `quote` is kept on the order."""
    require_staff(actor, "request a port-in")
    account = lock_account(account.pk)
    pon = f"PI{Counter.take('port-in')[0]:06d}"
    request = history.open_request(account, CarrierRequest.Kind.PORT_IN, pon, port)
    history.add_version(actor, request, port)
    _draw_up(actor, request, port, passcode, quote)
    return request


@transaction.atomic
def supplement_port_in(
    *,
    actor: Actor,
    request: CarrierRequest,
    port: PortIn,
    passcode: str = "",
    quote: Quote = None,
    version: int = 0,
) -> CarrierRequest:
    """An empty `passcode` keeps the one given before."""
    require_staff(actor, "change a port-in")
    if request.kind != CarrierRequest.Kind.PORT_IN:
        raise Refusal(f"{request} is not a port-in.")
    history.lock_open(request)
    history.add_version(actor, request, port, Version.Sup.OTHER, version)
    _draw_up(actor, request, port, passcode, quote)
    return request


def change_date(actor: Actor, request: CarrierRequest, port: PortIn, version: int) -> None:
    history.add_version(actor, request, port, Version.Sup.NEW_DATE, version)
    reschedule_order(actor=actor, order=order_of(request), effective_on=port.desired_on)
    _send(actor, request, port)


def _draw_up(
    actor: Actor, request: CarrierRequest, port: PortIn, passcode: str, quote: Quote
) -> None:
    account = request.account
    if port.consent_method not in CONSENT_METHODS:
        raise Refusal("A port-in needs a letter of agency, or a third party's verification.")
    consent = Consent(
        port.consent_method, port.authorised_by, port.authorised_on, port.consent_reference
    )
    check_consent(actor, consent, [Service(account=account, number=n) for n in port.numbers])
    if port.desired_on < clock.today():
        raise Refusal("The desired due date has passed.")
    edition = account.catalogue().on(port.desired_on)
    if edition.item(port.item_code).kind != ItemKind.LINE:
        raise Refusal("Choose a type of line for the numbers.")
    check_not_in_service(port.numbers, port.desired_on)
    kind = Order.Kind.ADD if account.services.exists() else Order.Kind.NEW
    order = empty_draft(actor, request, kind, port.term_months)
    common: dict[str, Any] = {"actor": actor, "order": order}
    location = account.locations.filter(pk=port.location_id).first()
    for number in port.numbers[:1] if port.block_code else port.numbers:
        line = add_item(item_code=port.item_code, location=location, number=number, **common)
        for code in port.features:
            add_item(item_code=code, on=line, **common)
    if port.block_code:
        _add_blocks(actor, order, line.location, edition.item(port.block_code), port.numbers[1:])
    with driving():
        submit_order(authorised_by=port.authorised_by, quote=quote, **common)
    request.passcode = passcode.strip() or request.passcode
    history.index_numbers(request, port.numbers)
    _send(actor, request, port)


def _add_blocks(
    actor: Actor, order: Order, location: Location, item: ItemSpec, numbers: Sequence[str]
) -> None:
    """A tariff may sell the first block as a service of its own, which later blocks need."""
    if not item.numbers or not numbers:
        raise Refusal("Choose a block of numbers, and list its numbers after the line's own.")
    rest, shares = sorted(numbers), []
    openers = [each for each in map(edition_for(order).item, item.needs) if each.numbers]
    present = location.services.on(order.effective_on).filter(item_code__in=item.needs)
    if openers and not present.exists():
        size = openers[0].numbers
        shares, rest = [(openers[0], rest[:size])], rest[size:]
    for block, share in (*shares, (item, rest)):
        for first, count in _runs(block, share):
            where: dict[str, Any] = {"location": location, "number": first, "quantity": count}
            add_item(actor=actor, order=order, item_code=block.code, **where)


def _runs(item: ItemSpec, numbers: list[str]) -> Iterator[tuple[str, int]]:
    """The first number of each consecutive run, and how many blocks it makes."""
    for _, pairs in groupby(enumerate(numbers), lambda pair: int(pair[1]) - pair[0]):
        run = [number for _, number in pairs]
        if len(run) % item.numbers:
            raise Refusal(f"{describe(run)}: {item.name} takes {item.numbers} numbers in a row.")
        yield run[0], len(run) // item.numbers


def _send(actor: Actor, request: CarrierRequest, port: PortIn) -> None:
    edition = request.account.catalogue().on(clock.today())
    request.summary = f"{describe(port.numbers)} from {port.other_carrier}"[:200]
    request.is_simple = len(port.numbers) == 1
    request.foc_due_at, request.standard_on = port_clock(
        clock.now(), edition.state, edition.is_business_day, is_simple=request.is_simple
    )
    request.save()
    text = (
        f"We are asking {port.other_carrier} to move {describe(port.numbers)} to us on"
        f" {format_day(port.desired_on)}. Keep that service until we tell you that it has moved."
    )
    history.send_notice(actor, request, Notice.Kind.ACKNOWLEDGMENT, text)


def confirm(actor: Actor, request: CarrierRequest, day: date) -> None:
    """The other carrier's FOC is a fact, so a deposit holds up only the completion."""
    reschedule_order(actor=actor, order=order_of(request), effective_on=day)


def complete(actor: Actor, request: CarrierRequest, day: date) -> None:
    port = content_of(request)
    complete_on(actor, order_of(request), day)
    mark_ported_in(actor=actor, numbers=port.numbers, day=day, carrier=port.other_carrier)


def request_pdf(request: CarrierRequest) -> bytes:
    """The latest version, as the other carrier gets it."""
    version = request.versions.get(number=request.version)
    port = content_of(request, version)
    context = {"record": request, "version": version, "port": port, "facts": lsr_facts(port)}
    return _pdf("carriers/lsr_pdf.html", "Local service request", request.account, context)


def letter_pdf(account: Account) -> bytes:
    """The letter of agency, for the customer to fill in and sign."""
    return _pdf("carriers/letter_pdf.html", "Letter of agency", account, {})


def _pdf(template: str, title: str, account: Account, context: dict[str, Any]) -> bytes:
    company = account.tariff.company
    page = {"title": title, "account": account, "company": company, "logo": data_uri(company.logo)}
    return render_pdf(template, page | context)
