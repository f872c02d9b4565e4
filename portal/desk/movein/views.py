"""Uploading a file from the previous system, reading its dry run, and importing it."""

from functools import cached_property
from typing import Any

import django_filters
import django_tables2 as tables
from django import forms
from django.db.models import QuerySet
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse

from billing.movein import layout
from billing.movein.models import MoveIn, RowOutcome
from billing.movein.tasks import start_work, upload_file
from common.actors import Permission
from common.tables import download
from orders.customers.offering import offered_tariffs
from portal.desk.accounts.forms import object_choice
from portal.pages.access import PageRequest, staff
from portal.pages.columns import DateTimeColumn, NumberColumn, StatusColumn
from portal.pages.forms import DateField
from portal.pages.lists import ListPage, SearchFilter
from portal.pages.views import ActionView, ButtonView, PageMixin

BOOKKEEPERS = staff(Permission.KEEP_BOOKS)
TONES = {"imported": "good", "new": "good", "ready to import": "busy", "has faults": "bad"}


class MoveInTable(tables.Table):
    name = tables.Column(linkify=("movein:detail", [tables.A("pk")]))
    state = StatusColumn(tones=TONES)
    accounts = NumberColumn("New accounts", accessor="totals__accounts", orderable=False)
    uploaded_at = DateTimeColumn("Uploaded")
    uploaded_by = tables.Column("By")


class MoveIns(ListPage):
    access = BOOKKEEPERS
    title = "Moving in"
    subtitle = "Bring accounts, services and balances from another billing system."
    table_class, exportable = MoveInTable, False
    empty_title = "No files yet"
    empty_advice = "Fill in the template and upload it. Nothing is stored until you say so."

    def get_queryset(self) -> QuerySet[MoveIn]:
        return MoveIn.objects.all()

    def get_actions(self) -> list[tuple[str, str]]:
        return [
            ("Upload a file", reverse("movein:upload")),
            ("Excel template", reverse("movein:template_xlsx")),
            ("CSV template", reverse("movein:template_csv")),
        ]


@BOOKKEEPERS
def template(request: PageRequest, kind: str) -> HttpResponseBase:
    return download(f"move-in.{kind}", layout.HEADINGS, [])


class MoveInMixin(PageMixin):
    access = BOOKKEEPERS
    kwargs: dict[str, Any]

    @cached_property
    def move_in(self) -> MoveIn:
        return get_object_or_404(MoveIn, pk=self.kwargs["move_in_id"])

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [(MoveIns.title, reverse("movein:list"))]


class UploadForm(forms.Form):
    file = forms.FileField(help_text="CSV or Excel, with one row for each line or service.")
    last_bill_on = DateField(
        label="Date of the old system’s last bill",
        required=False,
        help_text="That bill is taken to cover the month from its date, and the calls before it.",
    )

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        tariffs = offered_tariffs()
        self.fields["tariff"] = object_choice(
            tariffs, blank=len(tariffs) > 1, required=False, help_text="For rows that name none."
        )


class Upload(MoveInMixin, ActionView):
    title = "Upload a file"
    subtitle = "A dry run comes first, and gives each row’s outcome."
    template_name = "desk/movein/upload.html"
    form_class, submit_label = UploadForm, "Check the file"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        parts = {"Account": layout.ACCOUNT, "Location": layout.LOCATION, "Service": layout.SERVICE}
        return super().get_context_data(parts=parts, **kwargs)

    def perform(self, **data: Any) -> MoveIn:
        return upload_file(actor=self.actor, **data)

    def get_next_url(self, result: MoveIn) -> str:
        return reverse("movein:detail", args=[result.pk])


class OutcomeTable(tables.Table):
    line = tables.Column()
    account_number = tables.Column()
    outcome = StatusColumn(tones=TONES)
    detail = tables.Column(orderable=False)


class OutcomeFilter(django_filters.FilterSet):
    q = SearchFilter("account_number", "detail")
    outcome = django_filters.ChoiceFilter(choices=RowOutcome.Outcome.choices, label="Outcome")


class Outcomes(MoveInMixin, ListPage):
    template_name = "desk/movein/detail.html"
    table_class, filterset_class = OutcomeTable, OutcomeFilter
    empty_title = "No rows have been read"

    def get_title(self) -> str:
        return self.move_in.name

    def get_queryset(self) -> QuerySet[RowOutcome]:
        # Backwards by outcome puts the rejected rows first.
        return self.move_in.rows.order_by("-outcome", "line")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        tone = TONES.get(self.move_in.get_state_display().lower(), "")
        return super().get_context_data(move_in=self.move_in, tone=tone, **kwargs)


class Start(MoveInMixin, ButtonView):
    dry_run = False

    def perform(self, **data: Any) -> None:
        start_work(actor=self.actor, move_in=self.move_in, dry_run=self.dry_run)

    def get_cancel_url(self) -> str:
        return reverse("movein:detail", args=[self.move_in.pk])
