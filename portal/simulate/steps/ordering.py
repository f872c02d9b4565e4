"""The `order` step."""

from datetime import date
from typing import Any

from common.errors import Refusal
from orders.inventory.models import Service
from orders.workflow.changing import change_type
from orders.workflow.drafting import add_item, drop_line, remove_service, start_order
from orders.workflow.eligibility import ON_A_LINE
from orders.workflow.models import Order, OrderLine
from orders.workflow.states import see_through
from portal.simulate.schema import Addition, OrderStep, Removal
from portal.simulate.stage import Stage
from tariffs.kinds import ItemKind

GIVEN = "Taken as given by the scenario"


def play_order(stage: Stage, day: date, step: OrderStep) -> None:
    order = start_order(
        actor=stage.actor,
        account=stage.account,
        kind=_kind(stage, step),
        effective_on=day,
        term_months=step.term_months,
        override_reason=GIVEN,
        waive_termination_reason=GIVEN if step.waive_termination else "",
    )
    for removal in step.remove:
        _remove(stage, order, removal)
    edition = stage.account.catalogue().on(day)
    # A feature may be listed before the line that it goes on.
    for addition in sorted(step.add, key=lambda each: edition.item(each.item).kind in ON_A_LINE):
        if not _change_type(stage, order, addition):
            _add(stage, order, addition)
    see_through(actor=stage.actor, order=order, authorised_by=GIVEN)


def _kind(stage: Stage, step: OrderStep) -> Order.Kind:
    if step.remove:
        is_change = step.add or any(removal.item for removal in step.remove)
        return Order.Kind.CHANGE if is_change else Order.Kind.DISCONNECT
    return Order.Kind.ADD if stage.account.services.exists() else Order.Kind.NEW


def _remove(stage: Stage, order: Order, removal: Removal) -> None:
    day = order.effective_on
    if removal.number and not removal.item:
        service = stage.line(removal.number, day)
    else:
        services = stage.account.services.on(day).filter(item_code=removal.item)
        found = (services.filter(number=removal.number) if removal.number else services).first()
        if found is None:
            raise Refusal(f"There is no {removal.item or 'item'} to remove.")
        service = found
    remove_service(actor=stage.actor, order=order, service=service)


def _change_type(stage: Stage, order: Order, addition: Addition) -> bool:
    """Removing a line and adding another with its number is a change of type."""
    removal = order.lines.filter(
        action=OrderLine.Action.REMOVE, service__kind=ItemKind.LINE, number=addition.number or "-"
    ).first()
    if removal is None or removal.service is None or addition.count != 1:
        return False
    line = removal.service
    common: dict[str, Any] = {"actor": stage.actor, "order": order}
    drop_line(line_id=removal.pk, **common)
    change_type(service=line, item_code=addition.item, certificate=GIVEN, **common)
    held = set(line.children.on(order.effective_on).values_list("item_code", flat=True))
    for code in addition.features:
        if code not in held:
            add_item(item_code=code, on=line, certificate=GIVEN, **common)
    return True


def _add(stage: Stage, order: Order, addition: Addition) -> None:
    item = stage.account.catalogue().on(order.effective_on).item(addition.item)
    if not addition.number and item.kind == ItemKind.LISTING:
        _add_one(stage, order, addition, on=_first_line(stage, order), quantity=addition.count)
        return
    if not addition.number:
        if item.numbers or item.kind in (ItemKind.LINE, *ON_A_LINE):
            raise Refusal(f"{item.name} needs a `number`.")
        _add_one(stage, order, addition, location=stage.location, quantity=addition.count)
        return
    for offset in range(addition.count):
        number = str(int(addition.number) + offset * (item.numbers or 1))
        if item.kind in ON_A_LINE:
            new_line = order.lines.filter(action=OrderLine.Action.ADD, number=number).first()
            _add_one(stage, order, addition, on=new_line or stage.line(number, order.effective_on))
        else:
            _add_one(stage, order, addition, location=stage.location, number=number)


def _first_line(stage: Stage, order: Order) -> Service | OrderLine:
    lines = stage.account.services.on(order.effective_on).filter(kind=ItemKind.LINE)
    new_lines = order.lines.filter(action=OrderLine.Action.ADD).exclude(number="")
    line = lines.order_by("pk").first() or new_lines.first()
    if line is None:
        raise Refusal("A listing needs a line, and the account has none.")
    return line


def _add_one(stage: Stage, order: Order, addition: Addition, **where: Any) -> None:
    common: dict[str, Any] = {"actor": stage.actor, "order": order, "certificate": GIVEN}
    line = add_item(item_code=addition.item, **common, **where)
    for code in addition.features:
        add_item(item_code=code, on=where.get("on", line), **common)


STEPS = {"order": play_order}
