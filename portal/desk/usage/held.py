"""The queue of calls that cannot be rated yet, grouped so that one fix clears one row."""

import re
from typing import Any
from urllib.parse import urlencode

import django_filters
import django_tables2 as tables
from django.db.models import Case, Count, Max, Min, QuerySet, Value, When
from django.db.models.functions import Substr
from django.urls import reverse
from django.utils.html import format_html

from billing.usage.correcting import retry_held_calls, waive_calls
from billing.usage.models import Call
from billing.usage.tasks import rerate_held_calls
from common import audit
from common.actors import Permission
from common.jobs import UNFINISHED
from common.models import Job
from common.phones import format_number
from portal.desk.pages import account_url
from portal.desk.usage.frame import UsageTabs, crumb
from portal.pages.access import staff
from portal.pages.columns import DateColumn, NumberColumn, PhoneColumn
from portal.pages.lists import ListPage, SearchFilter
from portal.pages.views import ButtonView, ReasonView
from tariffs.rating.ratings import Hold, Outcome


def held_calls() -> QuerySet[Call]:
    """`dialed` is as much of the number as a fix needs, and no more."""
    unplaced = When(
        rating__hold__in=[Hold.EXCHANGE, Hold.DESTINATION], then=Substr("to_number", 1, 6)
    )
    return Call.objects.filter(outcome=Outcome.HELD).annotate(
        dialed=Case(unplaced, default=Value(""))
    )


def held_groups() -> QuerySet[Any]:
    columns = (
        "number",
        "dialed",
        "rating_id",
        "rating__description",
        "account_id",
        "account__name",
    )
    groups = held_calls().values(*columns)
    return groups.annotate(calls=Count("pk"), first=Min("day"), last=Max("day")).order_by(
        "first", "number"
    )


def held_reasons() -> QuerySet[Any]:
    reasons = Call.objects.filter(outcome=Outcome.HELD).values("rating__hold")
    return reasons.annotate(calls=Count("pk")).order_by("-calls")


class HeldTable(tables.Table):
    number = PhoneColumn("Number", default="Withheld")
    account__name = tables.Column(
        "Account", linkify=lambda record: record["account_id"] and account_url(record["account_id"])
    )
    rating__description = tables.Column("Reason")
    dialed = tables.Column("Dialed")
    calls = NumberColumn()
    first = DateColumn("First")
    last = DateColumn("Last")
    waive = tables.Column("", empty_values=(), orderable=False, exclude_from_export=True)

    def render_dialed(self, value: str) -> str:
        return f"({value[:3]}) {value[3:]}…" if len(value) == 6 and value.isdigit() else value

    def render_waive(self, record: dict[str, Any]) -> str:
        query = urlencode({name: record[name] for name in ("number", "dialed", "rating_id")})
        return format_html(
            '<a class="text-nowrap" href="{}?{}">Do not bill</a>', reverse("usage:dismiss"), query
        )


class HeldFilter(django_filters.FilterSet):
    q = SearchFilter("number", "account__name", label="Number or account")
    hold = django_filters.ChoiceFilter(
        "rating__hold", label="Reason", choices=Hold.choices, empty_label="Any"
    )


class HeldCalls(UsageTabs, ListPage):
    access = staff(Permission.VIEW_CALLS)
    title = "Held calls"
    subtitle = (
        "Complete the order, or add the prefix or rate. They are tried again every ten minutes."
    )
    template_name = "desk/usage/held.html"
    table_class, filterset_class = HeldTable, HeldFilter
    empty_title, empty_advice = "No calls are held", "Every call has been rated or found free."

    def get_queryset(self) -> QuerySet[Any]:
        audit.record(self.actor, "calls.viewed", "Viewed the held calls (correcting an import)")
        return held_groups()

    def get_table(self, rows: Any) -> tables.Table:
        return HeldTable(
            rows, exclude=() if self.actor.can(Permission.RERATE_CALLS) else ("waive",)
        )

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        job = Job.objects.filter(state__in=UNFINISHED, task=rerate_held_calls.name).first()
        return super().get_context_data(job=job, **kwargs)


class Retry(ButtonView):
    access = staff(Permission.IMPORT_CALLS)
    success_message = "The held calls are being tried again."

    def perform(self, **data: Any) -> None:
        retry_held_calls(actor=self.actor)


class Dismiss(ReasonView):
    access = staff(Permission.RERATE_CALLS)
    title = "Do not bill these calls"
    submit_label = "Do not bill"

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return crumb("usage:held")

    def calls(self) -> QuerySet[Call]:
        asked = {name: self.request.GET.get(name, "") for name in ("number", "dialed", "rating_id")}
        if not re.fullmatch("[0-9]{1,18}", asked["rating_id"]) or "\0" in "".join(asked.values()):
            return Call.objects.none()
        return held_calls().filter(**asked)

    def get_subtitle(self) -> str:
        number = format_number(self.request.GET.get("number", "")) or "a withheld number"
        return f"Held calls of {number}: {self.calls().count():,}. They become free for good."

    def perform(self, **data: Any) -> int:
        ids = list(self.calls().values_list("pk", flat=True))
        return waive_calls(actor=self.actor, call_ids=ids, reason=data["reason"])

    def get_success_message(self, result: int) -> str:
        return f"Calls that will not be billed: {result:,}."
