"""An account's services, each with its features, for the desk and the customer portal."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any

from django.db.models import OuterRef, QuerySet, Subquery

from common import clock
from common.periods import format_day
from common.prepared import prepared
from orders.customers.models import Account
from orders.inventory.models import Service, Suspension
from tariffs.kinds import ItemKind


@dataclass
class ServiceRow:
    service: Service
    marks: list[tuple[str, str]]
    """Each is a label and its tone."""
    features: list[str] = field(default_factory=list)


def service_rows(account: Account) -> list[ServiceRow]:
    """By location, with those that are due to start. It takes one query."""
    today = clock.today()
    services = _current_services(account.pk, today)
    changing = {service.follows_id for service in services}
    rows = {
        service.pk: ServiceRow(service, _marks(service, today, service.pk in changing))
        for service in services
        if not service.parent_id
    }
    for service in services:
        if service.parent_id in rows:
            row = rows[service.parent_id]
            row.features.append(_feature(service, row.service, today))
    return list(rows.values())


@prepared
def _current_services(account_id: int, today: date) -> QuerySet[Service]:
    blocks = Suspension.objects.on(today).filter(service=OuterRef("pk")).order_by("toll_only")
    return (
        Service.objects.filter(account=account_id)
        .not_ended_before(today)
        .exclude(kind=ItemKind.PART)
        .exclude(kind=ItemKind.LISTING, parent=None)
        .annotate(toll_only=Subquery(blocks.values("toll_only")[:1]))
        .select_related("location")
        .order_by("location", "id")
    )


def _marks(service: Any, today: date, is_changing: bool) -> list[tuple[str, str]]:
    marks = []
    if service.toll_only is not None:
        marks.append(("Long distance blocked" if service.toll_only else "Suspended", "bad"))
    if service.starts_on > today:
        marks.append((f"From {format_day(service.starts_on)}", "busy"))
    if service.ends_on:
        word = "Trial to" if service.is_on_trial else "Changes after" if is_changing else "Ends"
        marks.append((f"{word} {format_day(service.ends_on)}", "warn"))
    elif service.term_ends_on and service.term_ends_on >= today:
        marks.append((f"Term to {format_day(service.term_ends_on)}", "plain"))
    return marks


def _feature(service: Service, line: Service, today: date) -> str:
    label = service.name + (f" × {service.quantity}" if service.quantity > 1 else "")
    if service.starts_on > max(today, line.starts_on):
        return f"{label} (from {format_day(service.starts_on)})"
    if service.ends_on and service.ends_on != line.ends_on:
        return f"{label} ({'trial ' * service.is_on_trial}to {format_day(service.ends_on)})"
    return label
