"""Checking an ASR and putting it on a service order."""

from typing import Any

from common.actors import Actor
from common.errors import Refusal
from orders.carriers.contents import Activity, Asr
from orders.customers.accounts import add_location
from orders.customers.models import Account, Location
from orders.inventory.models import Service
from orders.workflow.changing import change_quantity, move_service, record_change
from orders.workflow.drafting import add_item, remove_service
from orders.workflow.models import Order
from tariffs.kinds import CustomerClass, ItemKind
from tariffs.pricing.mileage import circuit_miles
from tariffs.schema.items import ItemSpec

MOST_CIRCUITS = 28
ORDER_KINDS = {
    Activity.NEW: Order.Kind.NEW,
    Activity.CHANGE: Order.Kind.CHANGE,
    Activity.DISCONNECT: Order.Kind.DISCONNECT,
    Activity.INSIDE_MOVE: Order.Kind.MOVE,
    Activity.OUTSIDE_MOVE: Order.Kind.MOVE,
    Activity.RECORD: Order.Kind.RECORD,
}


def service_for(account: Account, asr: Asr) -> Service:
    service = account.services.filter(pk=asr.service_id or 0, parent=None).first()
    if service is None:
        raise Refusal("Choose one of this account's circuits or trunk groups.")
    return service.as_of(asr.desired_on)


def item_for(account: Account, asr: Asr) -> ItemSpec:
    code = asr.item_code if asr.act == Activity.NEW else service_for(account, asr).item_code
    if not code:
        raise Refusal("Choose the service to order.")
    item = account.catalogue().on(asr.desired_on).item(code)
    if not item.access_service:
        raise Refusal(f"{item.name} is not ordered by ASR.")
    return item


def checked(account: Account, asr: Asr) -> Asr:
    """The ASR with its request type filled in, if its fields agree with one another."""
    item, is_carrier = item_for(account, asr), account.customer_class == CustomerClass.CARRIER
    if is_carrier and not asr.ccna:
        raise Refusal("Give the carrier's abbreviation (CCNA).")
    _check_piu(account, asr, item)
    letters = "SE" if item.access_service == "dedicated" else "MA"
    if asr.reqtyp and asr.reqtyp[0] not in letters:
        raise Refusal(f"The request type of {item.name} starts with {' or '.join(letters)}.")
    return asr.but(reqtyp=asr.reqtyp or f"{letters[not is_carrier]}D", acna=asr.acna or asr.ccna)


def _check_piu(account: Account, asr: Asr, item: ItemSpec) -> None:
    if asr.act == Activity.DISCONNECT and asr.piu is not None:
        raise Refusal("A disconnect takes no PIU. Report a new one separately.")
    if item.access_service != "switched":
        if asr.piu:
            raise Refusal(f"{item.name} is wholly intrastate under this tariff, so its PIU is 0.")
    elif asr.act == Activity.NEW and asr.piu is None and not account.piu_reports.exists():
        raise Refusal("Give the percent interstate use (PIU), since none is on file.")


def fill_order(actor: Actor, order: Order, asr: Asr) -> None:
    item = item_for(order.account, asr)
    common: dict[str, Any] = {"actor": actor, "order": order}
    if asr.act == Activity.NEW:
        _add(actor, order, asr, item)
        return
    service = service_for(order.account, asr)
    if not service.in_service(asr.desired_on):
        raise Refusal(f"{service} is not in service on the desired due date.")
    if asr.act == Activity.DISCONNECT:
        remaining = service.quantity - (asr.quantity or service.quantity)
        if remaining < 0:
            raise Refusal(f"{service} has a quantity of only {service.quantity}.")
        if remaining:
            change_quantity(service=service, quantity=remaining, **common)
        else:
            remove_service(service=service, **common)
    elif asr.act == Activity.INSIDE_MOVE:
        move_service(service=service, **common)
    elif asr.act == Activity.OUTSIDE_MOVE:
        to = _location(actor, order.account, asr)
        if to == service.location:
            raise Refusal("The service is at that address. Ask for a move within the building.")
        move_service(service=service, to=to, miles=_miles(asr, item, to), **common)
    elif asr.act == Activity.CHANGE:
        _change_options(actor, order, asr, service)
    if not order.lines.exists():
        if not asr.remarks and asr.piu is None:
            raise Refusal("The request changes nothing. Say in the remarks what should change.")
        description = f"Records of {service}"[:120]
        record_change(description=description, location=service.location, **common)


def _add(actor: Actor, order: Order, asr: Asr, item: ItemSpec) -> None:
    location, quantity = _location(actor, order.account, asr), asr.quantity or 1
    lines, each = (quantity, 1) if item.kind == ItemKind.CIRCUIT else (1, quantity)
    if lines > MOST_CIRCUITS:
        raise Refusal(f"One ASR can order up to {MOST_CIRCUITS} circuits.")
    common: dict[str, Any] = {"actor": actor, "order": order}
    miles = _miles(asr, item, location)
    for _ in range(lines):
        line = add_item(
            item_code=item.code, location=location, quantity=each, miles=miles, **common
        )
        for code in asr.features:
            add_item(item_code=code, on=line, **common)


def _change_options(actor: Actor, order: Order, asr: Asr, service: Service) -> None:
    """The ASR lists the options that the circuit should have afterwards."""
    options = service.children.on(asr.desired_on).filter(kind=ItemKind.FEATURE)
    held = {option.item_code: option for option in options}
    for code, option in held.items():
        if code not in asr.features:
            remove_service(actor=actor, order=order, service=option)
    for code in asr.features:
        if code not in held:
            add_item(actor=actor, order=order, item_code=code, on=service)


def _location(actor: Actor, account: Account, asr: Asr) -> Location:
    if asr.street:
        address = {"street": asr.street, "city": asr.city, "zip_code": asr.zip_code}
        known = account.locations.filter(**address).first()
        return known or add_location(actor=actor, account=account, **address)
    if location := account.locations.filter(pk=asr.location_id or 0).first():
        return location
    raise Refusal("Choose one of this account's premises, or give a new address.")


def _miles(asr: Asr, item: ItemSpec, location: Location) -> int:
    if not item.mileage:
        return 0
    a, exchange = asr.a, location.exchange
    if a is None and exchange and exchange.v is not None and exchange.h is not None:
        a = (exchange.v, exchange.h)
    if a is None or asr.z is None:
        raise Refusal(f"{item.name} is priced by the mile. Give the V and H of both wire centers.")
    return circuit_miles(a, asr.z)
