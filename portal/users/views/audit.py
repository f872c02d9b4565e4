"""The audit trail, for administrators."""

from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import OuterRef, QuerySet, Subquery
from django.utils.html import format_html, format_html_join

from common.actors import Permission
from common.models import AuditEvent
from orders.customers.models import Account
from portal.desk.pages import account_url
from portal.pages.access import staff
from portal.pages.columns import DateTimeColumn
from portal.pages.lists import DateFilter, ListPage, SearchFilter


class EventTable(tables.Table):
    at = DateTimeColumn("When")
    actor = tables.Column("Who")
    summary = tables.Column("What", orderable=False)
    account_number = tables.Column(
        "Account",
        orderable=False,
        linkify=lambda record: record.account_id and account_url(record.account_id),
    )
    action = tables.Column("Kind", attrs={"td": {"class": "text-secondary"}})

    def render_summary(self, record: AuditEvent) -> str:
        details = format_html_join(
            "", '<small class="d-block text-secondary"> {}</small>', zip(_changes(record))
        )
        return format_html("<span>{}{}</span>", record.summary, details)


def _changes(event: AuditEvent) -> list[str]:
    return [
        f"{name}: {value[0] or '—'} → {value[1] or '—'}"
        if isinstance(value, list) and len(value) == 2
        else f"{name}: {value}"
        for name, value in event.changes.items()
    ]


class EventFilter(django_filters.FilterSet):
    q = SearchFilter("summary", "action", label="What")
    who = SearchFilter("actor", label="Who")
    account = django_filters.CharFilter(label="Account number", method="of_account")
    since = DateFilter("at", "date__gte", label="From")
    until = DateFilter("at", "date__lte", label="To")

    def of_account(self, events: QuerySet[AuditEvent], name: str, number: str) -> Any:
        return events.filter(account_id__in=Account.objects.filter(number=number).values("pk"))


class AuditTrail(ListPage):
    access = staff(Permission.ADMINISTER)
    title = "Audit trail"
    subtitle = "Who did what, from pages, the API, commands and tasks."
    table_class = EventTable
    filterset_class = EventFilter

    def get_queryset(self) -> Any:
        numbers = Account.objects.filter(pk=OuterRef("account_id")).values("number")
        return AuditEvent.objects.annotate(account_number=Subquery(numbers))
