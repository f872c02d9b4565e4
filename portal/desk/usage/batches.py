"""Call files: uploading them, and what became of their rows."""

from functools import cached_property
from typing import Any

import django_filters
import django_tables2 as tables
from django import forms
from django.conf import settings
from django.db.models import QuerySet
from django.http import Http404
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse

from billing.usage.correcting import back_out_batch, rerate_batch
from billing.usage.formats import FORMATS
from billing.usage.importing import import_again, start_import
from billing.usage.models import Batch, RejectedRow, Source
from billing.usage.sources import default_source
from common import audit, clock
from common.actors import Permission
from common.periods import DAY
from portal.demo.switch import master_csv
from portal.desk.usage.frame import UsageTabs, crumb
from portal.pages.access import PageRequest, staff
from portal.pages.columns import DateTimeColumn, NumberColumn, StatusColumn
from portal.pages.lists import ListPage, SearchFilter
from portal.pages.responses import download
from portal.pages.views import ActionView, ButtonView, Page, PageMixin, ReasonView

IMPORTERS = staff(Permission.IMPORT_CALLS)
TONES = {"importing": "busy", "done": "good", "failed": "bad", "backed out": "plain"}


def batch_url(batch: Batch) -> str:
    return reverse("usage:batch", args=[batch.pk])


class BatchTable(tables.Table):
    name = tables.Column("File", linkify=lambda record: batch_url(record))
    created_at = DateTimeColumn("Received")
    state = StatusColumn(tones=TONES)
    row_count = NumberColumn("Rows", accessor="rows")
    rated = NumberColumn()
    free = NumberColumn()
    unanswered = NumberColumn()
    duplicate = NumberColumn()
    held = NumberColumn()
    rejected = NumberColumn()


class BatchFilter(django_filters.FilterSet):
    q = SearchFilter("name", "source__name", label="File or source")
    state = django_filters.ChoiceFilter(
        label="State", choices=Batch.State.choices, empty_label="Any"
    )


class Batches(UsageTabs, ListPage):
    access = IMPORTERS
    title = "Call files"
    table_class, filterset_class = BatchTable, BatchFilter
    empty_title, empty_advice = "No call files yet", "Upload your switch's Master.csv to begin."

    def get_actions(self) -> list[tuple[str, str]]:
        return [("Upload a call file", reverse("usage:upload"))]

    def get_queryset(self) -> QuerySet[Batch]:
        return Batch.objects.all()


class UploadForm(forms.Form):
    source = forms.ChoiceField(help_text="It gives the file's format and time zone.")
    file = forms.FileField(allow_empty_file=True, help_text="Plain, gzip or zip.")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        sources = list(Source.objects.order_by("is_default", "name"))
        made = {source.format for source in sources if source.is_default}
        field: Any = self.fields["source"]
        field.choices = [
            *((s.pk, f"{s}: {FORMATS[s.format]}, {s.time_zone}") for s in sources),
            *(
                (f, f"{label}, {settings.TIME_ZONE}")
                for f, label in FORMATS.items()
                if f not in made
            ),
        ]


class Upload(ActionView):
    access = IMPORTERS
    title = "Upload a call file"
    template_name = "desk/usage/upload.html"
    form_class = UploadForm
    submit_label = "Import"
    extra_context = {"offers_sample": lambda: settings.DEMO_MODE}

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return crumb("usage:batches")

    def perform(self, **data: Any) -> Batch:
        chosen, file = data["source"], data["file"]
        source = default_source(chosen) if chosen in FORMATS else Source.objects.get(pk=chosen)
        return start_import(actor=self.actor, stream=file, name=file.name, source=source)

    def get_next_url(self, result: Batch) -> str:
        return batch_url(result)


@IMPORTERS
def sample(request: PageRequest) -> HttpResponseBase:
    """Only in the demo: anywhere else these calls would be billed to real customers."""
    if not settings.DEMO_MODE:
        raise Http404
    today = clock.today()
    return download(master_csv(today - 14 * DAY, today, seed="sample"), "Master.csv", "text/csv")


class BatchMixin(PageMixin):
    kwargs: dict[str, Any]

    @cached_property
    def batch(self) -> Batch:
        batches = Batch.objects.select_related("source", "job")
        return get_object_or_404(batches, pk=self.kwargs["batch_id"])

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [*crumb("usage:batches"), (self.batch.name, batch_url(self.batch))]


class BatchPage(BatchMixin, Page):
    access = IMPORTERS
    template_name = "desk/usage/batch.html"

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return crumb("usage:batches")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        batch, label = self.batch, self.batch.get_state_display()
        return super().get_context_data(
            title=batch.name,
            batch=batch,
            tone=TONES[label.lower()],
            is_busy=batch.state == Batch.State.IMPORTING or (batch.job and not batch.job.finished),
            repeats=batch.repeats.all()[:10],
            repeated_by=batch.repeated_by.filter(state=Batch.State.DONE)[:10],
        )


class RejectedTable(tables.Table):
    line = NumberColumn()
    reason = tables.Column()
    text = tables.Column("Row", orderable=False, attrs={"td": {"class": "text-break small"}})


class RejectedRows(BatchMixin, ListPage):
    access = staff(Permission.VIEW_CALLS)
    title = "Rejected rows"
    subtitle = "Correct them and upload the file again. Its other rows will count as duplicates."
    table_class = RejectedTable
    empty_title = "No row was rejected"

    def get_queryset(self) -> QuerySet[RejectedRow]:
        summary = f"Viewed the rejected rows of {self.batch.name} (correcting an import)"
        audit.record(self.actor, "calls.viewed", summary, subject=self.batch)
        return self.batch.rejected_rows.all()


class Rerate(BatchMixin, ButtonView):
    access = staff(Permission.RERATE_CALLS)

    def perform(self, **data: Any) -> None:
        rerate_batch(actor=self.actor, batch=self.batch)


class ImportAgain(BatchMixin, ButtonView):
    access = IMPORTERS

    def perform(self, **data: Any) -> Batch:
        return import_again(actor=self.actor, batch=self.batch)

    def get_next_url(self, result: Batch) -> str:
        return batch_url(result)


class BackOut(BatchMixin, ReasonView):
    access = staff(Permission.RERATE_CALLS)
    title = "Back out this file"
    submit_label = "Back out"

    def get_subtitle(self) -> str:
        text = "Its calls are removed, and the next bills credit those that were billed."
        others = self.batch.repeated_by.filter(state=Batch.State.DONE)
        if names := ", ".join(batch.name for batch in others[:5]):
            text += f" Some were also in {names}: import that again to keep them."
        return text

    def perform(self, **data: Any) -> None:
        back_out_batch(actor=self.actor, batch=self.batch, reason=data["reason"])
