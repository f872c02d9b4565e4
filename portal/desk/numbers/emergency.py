"""The daily 911 files."""

from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import QuerySet
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404

from common import audit
from common.tables import download
from orders.listings.emergency import HEADINGS, make_emergency_file, mark_sent, rows_of
from orders.listings.models import EmergencyFile
from portal.desk.numbers.pages import KEEP, VIEW, Tabbed
from portal.pages.access import PageRequest
from portal.pages.columns import DateTimeColumn, NumberColumn
from portal.pages.lists import ListPage
from portal.pages.views import ButtonView
from tariffs.models import Company


class FileTable(tables.Table):
    sequence = tables.TemplateColumn(
        template_name="desk/numbers/emergency_file.html", verbose_name="File"
    )
    company = tables.Column()
    made_at = DateTimeColumn("Made")
    records = NumberColumn()
    sent_at = tables.TemplateColumn(
        template_name="desk/numbers/emergency_sent.html", verbose_name="Sent"
    )


class FileFilter(django_filters.FilterSet):
    waiting = django_filters.ChoiceFilter(
        label="Show", choices=[("on", "Not yet sent")], empty_label="All files", method="unsent"
    )

    def unsent(self, files: QuerySet[EmergencyFile], *given: str) -> QuerySet[EmergencyFile]:
        return files.filter(sent_at=None)


class EmergencyFiles(Tabbed, ListPage):
    access = VIEW
    title = "911 files"
    subtitle = (
        "Each holds the changes since the one before. Send them to the 911 database in order."
    )
    template_name = "desk/numbers/emergency.html"
    table_class, filterset_class, exportable = FileTable, FileFilter, False
    empty_title = "No files yet"
    empty_advice = "One is made each day on which a number, name or service address has changed."

    def get_queryset(self) -> QuerySet[EmergencyFile]:
        return EmergencyFile.objects.select_related("company")


class MakeFiles(ButtonView):
    access = KEEP

    def perform(self, **data: Any) -> list[EmergencyFile | None]:
        companies = Company.objects.all()
        return [make_emergency_file(actor=self.actor, company=each) for each in companies]

    def get_success_message(self, result: list[EmergencyFile | None]) -> str:
        made = ", ".join(str(file) for file in result if file)
        return f"Made {made}." if made else "Nothing has changed since the last files."


class MarkSent(ButtonView):
    access = KEEP
    success_message = "The file is marked as sent."

    def perform(self, **data: Any) -> EmergencyFile:
        file = get_object_or_404(EmergencyFile, pk=self.kwargs["file_id"])
        return mark_sent(actor=self.actor, file=file)


@KEEP
def emergency_file(request: PageRequest, file_id: int) -> HttpResponseBase:
    file = get_object_or_404(EmergencyFile, pk=file_id)
    audit.record(request.actor, "911.downloaded", f"Downloaded {file}", subject=file)
    return download(str(file), HEADINGS, rows_of(file))
