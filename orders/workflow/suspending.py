"""Suspending, restoring and ending an account's services for cause, each as a completed order."""

from collections.abc import Sequence
from datetime import date

from django.db import transaction

from common.actors import Actor
from common.errors import Refusal
from orders.customers.changes import lock_account
from orders.customers.models import Account
from orders.inventory.models import Service, Suspension
from orders.workflow.drafting import put_line, start_order
from orders.workflow.eligibility import AT_A_LOCATION
from orders.workflow.fulfilment.suspensions import why_not_suspended
from orders.workflow.models import Order, OrderLine
from orders.workflow.states import see_through


def suspendable_services(account: Account, day: date, *, toll_only: bool = False) -> list[Service]:
    edition = account.catalogue().on(day)
    services = account.services.on(day).filter(kind__in=AT_A_LOCATION)
    return [each for each in services if not why_not_suspended(edition, each, day, toll_only)]


def suspended_services(account: Account, day: date) -> list[Service]:
    suspensions = Suspension.objects.on(day).filter(service__account=account)
    return list(account.services.on(day).filter(pk__in=suspensions.values("service")))


@transaction.atomic
def suspend_services(
    *,
    actor: Actor,
    account: Account,
    day: date,
    reason: str,
    services: Sequence[Service] | None = None,
    toll_only: bool = False,
) -> Order:
    """Suspend from `day` these services, or else all that can be. They go on being billed."""
    lock_account(account.pk)
    if services is None:
        services = suspendable_services(account, day, toll_only=toll_only)
    order = _start(actor, account, Order.Kind.SUSPEND, day, reason, services)
    for service in services:
        put_line(order, OrderLine.Action.SUSPEND, service, details={"toll_only": toll_only})
    return see_through(actor=actor, order=order, authorised_by=actor.name)


@transaction.atomic
def restore_services(
    *,
    actor: Actor,
    account: Account,
    day: date,
    reason: str,
    services: Sequence[Service] | None = None,
    waive_charges_reason: str = "",
) -> Order:
    """Restore from `day` these services, or else all that are suspended, with the charge."""
    lock_account(account.pk)
    if services is None:
        services = suspended_services(account, day)
    order = _start(actor, account, Order.Kind.RESTORE, day, reason, services, waive_charges_reason)
    for service in services:
        put_line(order, OrderLine.Action.RESTORE, service)
    return see_through(actor=actor, order=order, authorised_by=actor.name)


@transaction.atomic
def discontinue_services(
    *,
    actor: Actor,
    account: Account,
    day: date,
    reason: str,
    services: Sequence[Service] | None = None,
) -> Order:
    """End these services, or else all of them, for cause. `day` is their last."""
    lock_account(account.pk)
    if services is None:
        working = account.services.on(day).filter(kind__in=AT_A_LOCATION)
        services = list(working.exclude(ends_on=day))
    order = _start(actor, account, Order.Kind.DISCONNECT, day, reason, services)
    for service in services:
        put_line(order, OrderLine.Action.REMOVE, service)
    return see_through(actor=actor, order=order, authorised_by=actor.name)


def _start(
    actor: Actor,
    account: Account,
    kind: Order.Kind,
    day: date,
    reason: str,
    services: Sequence[Service],
    waive_charges_reason: str = "",
) -> Order:
    if not services:
        raise Refusal(f"{account} has no service to {kind}.")
    return start_order(
        actor=actor,
        account=account,
        kind=kind,
        effective_on=day,
        source=Order.Source.COLLECTIONS,
        for_cause=True,
        note=reason,
        waive_charges_reason=waive_charges_reason,
    )
