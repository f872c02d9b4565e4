"""Opening and ending services."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from common.errors import Refusal
from common.periods import DAY, format_day, last_day_of_term
from orders.charges.charging import cancel_charges
from orders.charges.models import OneTimeCharge
from orders.customers.changes import note_change
from orders.customers.models import Location
from orders.inventory.models import Service
from orders.numbers.assigning import assign_numbers, release_numbers
from orders.workflow.fulfilment.work import Work
from orders.workflow.models import Order
from tariffs.kinds import Element, ItemKind
from tariffs.schema.items import ItemSpec, Part


def open_service(
    work: Work,
    item: ItemSpec,
    location: Location,
    *,
    parent: Service | None = None,
    numbers: Sequence[str] = (),
    **fields: Any,
) -> list[Service]:
    """Open a service, then its parts. `fields` are those of `Service`."""
    service = open_alone(work, item, location, parent=parent, numbers=numbers, **fields)
    opened = [service]
    for part in item.parts:
        if quantity := part_quantity(part, service):
            opened += open_service(
                work,
                work.edition.item(part.item),
                location,
                parent=parent or service,
                **{**fields, "quantity": quantity},
            )
    return opened


def part_quantity(part: Part, service: Service) -> int:
    return service.quantity * part.quantity * (service.miles if part.per_mile else 1)


def open_alone(
    work: Work,
    item: ItemSpec,
    location: Location,
    *,
    parent: Service | None = None,
    numbers: Sequence[str] = (),
    **fields: Any,
) -> Service:
    service = Service(
        account=location.account,
        location=location,
        parent=parent,
        item_code=item.code,
        kind=item.kind,
        name=item.name,
        opened_by=work.order,
        **{"starts_on": work.day, "number": parent.number if parent else "", **fields},
    )
    if not service.is_on_trial:
        _set_commitment(work, item, service)
    service.save()
    assign_numbers(service, numbers, service.starts_on)
    if numbers and service.ends_on:
        release_numbers(service, service.ends_on)
    note_change([service.account_id], service.starts_on)
    work.opened.append(service)
    return service


def _set_commitment(work: Work, item: ItemSpec, service: Service) -> None:
    months = item.minimum_months
    if months is None:
        months = work.edition.service.minimum_months
    if months and not service.minimum_ends_on and not service.follows_id:
        service.minimum_ends_on = last_day_of_term(service.starts_on, months)
    if work.order.term_months and not service.term_ends_on:
        service.term_months = work.order.term_months
        service.term_ends_on = last_day_of_term(service.starts_on, service.term_months)
        service.term_rate = filed_rate(work, item, service.location, service.miles)


def filed_rate(work: Work, item: ItemSpec, location: Location, miles: int) -> Decimal | None:
    rate = work.edition.rate(item.code, Element.MONTHLY, location.account.buyer(location, miles))
    return rate.spec.amount if rate else None


def close(work: Work, service: Service, last_day: date) -> None:
    """End one service, and no other."""
    service.ends_on, service.ended_by = max(last_day, service.starts_on - DAY), work.order
    service.save(update_fields=["ends_on", "ended_by"])
    release_numbers(service, last_day)
    service.suspensions.filter(starts_on__gt=last_day).delete()
    service.suspensions.not_ended_before(last_day).update(ends_on=last_day)
    note_change([service.account_id], last_day)
    work.ended.append(service)


def end_service(work: Work, service: Service, last_day: date) -> list[Service]:
    """End a service and everything on it, and return them. Later dated changes are undone."""
    later = service.successor()
    if later and later.account_id != service.account_id:
        raise Refusal(f"{service} passes to another account on {format_day(later.starts_on)}.")
    if service.ends_on and service.ends_on <= last_day and not later:
        raise Refusal(f"{service} already ends on {format_day(service.ends_on)}.")
    if last_day < service.starts_on - DAY:
        raise Refusal(f"{service} does not start until {format_day(service.starts_on)}.")
    # What ends on this very day only because its line changes tomorrow is now given up too.
    children = service.children.not_ended_before(last_day if later else last_day + DAY)
    ending = [service, *(each for each in children if each not in work.ended)]
    if later:
        end_service(work, later, later.starts_on - DAY)
    _undo_later_number(service, last_day)
    for each in ending:
        close(work, each, last_day)
    _cancel_later_charges(work, ending, last_day)
    return ending


def set_number(line: Service, number: str) -> None:
    line.number = number
    line.save(update_fields=["number"])
    line.children.update(number=number)


def _undo_later_number(service: Service, last_day: date) -> None:
    if service.kind == ItemKind.LINE:
        held = service.assignments.filter(starts_on__lte=last_day).order_by("starts_on").last()
        if held and held.number != service.number:
            set_number(service, held.number)


def _cancel_later_charges(work: Work, ended: list[Service], last_day: date) -> None:
    """Work dated after a service's last day will never be done, so it is not charged for."""
    later = work.account.orders.filter(state=Order.State.COMPLETED, effective_on__gt=last_day)
    gone = {service.pk for service in work.ended}
    standing = OneTimeCharge.objects.filter(account=work.account, cancelled_on=None)
    for order in later.prefetch_related("lines"):
        if order.effective_on == work.day and not ended[0].is_withdrawn:
            continue
        charges = standing.filter(order=order)
        void = list(charges.filter(service__in=ended))
        if all({line.result_id, line.service_id} & gone for line in order.lines.all()):
            void += charges.filter(source="")
        cancel_charges(void)
