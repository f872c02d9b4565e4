"""Opening and ending services."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from common.errors import Refusal
from common.periods import DAY, format_day, last_day_of_term
from orders.customers.changes import note_change
from orders.customers.models import Location
from orders.inventory.models import Service
from orders.numbers.assigning import assign_numbers, release_numbers
from orders.workflow.fulfilment.work import Work
from tariffs.kinds import Element
from tariffs.schema.items import ItemSpec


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
    service = Service(
        account=work.account,
        location=location,
        parent=parent,
        item_code=item.code,
        kind=item.kind,
        name=item.name,
        opened_by=work.order,
        **{"starts_on": work.day, "number": parent.number if parent else "", **fields},
    )
    _set_commitment(work, item, service)
    service.save()
    assign_numbers(service, numbers, service.starts_on)
    note_change([service.account_id], service.starts_on)
    work.opened.append(service)
    opened = [service]
    for part in item.parts:
        quantity = service.quantity * part.quantity * (service.miles if part.per_mile else 1)
        if quantity:
            opened += open_service(
                work,
                work.edition.item(part.item),
                location,
                parent=parent or service,
                **{**fields, "quantity": quantity},
            )
    return opened


def _set_commitment(work: Work, item: ItemSpec, service: Service) -> None:
    months = item.minimum_months
    if months is None:
        months = work.edition.service.minimum_months
    if months and not service.minimum_ends_on:
        service.minimum_ends_on = last_day_of_term(service.starts_on, months)
    if work.order.term_months and not service.term_ends_on:
        service.term_months = work.order.term_months
        service.term_ends_on = last_day_of_term(service.starts_on, service.term_months)
        buyer = work.account.buyer(service.location, service.miles)
        rate = work.edition.rate(item.code, Element.MONTHLY, buyer)
        service.term_rate = rate.spec.amount if rate else None


def end_service(work: Work, service: Service, last_day: date) -> list[Service]:
    """End a service and everything on it. Returns them all."""
    if service.ends_on and service.ends_on <= last_day:
        raise Refusal(f"{service} already ends on {format_day(service.ends_on)}.")
    if last_day < service.starts_on - DAY:
        raise Refusal(f"{service} does not start until {format_day(service.starts_on)}.")
    ending = [service, *service.children.not_ended_before(last_day + DAY)]
    for each in ending:
        each.ends_on, each.ended_by = max(last_day, each.starts_on - DAY), work.order
        each.save(update_fields=["ends_on", "ended_by"])
        release_numbers(each, last_day)
    note_change([service.account_id], last_day)
    work.ended += ending
    return ending
