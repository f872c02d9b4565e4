"""Building a draft order."""

from datetime import date
from typing import Any

from django.db import transaction

from common import audit
from common.actors import Actor
from common.errors import Refusal
from common.phones import parse_number
from common.validation import save_valid
from orders.customers.changes import lock_account
from orders.customers.models import Account, Location
from orders.inventory.models import Service
from orders.workflow.eligibility import check_offered
from orders.workflow.models import Order, OrderLine
from tariffs.kinds import ItemKind


def lock_order(order: Order) -> None:
    """Lock the order through its account, and bring it up to date."""
    account = lock_account(order.account_id)
    order.refresh_from_db()
    order.account = account


def lock_draft(order: Order) -> None:
    lock_order(order)
    if order.state != Order.State.DRAFT:
        raise Refusal(f"{order} is {order.state}, and only a draft can be changed.")


@transaction.atomic
def start_order(
    *, actor: Actor, account: Account, kind: str, effective_on: date, **fields: Any
) -> Order:
    """`fields` are those of `Order`, such as `term_months` and `notice_on`."""
    account.catalogue().on(effective_on)
    order = save_valid(
        Order(
            account=account, kind=kind, effective_on=effective_on, created_by=actor.name, **fields
        )
    )
    summary = f"Started order {order.number}: {order.get_kind_display().lower()}"
    audit.record(actor, "order.started", summary, subject=order, account_id=account.pk)
    return order


@transaction.atomic
def add_item(
    *,
    actor: Actor,
    order: Order,
    item_code: str,
    location: Location | None = None,
    on: Service | OrderLine | None = None,
    number: str = "",
    **fields: Any,
) -> OrderLine:
    """Add an item at a location, or `on` a working line or a new line of this order.

    `fields` are those of `OrderLine`, such as `quantity`, `miles` and `certificate`.
    """
    lock_draft(order)
    location = on.location if on else location
    if location is None or location.account_id != order.account_id:
        raise Refusal("Choose one of this account's locations or lines.")
    if isinstance(on, OrderLine) and on.order_id != order.pk:
        raise Refusal("That line is on another order.")
    edition = order.account.catalogue().on(order.effective_on)
    item = edition.item(item_code)
    host = edition.item(on.item_code) if on else None
    check_offered(edition, item, order.account.buyer(location), host)
    if item.kind == ItemKind.LINE or item.numbers:
        if not number:
            raise Refusal(f"{item.name} needs a telephone number.")
        number = parse_number(number)
    return save_valid(
        OrderLine(
            order=order,
            action=OrderLine.Action.ADD,
            location=location,
            item_code=item.code,
            name=item.name,
            number=number,
            service=on if isinstance(on, Service) else None,
            parent=on if isinstance(on, OrderLine) else None,
            **{"quantity": item.minimum_quantity, **fields},
        )
    )


@transaction.atomic
def remove_service(*, actor: Actor, order: Order, service: Service) -> OrderLine:
    """End a line, with all that is on it, or a single feature."""
    lock_draft(order)
    if service.account_id != order.account_id:
        raise Refusal("That service is on another account.")
    if service.kind == ItemKind.PART:
        raise Refusal(f"{service.name} ends only with the service that it is part of.")
    line, _ = order.lines.get_or_create(
        action=OrderLine.Action.REMOVE,
        service=service,
        defaults={
            "location": service.location,
            "item_code": service.item_code,
            "name": service.name,
            "quantity": service.quantity,
            "number": service.number,
        },
    )
    return line
