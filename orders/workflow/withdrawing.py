"""Taking back a completed order before its date. It is then a canceled one."""

from datetime import date
from typing import Any

from django.db import transaction
from django.db.models import Q

from common import clock
from common.actors import Actor
from common.errors import Refusal
from common.periods import DAY, format_day
from common.phones import format_number
from orders.charges.charging import cancel_charges
from orders.charges.models import OneTimeCharge
from orders.customers.changes import note_change
from orders.customers.mail import mail_customer
from orders.inventory.models import Service, Suspension
from orders.numbers import availability
from orders.numbers.models import Assignment, not_ended_before
from orders.workflow.drafting import edition_for, lock_order, require_staff
from orders.workflow.footprints import on_lines, read_rows
from orders.workflow.fulfilment.checks import check_combinations
from orders.workflow.fulfilment.primary_listing import follow_lines
from orders.workflow.fulfilment.work import Work
from orders.workflow.models import OPEN_STATES, Footprint, Order
from orders.workflow.states import cancel_order

Changed = dict[str, Any]


def why_not_withdrawn(order: Order) -> str | None:
    """What rules it out from the start. Later orders are looked at only on trying."""
    if order.state != Order.State.COMPLETED:
        return f"is {order.status}"
    if order.source not in (Order.Source.DESK, Order.Source.CUSTOMER):
        return "follows a carrier's request or a collections case"
    if order.effective_on <= clock.today() or not Footprint.objects.filter(order=order).exists():
        return f"took effect on {format_day(order.effective_on)}"
    return None


@transaction.atomic
def withdraw_order(*, actor: Actor, order: Order, reason: str) -> Order:
    """Put services, numbers and charges back. The next bill corrects whatever was billed."""
    require_staff(actor, "withdraw a completed order")
    lock_order(order)
    if why_not := why_not_withdrawn(order):
        raise Refusal(f"{order} {why_not}, so it cannot be withdrawn.")
    footprint = Footprint.objects.get(order=order)
    _check_nothing_depends(order, footprint)
    before = footprint.before
    services = _restore_services(order, before["services"])
    _restore_numbers(order, before["numbers"])
    Suspension.objects.filter(pk__in=list(before["suspensions"])).delete()
    Suspension.objects.bulk_create(Suspension(**r) for r in before["suspensions"].values() if r)
    _restore_charges(order, before["charges"])
    footprint.delete()
    # It is canceled as a confirmed order would be, so the same mail and hooks follow.
    order.state, order.completed_at = Order.State.CONFIRMED, None
    order.save(update_fields=["state", "completed_at"])
    cancel_order(actor=actor, order=order, reason=reason)
    _check_what_is_left(actor, order, services)
    if taker := order.to_account:
        news = f"The transfer to your account on {format_day(order.effective_on)} is called off."
        mail_customer(taker, f"order:{order.pk}:withdrawn", f"{order} was canceled", [news])
    return order


def _check_nothing_depends(order: Order, footprint: Footprint) -> None:
    touched = footprint.after["services"]
    lines = {row["parent_id"] or row["id"] for row in touched.values()}
    now = on_lines(read_rows(order), lines)
    others = Order.objects.filter(account__in=[order.account_id, order.to_account_id or 0]).exclude(
        pk=order.pk
    )
    if now != footprint.after:
        ids = list(now["services"])
        acted = Q(lines__service__in=ids) | Q(opened_services__in=ids) | Q(ended_services__in=ids)
        later = others.filter(acted, state=Order.State.COMPLETED).order_by("completed_at", "pk")
        raise Refusal(
            f"{later.last() or 'Another order'} has since changed the same services, so {order} "
            "cannot be withdrawn. Withdraw that one first, or place a new order."
        )
    opened = [pk for pk, row in footprint.before["services"].items() if row is None]
    if waiting := others.filter(state__in=OPEN_STATES, lines__service__in=opened).first():
        raise Refusal(f"{waiting} is for a service that {order} opens. Cancel that one first.")


def _restore_services(order: Order, before: Changed) -> list[Service]:
    """Bills may name the services that the order opened, so they stay, with no days."""
    services = Service.objects.filter(pk__in=list(before))
    days = [order.effective_on - DAY]
    for service in services:
        row = before[str(service.pk)]
        if row is None:
            days.append(service.starts_on)
            row = {"ends_on": service.starts_on - DAY, "ended_by": order, "follows": None}
        elif service.ends_on:
            days.append(service.ends_on)
        Service.objects.filter(pk=service.pk).update(**row)
    note_change(filter(None, (order.account_id, order.to_account_id)), min(days))
    return list(services.all())


def _restore_numbers(order: Order, before: Changed) -> None:
    rows = [row for row in before.values() if row]
    numbers = [row["number"] for row in rows]
    availability.lock_numbers(numbers)
    Assignment.objects.filter(pk__in=list(before)).delete()
    availability.check_not_reserved(numbers, order.account)
    for row in rows:
        first_day, last_day = row["starts_on"], row["ends_on"] or date.max
        holders = Assignment.objects.filter(not_ended_before(first_day), starts_on__lte=last_day)
        if taken := holders.filter(number=row["number"]).first():
            raise Refusal(
                f"{format_number(taken.number)} goes to another service on "
                f"{format_day(taken.starts_on)}, so {order} cannot be withdrawn."
            )
        Assignment.objects.create(**row)


def _restore_charges(order: Order, before: Changed) -> None:
    made = [pk for pk, row in before.items() if row is None]
    standing = OneTimeCharge.objects.filter(cancelled_on=None)
    cancel_charges(list(standing.filter(Q(pk__in=made) | Q(order=order))))
    revived = OneTimeCharge.objects.filter(pk__in=list(before.keys() - made)).exclude(order=order)
    for charge in revived:
        note_change([charge.account_id], charge.charged_on)
    revived.update(cancelled_on=None)


def _check_what_is_left(actor: Actor, order: Order, services: list[Service]) -> None:
    """Orders on a location's other lines may have come and gone in the meantime."""
    work = Work(order, actor, edition_for(order))
    work.opened = [service for service in services if not service.is_withdrawn]
    work.ended = [service for service in services if service.is_withdrawn]
    follow_lines(work)
    try:
        check_combinations(work)
    except Refusal as refusal:
        raise Refusal(f"{order} cannot be withdrawn: {refusal}") from None
