"""Carrying out additions and removals."""

from datetime import date, timedelta
from typing import Any

from common.errors import Refusal
from common.periods import DAY, format_day
from common.phones import parse_number
from orders.customers.changes import note_change
from orders.customers.models import Location
from orders.inventory.models import Service
from orders.numbers.assigning import assign_numbers
from orders.workflow.eligibility import check_offered, displaces, fits
from orders.workflow.fulfilment.notice import check_contract_notice
from orders.workflow.fulfilment.services import end_service, open_alone, open_service
from orders.workflow.fulfilment.work import Work
from orders.workflow.models import OrderLine
from orders.workflow.trials import why_no_trial
from tariffs.kinds import FeeEvent, ItemKind
from tariffs.schema.items import ItemSpec

Action = OrderLine.Action


def add(work: Work, line: OrderLine) -> Service:
    item = work.edition.item(line.item_code)
    parent = line.parent.result if line.parent else line.service and work.service_of(line)
    if parent and parent in work.ended:
        raise Refusal(f"{parent} is being removed, so nothing can be added to it.")
    location = parent.location if parent else line.location
    host = work.edition.item(parent.item_code) if parent else None
    check_offered(work.edition, item, work.account.buyer(location), host)
    check_certified(item, line)
    if item.kind in (ItemKind.LINE, ItemKind.CIRCUIT) and line.quantity != 1:
        raise Refusal(f"Order each {item.name} separately.")
    fields = {"ends_on": parent.ends_on if parent else None} | _trial(work, line, location, parent)
    is_free = bool(line.promotion and line.promotion.waives_one_time) or (
        item.free_first_time and not had_before(item.code, location, parent)
    )
    if not is_free:
        note_new_location(work, location)
    count = 1 if item.kind == ItemKind.LINE else item.numbers * line.quantity
    opened = open_service(
        work,
        item,
        location,
        parent=parent,
        numbers=[parse_number(str(int(line.number) + offset)) for offset in range(count)],
        number=parent.number if parent else line.number,
        quantity=line.quantity,
        miles=parent.miles if parent else line.miles,
        certificate=line.certificate,
        **fields,
    )
    service = opened[0]
    if line.number_choice:
        work.note_event(FeeEvent(line.number_choice), location, service)
    if not is_free:
        work.installed += opened
        if line.service_id:
            work.added_later.append(service)
        if not line.parent:
            note_order_work(work, item, service)
    if parent:
        trial_ends_on = _last_day_of_trial(work, line) if line.promotion else None
        _carry_through_later_changes(work, service, trial_ends_on)
    return service


def check_certified(item: ItemSpec, line: OrderLine) -> None:
    if item.certification and not line.certificate.strip():
        raise Refusal(f"{item.name} needs the customer's certification ({item.section}).")


def note_new_location(work: Work, location: Location) -> None:
    if not location.services.real().exists():
        work.note_event(FeeEvent.NEW_LOCATION, location)


def note_order_work(work: Work, item: ItemSpec, service: Service) -> None:
    work.note_order_work(service.location, item.service_order_class)
    if item.calling_feature and service.parent:
        work.note_event(FeeEvent.FEATURE_CHANGE, service.location, service.parent)


def had_before(
    code: str, location: Location, line: Service | None, but: Service | None = None
) -> bool:
    """Whether the line, through all its changes, or else the location, ever had the item."""
    lineage = []
    while line and line.account_id == location.account_id:
        lineage.append(line)
        line = line.follows
    places = Service.objects.filter(parent__in=lineage) if lineage else location.services.all()
    return places.real().filter(item_code=code).exclude(pk=but.pk if but else 0).exists()


def _last_day_of_trial(work: Work, line: OrderLine) -> date:
    return work.day + timedelta(days=line.promotion.days if line.promotion else 0) - DAY


def _trial(
    work: Work, line: OrderLine, location: Location, parent: Service | None
) -> dict[str, Any]:
    promotion = line.promotion
    if promotion is None:
        return {}
    if promotion.item_code != line.item_code:
        raise Refusal(f"{promotion} is not a trial of {line.name}.")
    if reason := why_no_trial(promotion, location, work.day, work.order.pk):
        raise Refusal(f"{promotion} {reason}.")
    last_day = _last_day_of_trial(work, line)
    return {
        "promotion": promotion,
        "free_until": last_day if promotion.waives_monthly else None,
        "ends_on": min(last_day, (parent and parent.ends_on) or last_day),
    }


def _carry_through_later_changes(work: Work, feature: Service, until: date | None) -> None:
    """A feature added now stays on a line that is already due to move or change type."""
    item = work.edition.item(feature.item_code)
    line = feature.parent.successor() if feature.parent else None
    if line is None or line.account_id != feature.account_id or (until and until < line.starts_on):
        return
    host = work.edition.item(line.item_code)
    if not fits(item, host) or displaces(host, item):
        return
    Service.objects.filter(pk=feature.pk).update(ended_by=line.opened_by)
    inherited = ("quantity", "certificate", "minimum_ends_on", "promotion", "free_until")
    later = open_alone(
        work,
        item,
        line.location,
        parent=line,
        follows=feature,
        continuous_since=feature.continuous_since or feature.starts_on,
        starts_on=line.starts_on,
        ends_on=min(filter(None, (line.ends_on, until)), default=None),
        miles=line.miles,
        **{name: getattr(feature, name) for name in inherited},
    )
    _carry_through_later_changes(work, later, until)


def remove(work: Work, line: OrderLine) -> None:
    named = work.account.services.get(order_lines=line)
    service = named.as_of(work.day)
    if service in work.ended:
        return
    item = work.edition.item(service.item_code)
    others = work.order.lines.exclude(pk=line.pk)
    on_its_line = set(others.filter(service=named.parent_id or 0).values_list("action", flat=True))
    if Action.REMOVE in on_its_line:
        return
    was_on_trial = service.is_on_trial
    check_contract_notice(work, service)
    swapped = _is_swapped(work, named, item)
    yields = swapped or on_its_line & {Action.CHANGE_TYPE, Action.MOVE, Action.TRANSFER}
    ended = end_service(work, service, work.day - DAY if yields else work.day)
    if was_on_trial:
        return
    if not swapped:
        work.disconnected += ended
    leaves_with_move = on_its_line & {Action.MOVE, Action.TRANSFER}
    if service.parent and not item.free_first_time and not leaves_with_move:
        note_order_work(work, item, service)


def _is_swapped(work: Work, service: Service, item: ItemSpec) -> bool:
    """Whether the order adds something in its place, with which it must not share a day."""
    additions = work.order.lines.filter(action=Action.ADD, parent=None, service=service.parent_id)
    return any(
        displaces(work.edition.item(added.item_code), item)
        for added in additions.filter(location=service.location_id)
    )


def keep(work: Work, line: OrderLine) -> Service:
    service = work.account.services.get(order_lines=line).as_of(work.day)
    last_day = service.ends_on
    if not service.is_on_trial or last_day is None:
        raise Refusal(f"{service} is not on trial.")
    if work.day > last_day + DAY:
        raise Refusal(f"The trial of {service} ended on {format_day(last_day)}. Order it anew.")
    ends_on = service.parent.ends_on if service.parent else None
    for each in (service, *service.children.filter(ends_on=last_day, ended_by=None)):
        numbers = list(each.assignments.filter(ends_on=last_day).values_list("number", flat=True))
        each.ends_on = ends_on
        each.save(update_fields=["ends_on"])
        assign_numbers(each, numbers, last_day + DAY)
        work.kept.append(each)
    note_change([service.account_id], last_day)
    _carry_through_later_changes(work, service, None)
    return service
