"""Putting changes to working services on a draft order."""

from django.db import transaction

from common.actors import Actor
from common.errors import Refusal
from common.phones import format_number, parse_number
from common.validation import save_valid
from orders.customers.models import Location
from orders.inventory.models import Service
from orders.workflow.drafting import (
    edition_for,
    lock_draft,
    orderable_item,
    put_line,
    require_staff,
)
from orders.workflow.eligibility import AT_A_LOCATION, can_become, check_offered
from orders.workflow.models import Order, OrderLine
from tariffs.kinds import ItemKind, OrderClass

Action = OrderLine.Action


def _need_whole(service: Service) -> None:
    if service.kind not in AT_A_LOCATION:
        raise Refusal(f"{service.name} goes with its line, so choose the line.")


@transaction.atomic
def change_type(
    *, actor: Actor, order: Order, service: Service, item_code: str, certificate: str = ""
) -> OrderLine:
    """Make a line another type. It keeps its number and the features that still fit."""
    lock_draft(order)
    edition, item = edition_for(order), orderable_item(actor, order, item_code)
    if not can_become(edition.item(service.item_code), item):
        raise Refusal(f"{service} cannot be changed to {item.name}.")
    check_offered(edition, item, order.account.buyer(service.location), None)
    return put_line(
        order,
        Action.CHANGE_TYPE,
        service,
        item_code=item.code,
        name=item.name,
        certificate=certificate,
        details={"was": service.name},
    )


@transaction.atomic
def change_quantity(*, actor: Actor, order: Order, service: Service, quantity: int) -> OrderLine:
    lock_draft(order)
    item = orderable_item(actor, order, service.item_code)
    if item.kind in (ItemKind.LINE, ItemKind.CIRCUIT) or not item.orderable:
        raise Refusal(f"Add or remove each {item.name} separately.")
    if quantity == service.quantity:
        raise Refusal(f"The quantity of {service} is already {quantity}.")
    if item.numbers and quantity > service.quantity:
        raise Refusal(f"More of {item.name} needs more numbers, so add it as a new block.")
    details = {"was": str(service.quantity)}
    return put_line(order, Action.QUANTITY, service, quantity=quantity, details=details)


@transaction.atomic
def sign_term(*, actor: Actor, order: Order, service: Service) -> OrderLine:
    """Put a working service, with what is on it, under the order's term at today's rates."""
    lock_draft(order)
    _need_whole(service)
    return put_line(order, Action.TERM, service)


@transaction.atomic
def keep_trial(*, actor: Actor, order: Order, service: Service) -> OrderLine:
    """Go on with a trial, at the tariff's rates from its end."""
    lock_draft(order)
    if not service.is_on_trial:
        raise Refusal(f"{service} is not on trial.")
    return put_line(order, Action.KEEP, service)


@transaction.atomic
def move_service(
    *, actor: Actor, order: Order, service: Service, to: Location | None = None, miles: int = 0
) -> OrderLine:
    """Move a service to another location, or without `to` within its building."""
    lock_draft(order)
    _need_whole(service)
    if to and to.account_id != order.account_id:
        raise Refusal("Choose one of this account's locations.")
    inside = to is None or to == service.location
    return put_line(
        order,
        Action.MOVE,
        service,
        location=to or service.location,
        miles=0 if inside else miles,
        details={"inside": inside},
    )


@transaction.atomic
def change_number(
    *, actor: Actor, order: Order, service: Service, number: str, number_choice: str = ""
) -> OrderLine:
    lock_draft(order)
    if service.kind != ItemKind.LINE:
        raise Refusal("Only a line's number can be changed.")
    number = parse_number(number)
    if number == service.number:
        raise Refusal(f"{service} already has that number.")
    return put_line(
        order,
        Action.RENUMBER,
        service,
        number=number,
        number_choice=number_choice,
        details={"was": format_number(service.number)},
    )


@transaction.atomic
def transfer_service(*, actor: Actor, order: Order, service: Service, to: Location) -> OrderLine:
    """Hand a service to the order's `to_account`, at one of that account's locations."""
    require_staff(actor, "transfer a service")
    lock_draft(order)
    _need_whole(service)
    if to.account_id != order.to_account_id:
        raise Refusal("Choose a location of the account that takes over.")
    return put_line(order, Action.TRANSFER, service, location=to)


@transaction.atomic
def suspend_service(
    *, actor: Actor, order: Order, service: Service, toll_only: bool = False
) -> OrderLine:
    lock_draft(order)
    _need_whole(service)
    return put_line(order, Action.SUSPEND, service, details={"toll_only": toll_only})


@transaction.atomic
def restore_service(*, actor: Actor, order: Order, service: Service) -> OrderLine:
    lock_draft(order)
    if service.suspensions.not_ended_before(order.effective_on).filter(for_cause=True).exists():
        require_staff(actor, "restore a service that we suspended")
    return put_line(order, Action.RESTORE, service)


@transaction.atomic
def record_change(
    *,
    actor: Actor,
    order: Order,
    description: str,
    location: Location,
    order_class: OrderClass = OrderClass.RECORD,
) -> OrderLine:
    """Work that changes no service, such as a new billing name. It brings only the order fee."""
    lock_draft(order)
    _need_own(order, location)
    return save_valid(
        OrderLine(
            order=order,
            action=Action.RECORD,
            location=location,
            name=description,
            details={"order_class": order_class},
        )
    )


@transaction.atomic
def record_fee(
    *,
    actor: Actor,
    order: Order,
    item_code: str,
    location: Location,
    quantity: int = 1,
    service: Service | None = None,
) -> OrderLine:
    """Charge one of the tariff's fees for work that no other kind of order line covers."""
    require_staff(actor, "record a fee")
    lock_draft(order)
    location = service.location if service else location
    _need_own(order, location)
    item = edition_for(order).item(item_code)
    if item.kind != ItemKind.FEE or item.withdrawn:
        raise Refusal(f"{item.name} is not a fee that can be charged.")
    return save_valid(
        OrderLine(
            order=order,
            action=Action.FEE,
            location=location,
            item_code=item.code,
            name=item.name,
            quantity=quantity,
            service=service,
            number=service.number if service else "",
        )
    )


def _need_own(order: Order, location: Location) -> None:
    if location.account_id != order.account_id:
        raise Refusal("Choose one of this account's locations or lines.")
