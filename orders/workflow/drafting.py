"""Building a draft order: its terms, and what it adds and removes."""

from datetime import date, timedelta
from typing import Any

from django.db import transaction

from common import audit, clock
from common.actors import Actor, Permission
from common.errors import NotPermitted, Refusal
from common.periods import add_months
from common.phones import parse_number
from common.validation import save_valid
from orders.customers.changes import lock_accounts
from orders.customers.models import Account, Location
from orders.inventory.models import Service
from orders.workflow.access_work import BY_ASR, check_no_asr_needed
from orders.workflow.eligibility import check_offered
from orders.workflow.models import Order, OrderLine
from tariffs.kinds import ItemKind
from tariffs.pricing.edition import Edition
from tariffs.schema.items import ItemSpec

OVERRIDES = {
    "override_reason": "notice periods and number rules lifted",
    "waive_charges_reason": "order charges waived",
    "waive_termination_reason": "termination charge waived",
}
MOST_YEARS_AHEAD = 3
FURTHEST_FOR_CUSTOMERS = timedelta(days=366)
STAFF_FIELDS = (
    "notice_on",
    "for_cause",
    "to_account",
    "deposit_required_cents",
    "deposit_received_cents",
    "advance_required_cents",
    "advance_received_cents",
)


def is_staff(actor: Actor) -> bool:
    """Customers and carriers hold no permission."""
    return bool(actor.permissions)


def require_staff(actor: Actor, what: str) -> None:
    if not is_staff(actor):
        raise NotPermitted(f"Only our staff can {what}. Please call us.")


def lock_order(order: Order) -> None:
    """Lock the order through its account, or both accounts of a transfer, and refresh it."""
    accounts = lock_accounts(filter(None, (order.account_id, order.to_account_id)))
    order.refresh_from_db()
    order.account = next(account for account in accounts if account.pk == order.account_id)


def lock_draft(order: Order) -> None:
    lock_order(order)
    if order.state != Order.State.DRAFT:
        raise Refusal(f"{order} is {order.status}, and only a draft can be changed.")


def edition_for(order: Order) -> Edition:
    return order.account.catalogue().on(order.effective_on)


def record_order(actor: Actor, order: Order, event: str, summary: str, **more: Any) -> int:
    """Add to the order's history. Returns the entry's id."""
    return audit.record(
        actor, f"order.{event}", summary, subject=order, account_id=order.account_id, **more
    ).pk


@transaction.atomic
def start_order(
    *, actor: Actor, account: Account, kind: str, effective_on: date, **fields: Any
) -> Order:
    """`fields` are those of `Order`, such as `term_months`, `notice_on` and `to_account`."""
    if any(fields.get(name) for name in OVERRIDES):
        actor.require(Permission.OVERRIDE_RULES)
    fields.setdefault("source", Order.Source.DESK if is_staff(actor) else Order.Source.CUSTOMER)
    order = Order(
        account=account, kind=kind, effective_on=effective_on, created_by=actor.name, **fields
    )
    _check_terms(actor, order, fields)
    save_valid(order)
    summary = f"Started order {order.number}: {order.get_kind_display().lower()}"
    lifted = [f"{words} ({fields[name]})" for name, words in OVERRIDES.items() if fields.get(name)]
    record_order(actor, order, "started", "; ".join([summary, *lifted]))
    return order


@transaction.atomic
def update_draft(*, actor: Actor, order: Order, **fields: Any) -> Order:
    """Change `effective_on`, `term_months`, `instalment_months`, `notice_on` or `note`."""
    fixed = set(fields) - {"effective_on", "term_months", "instalment_months", "notice_on", "note"}
    if fixed:
        raise Refusal(f"An order's {', '.join(sorted(fixed))} cannot be changed this way.")
    lock_draft(order)
    audit.assign(order, **fields)
    _check_terms(actor, order, fields)
    return save_valid(order)


def check_date(order: Order) -> None:
    """A date far ahead is a slip, and its quote would have to price every month until then."""
    edition_for(order)
    if order.effective_on > add_months(clock.today(), 12 * MOST_YEARS_AHEAD):
        raise Refusal(f"A service date can be at most {MOST_YEARS_AHEAD} years ahead.")


