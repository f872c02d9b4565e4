"""Sources of call files, and international rates."""

from functools import cached_property
from typing import Any
from zoneinfo import available_timezones

import django_filters
import django_tables2 as tables
from django import forms
from django.conf import settings
from django.db.models import Max, QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse

from billing.usage.formats import FORMATS, MAPPABLE_COLUMNS
from billing.usage.international import RateImport, import_international_rates
from billing.usage.models import InternationalRate, Source
from billing.usage.sources import save_source, watched_folder
from common.actors import Permission
from common.money import format_rate
from portal.calls import FIGURES
from portal.desk.usage.frame import UsageTabs, crumb
from portal.pages.access import staff
from portal.pages.columns import DateColumn, DateTimeColumn
from portal.pages.forms import DateField
from portal.pages.lists import ListPage, SearchFilter
from portal.pages.views import ActionView
from tariffs.models import Tariff

KEEPERS = Permission.RERATE_CALLS
HEADING = "heading_"


class SourceTable(tables.Table):
    name = tables.Column()
    format = tables.Column()
    time_zone = tables.Column()
    folder = tables.Column()
    latest = DateTimeColumn("Last file")
    change = tables.Column(
        "", accessor="pk", orderable=False, linkify=("usage:source", [tables.A("pk")])
    )

    def render_folder(self, value: str) -> str:
        return f"incoming/{value}"

    def render_change(self) -> str:
        return "Change"


class Sources(UsageTabs, ListPage):
    access = staff(Permission.IMPORT_CALLS)
    title = "Call sources"
    table_class = SourceTable
    exportable = False
    empty_title = "No sources yet"
    empty_advice = "Add one for each switch, to keep its time zone, columns and watched folder."

    def get_actions(self) -> list[tuple[str, str]]:
        return [("Add a source", reverse("usage:new_source"))] if self.actor.can(KEEPERS) else []

    def get_queryset(self) -> QuerySet[Source]:
        return Source.objects.annotate(latest=Max("batches__created_at")).order_by("name")

    def get_table(self, rows: Any) -> tables.Table:
        return SourceTable(rows, exclude=() if self.actor.can(KEEPERS) else ("change",))


def _zones() -> list[tuple[str, str]]:
    ours = ("America/", "Pacific/", "Etc/GMT")
    zones = {zone for zone in available_timezones() if zone.startswith(ours)} | {settings.TIME_ZONE}
    return [(zone, zone) for zone in ("UTC", *sorted(zones - {"UTC"}))]


class SourceForm(forms.Form):
    name = forms.CharField(max_length=80)
    format = forms.ChoiceField(choices=FORMATS.items())
    time_zone = forms.ChoiceField(
        choices=_zones, help_text="Of the times in its files. Asterisk often logs in UTC."
    )
    folder = forms.SlugField(label="Watched folder", max_length=60, required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["folder"].help_text = "A name, such as main-switch."
        for column in MAPPABLE_COLUMNS:
            label = column.replace("_", " ").capitalize()
            self.fields[HEADING + column] = forms.CharField(
                label=label, max_length=120, required=False
            )

    @property
    def headings(self) -> list[forms.BoundField]:
        return [self[HEADING + column] for column in MAPPABLE_COLUMNS]


class EditSource(ActionView):
    access = staff(KEEPERS)
    template_name = "desk/usage/source.html"
    form_class = SourceForm
    success_message = "The source was saved."

    @cached_property
    def source(self) -> Source | None:
        pk = self.kwargs.get("source_id")
        return get_object_or_404(Source, pk=pk) if pk else None

    def get_title(self) -> str:
        return str(self.source or "Add a source")

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return crumb("usage:sources")

    def get_initial(self) -> dict[str, Any]:
        source = self.source or Source(time_zone=settings.TIME_ZONE)
        headings = {HEADING + column: heading for column, heading in source.mapping.items()}
        return headings | {name: getattr(source, name) for name in SourceForm.base_fields}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(incoming=watched_folder(""), **kwargs)

    def perform(self, **data: Any) -> Source:
        mapping = {column: data.pop(HEADING + column) for column in MAPPABLE_COLUMNS}
        return save_source(actor=self.actor, source=self.source, mapping=mapping, **data)


class RateTable(tables.Table):
    tariff__name = tables.Column("Tariff")
    prefix = tables.Column()
    destination = tables.Column()
    effective_on = DateColumn("Effective date")
    per_minute = tables.Column("Per minute", attrs=FIGURES)

    def render_per_minute(self, value: Any) -> str:
        return format_rate(value)

    def value_per_minute(self, value: Any) -> Any:
        return value


class RateFilter(django_filters.FilterSet):
    q = SearchFilter("prefix", "destination", label="Prefix or destination")
    tariff = django_filters.ModelChoiceFilter(
        label="Tariff", queryset=Tariff.objects.all(), empty_label="Any"
    )


class Rates(UsageTabs, ListPage):
    access = staff(Permission.VIEW_ACCOUNTS)
    title = "International rates"
    table_class, filterset_class = RateTable, RateFilter
    empty_title = "No international rates yet"
    empty_advice = "International calls are held until a rate covers them."

    def get_actions(self) -> list[tuple[str, str]]:
        return [("Import rates", reverse("usage:import_rates"))] if self.actor.can(KEEPERS) else []

    def get_queryset(self) -> QuerySet[InternationalRate]:
        return InternationalRate.objects.select_related("tariff")


class RatesForm(forms.Form):
    tariff = forms.ModelChoiceField(Tariff.objects.all())
    file = forms.FileField(
        help_text="CSV or Excel, with columns for prefix, destination and rate per minute. "
        "A prefix begins with the country code: 44, or 1876 for Jamaica."
    )
    effective_on = DateField(
        label="Effective date", required=False, help_text="For rows that have none of their own."
    )


class ImportRates(ActionView):
    access = staff(KEEPERS)
    title = "Import international rates"
    subtitle = "Calls from the effective date on are rated again, even if they were billed."
    form_class = RatesForm
    submit_label = "Import"

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return crumb("usage:rates")

    def perform(self, **data: Any) -> RateImport:
        file = data.pop("file")
        return import_international_rates(actor=self.actor, stream=file, name=file.name, **data)

    def get_success_message(self, result: RateImport) -> str:
        return "Rates added: {:,}. Corrected: {:,}. Already there: {:,}.".format(*result)
