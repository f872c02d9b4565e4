"""Carrying out each kind of order line."""

from collections.abc import Callable

from common.errors import Refusal
from common.periods import format_day
from common.phones import parse_number
from orders.inventory.models import Service
from orders.workflow.eligibility import check_offered
from orders.workflow.fulfilment.services import end_service, open_service
from orders.workflow.fulfilment.work import Work
from orders.workflow.models import OrderLine
from tariffs.kinds import FeeEvent, ItemKind
from tariffs.schema.items import ItemSpec


def add(work: Work, line: OrderLine) -> None:
    item = work.edition.item(line.item_code)
    parent_id = line.parent.result_id if line.parent else line.service_id
    parent = Service.objects.get(pk=parent_id) if parent_id else None
    if parent and not parent.starts_on <= work.day <= (parent.ends_on or work.day):
        raise Refusal(f"{parent} is not in service on {format_day(work.day)}.")
    host = work.edition.item(parent.item_code) if parent else None
    check_offered(work.edition, item, work.account.buyer(line.location), host)
    if item.certification and not line.certificate:
        raise Refusal(f"{item.name} needs the customer's certification ({item.section}).")
    if item.kind in (ItemKind.LINE, ItemKind.CIRCUIT) and line.quantity != 1:
        raise Refusal(f"Order each {item.name} separately.")
    if not line.location.services.exists():
        work.note_event(FeeEvent.NEW_LOCATION, line.location)
    count = 1 if item.kind == ItemKind.LINE else item.numbers * line.quantity
    opened = open_service(
        work,
        item,
        line.location,
        parent=parent,
        numbers=[parse_number(str(int(line.number) + offset)) for offset in range(count)],
        number=parent.number if parent else line.number,
        quantity=line.quantity,
        miles=parent.miles if parent else line.miles,
        certificate=line.certificate,
        ends_on=parent.ends_on if parent else None,
    )
    work.installed += opened
    line.result = opened[0]
    line.save(update_fields=["result"])
    if parent not in work.opened:
        _note_order_work(work, item, opened[0])


def remove(work: Work, line: OrderLine) -> None:
    service = line.order.account.services.get(order_lines=line)
    if service in work.ended:
        return
    work.disconnected += end_service(work, service, work.day)
    leaving = work.order.lines.filter(action=line.action, service=service.parent_id)
    if service.parent and not leaving.exists():
        _note_order_work(work, work.edition.item(service.item_code), service)


def _note_order_work(work: Work, item: ItemSpec, service: Service) -> None:
    work.order_classes[service.location].add(item.service_order_class)
    if item.calling_feature and service.parent:
        work.note_event(FeeEvent.FEATURE_CHANGE, service.location, service.parent)


# In the order that they run, so that an order can free what it then uses.
ACTIONS: dict[str, Callable[[Work, OrderLine], None]] = {
    OrderLine.Action.REMOVE: remove,
    OrderLine.Action.ADD: add,
}
