"""Carrying out suspensions and restorations. Neither changes what is billed each month."""

from datetime import date

from common.errors import Refusal
from common.periods import DAY, format_day
from orders.inventory.models import Service
from orders.workflow.fulfilment.changes import staying
from orders.workflow.fulfilment.work import Work
from orders.workflow.models import OrderLine
from tariffs.kinds import FeeEvent, ItemKind
from tariffs.pricing.edition import Edition


def why_not_suspended(
    edition: Edition, service: Service, day: date, toll_only: bool = False
) -> str | None:
    for each in (service, *service.children.on(day)):
        item = edition.item(each.item_code)
        if not item.suspendable:
            return f"cannot be suspended: {item.name} is exempt ({item.section})"
    if toll_only and service.kind != ItemKind.LINE:
        return "carries no long distance"
    standing = service.suspensions.not_ended_before(day)
    if (standing if toll_only else standing.filter(toll_only=False)).exists():
        return "is already suspended"
    return None


def _from_today(service: Service) -> list[Service]:
    """The service, and those on its account that are already due to take over from it."""
    later = service.successor()
    follows = later is not None and later.account_id == service.account_id
    return [service, *(_from_today(later) if later and follows else ())]


def suspend(work: Work, line: OrderLine) -> Service:
    service, toll_only = staying(work, line), bool(line.details.get("toll_only"))
    if reason := why_not_suspended(work.edition, service, work.day, toll_only):
        raise Refusal(f"{service} {reason}.")
    rule = work.edition.rules.collections
    has_dial_tone = work.edition.item(service.item_code).is_voice_line
    for each in _from_today(service):
        each.suspensions.create(
            starts_on=max(work.day, each.starts_on),
            ends_on=each.ends_on,
            for_cause=work.order.for_cause,
            toll_only=toll_only,
            soft_dial_tone=bool(rule and rule.soft_dial_tone and has_dial_tone and not toll_only),
        )
    return service


def restore(work: Work, line: OrderLine) -> Service:
    service = staying(work, line)
    standing = list(service.suspensions.on(work.day))
    if not standing:
        raise Refusal(f"{service} is not suspended on {format_day(work.day)}.")
    for each in _from_today(service):
        each.suspensions.filter(starts_on__gt=work.day).delete()
        each.suspensions.on(work.day).update(ends_on=work.day - DAY)
    work.note_order_fee_for(FeeEvent.RESTORATION, service.location)
    is_connected = service.kind in (ItemKind.LINE, ItemKind.CIRCUIT)
    if is_connected and any(suspension.for_cause for suspension in standing):
        work.restored.append(service)
    return service