def _check_terms(actor: Actor, order: Order, given: dict[str, Any]) -> None:
    check_date(order)
    if any(given.get(name) for name in STAFF_FIELDS):
        require_staff(actor, "set those terms of an order")
    if order.effective_on < clock.today() and order.source != Order.Source.CARRIER:
        require_staff(actor, "date an order in the past")
    is_far_ahead = order.effective_on > clock.today() + FURTHEST_FOR_CUSTOMERS
    if is_far_ahead and order.source != Order.Source.CARRIER:
        require_staff(actor, "date an order more than a year ahead")
    if order.notice_on and order.notice_on > clock.today():
        raise Refusal("The day that notice was given cannot be in the future.")
    if (order.kind == Order.Kind.TRANSFER) != bool(order.to_account):
        raise Refusal("A transfer, and no other order, names the account that takes over.")
    if order.to_account == order.account:
        raise Refusal("Choose another account to transfer to.")
    if order.to_account and order.to_account.tariff_id != order.account.tariff_id:
        raise Refusal(f"{order.to_account} is under another tariff.")


def needs_staff(item: ItemSpec) -> bool:
    """A customer's own word is no certification: staff must see the proof."""
    return item.staff_only or item.certification


def orderable_item(actor: Actor, order: Order, code: str) -> ItemSpec:
    item = edition_for(order).item(code)
    if needs_staff(item):
        require_staff(actor, f"order {item.name}")
    return item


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

    `fields` are those of `OrderLine`: `quantity`, `miles`, `certificate`, `number_choice`,
    `promotion` and `details`.
    """
    lock_draft(order)
    location = on.location if on else location
    if location is None or location.account_id != order.account_id:
        raise Refusal("Choose one of this account's locations or lines.")
    if isinstance(on, OrderLine) and (on.order_id, on.action) != (order.pk, OrderLine.Action.ADD):
        raise Refusal("That is not a new line of this order.")
    edition, item = edition_for(order), orderable_item(actor, order, item_code)
    host = edition.item(type_after(order, on)) if on else None
    check_offered(edition, item, order.account.buyer(location), host)
    check_no_asr_needed(order, item, host)
    # Zero is a real distance, between two ends in one wire center, so it cannot be the default.
    if item.mileage and fields.get("miles") is None:
        raise Refusal(f"{item.name} is priced by the mile, so it needs both of its ends.")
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
            **{"quantity": 1 if item.kind == ItemKind.LINE else item.minimum_quantity, **fields},
        )
    )


def type_after(order: Order, line: Service | OrderLine) -> str:
    """The line's item, once any change of type on this order is made."""
    if isinstance(line, Service):
        change = order.lines.filter(action=OrderLine.Action.CHANGE_TYPE, service=line).first()
        return (change or line).item_code
    return line.item_code


def put_line(order: Order, action: str, service: Service, **fields: Any) -> OrderLine:
    """Put work on a service onto a locked draft, in place of any of the same kind."""
    if service.account_id != order.account_id:
        raise Refusal("That service is on another account.")
    if service.kind == ItemKind.PART:
        raise Refusal(f"{service.name} changes only with the service that it is part of.")
    if action in BY_ASR:
        check_no_asr_needed(order, edition_for(order).item(service.item_code))
    line = order.lines.filter(action=action, service=service).first()
    values = {
        "location": service.location,
        "item_code": service.item_code,
        "name": service.name,
        "quantity": service.quantity,
        "number": service.number,
        **fields,
    }
    return save_valid(
        OrderLine(order=order, action=action, service=service, **values)
        if line is None
        else _with(line, values)
    )


def _with(line: OrderLine, values: dict[str, Any]) -> OrderLine:
    for name, value in values.items():
        setattr(line, name, value)
    return line


@transaction.atomic
def remove_service(*, actor: Actor, order: Order, service: Service) -> OrderLine:
    """End a line, with all that is on it, or a single feature."""
    lock_draft(order)
    if service.kind == ItemKind.LISTING and service.parent_id is None:
        raise Refusal(f"{service.name} ends only with the location's last line.")
    return put_line(order, OrderLine.Action.REMOVE, service)


@transaction.atomic
def drop_line(*, actor: Actor, order: Order, line_id: int) -> None:
    """Take a line, with anything added on it, off a draft."""
    lock_draft(order)
    order.lines.filter(pk=line_id).delete()
