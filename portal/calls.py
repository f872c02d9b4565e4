"""The search, table and chart of one account's calls, for the desk and the customer portal."""

import re
from datetime import date
from decimal import Decimal
from zoneinfo import ZoneInfo

import django_filters
import django_tables2 as tables
from django.db.models import Q, QuerySet

from billing.usage.detail import call_amount, format_length
from billing.usage.models import Call
from billing.usage.rating.rows import Extras
from billing.usage.summaries import totals_by_kind_and_day
from common.periods import DAY
from common.phones import format_number, ten_digits
from portal.pages.charts import Chart, format_count
from portal.pages.columns import PhoneColumn
from portal.pages.lists import DateFilter
from tariffs.rating.ratings import Outcome, UsageKind

FIGURES = {"cell": {"class": "figure-cell"}}
NO_WRAP = {"cell": {"class": "text-nowrap"}}


class CallFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(label="Number or account code", method="search", max_length=60)
    since = DateFilter("day", "gte", label="From")
    until = DateFilter("day", "lte", label="To")
    kind = django_filters.ChoiceFilter(
        "rating__kind", label="Kind", choices=UsageKind.choices, empty_label="Any"
    )
    outcome = django_filters.ChoiceFilter(
        label="Outcome", choices=Outcome.choices, empty_label="Any"
    )

    def search(self, calls: QuerySet[Call], name: str, text: str) -> QuerySet[Call]:
        digits = ten_digits(text) or re.sub(r"[\s().+\-]", "", text) or text
        return calls.filter(
            Q(from_number__contains=digits)
            | Q(to_number__contains=digits)
            | Q(number=digits)
            | Q(account_code__iexact=text)
        )


class CallTable(tables.Table):
    """For `billing.usage.summaries.calls_of_account`. Times are the line's own."""

    started = tables.Column("Time", attrs=NO_WRAP)
    from_number = PhoneColumn("From")
    to_number = PhoneColumn("To")
    kind = tables.Column("Kind", accessor="rating__kind")
    description = tables.Column("Charged as", accessor="rating__description", orderable=False)
    account_code = tables.Column("Code")
    seconds = tables.Column("Length", attrs=FIGURES)
    micros = tables.Column("Amount", attrs=FIGURES)

    def render_started(self, record: Call) -> str:
        local = record.start.astimezone(ZoneInfo(record.line.location.time_zone))
        return f"{local:%b} {local.day}, {local.year} {local.hour % 12 or 12}:{local:%M:%S %p}"

    def value_started(self, record: Call) -> str:
        return record.start.astimezone(ZoneInfo(record.line.location.time_zone)).isoformat(" ")

    def render_to_number(self, record: Call) -> str:
        is_bare_use = record.to_number == Extras.unpack(record.extras).item
        return "" if is_bare_use else format_number(record.to_number)

    def render_description(self, value: str, record: Call) -> str:
        terms = record.rating.terms
        parts = [value, terms.get("place"), terms.get("also", {}).get("description")]
        text = ", ".join(filter(None, parts)) + (", off peak" if "percent" in terms else "")
        text += f" × {record.quantity:,}" if record.quantity > 1 else ""
        return f"Held: {text}" if record.outcome == Outcome.HELD else text

    def render_seconds(self, value: int) -> str:
        return format_length(value) if value else ""

    def value_seconds(self, value: int) -> str:
        return f"{value // 3600}:{value // 60 % 60:02}:{value % 60:02}"

    def render_micros(self, value: int, record: Call) -> str:
        return f"${call_amount(value):,.4f}" if record.outcome == Outcome.RATED else ""

    def value_micros(self, value: int) -> Decimal:
        return call_amount(value)


def usage_chart(
    calls: QuerySet[Call], first_day: date, last_day: date, *, minutes: bool = False
) -> Chart:
    """Charges before allowances, or minutes, by day and kind."""
    days = [first_day + at * DAY for at in range((last_day - first_day).days + 1)]
    series = {}
    for label, totals in totals_by_kind_and_day(
        calls.filter(day__range=(first_day, last_day))
    ).items():
        figures = {
            day: -(-each.seconds // 60) if minutes else each.cents for day, each in totals.items()
        }
        if any(figures.values()):
            series[label] = [figures.get(day, 0) for day in days]
    labels = [f"{day:%b} {day.day}" for day in days]
    if minutes:
        return Chart("Minutes by day", labels, series, format_count)
    return Chart("Charges by day", labels, series)
