"""Uploading files of payments, and what became of each row."""

from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import Count, Q, QuerySet, Sum

from billing.payments.importing import describe, import_payments, totals
from billing.payments.models import ImportRow, PaymentImport
from common.money import format_cents
from portal.desk.payments.forms import UploadForm
from portal.desk.payments.frame import BOOKS, About, PaymentTabs, url
from portal.pages.columns import DateTimeColumn, MoneyColumn, NumberColumn, StatusColumn
from portal.pages.lists import ListPage
from portal.pages.templatetags.components import moment
from portal.pages.views import ActionView

Outcome = ImportRow.Outcome


class ImportTable(tables.Table):
    name = tables.Column("File", linkify=("payments:import_detail", [tables.A("pk")]))
    imported_at = DateTimeColumn("Imported")
    posted = NumberColumn()
    unmatched = NumberColumn()
    duplicate = NumberColumn()
    skipped = NumberColumn()
    rejected = NumberColumn()
    cents = MoneyColumn("Received")


class Imports(PaymentTabs, ListPage):
    access = BOOKS
    title = "Payments"
    table_class = ImportTable
    empty_title = "No files yet"
    empty_advice = "Import a spreadsheet of payments, or a BAI2 statement from your bank."

    def get_actions(self) -> list[tuple[str, str]]:
        return [("Import a file", url("import"))]

    def get_queryset(self) -> QuerySet[PaymentImport]:
        received = Q(rows__outcome__in=[Outcome.POSTED, Outcome.UNMATCHED])
        return PaymentImport.objects.annotate(
            cents=Sum("rows__cents", filter=received, default=0),
            **{name: Count("rows", filter=Q(rows__outcome=name)) for name in Outcome.values},
        ).order_by("-id")


class ImportFile(ActionView):
    access = BOOKS
    template_name = "desk/payments/import.html"
    title = "Import payments"
    subtitle = "CSV, Excel or BAI2. A payment that was imported before is not posted again."
    form_class = UploadForm
    submit_label = "Import"

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [("Imports", url("imports"))]

    def perform(self, **data: Any) -> PaymentImport:
        return import_payments(actor=self.actor, stream=data["file"], name=data["file"].name)

    def get_success_message(self, result: PaymentImport) -> str:
        return f"The file was read: {describe(result)}."

    def get_next_url(self, result: PaymentImport) -> str:
        return url("import_detail", result.pk)


class RowTable(tables.Table):
    line = NumberColumn()
    outcome = StatusColumn()
    payment = tables.Column(linkify=("payments:detail", [tables.A("payment_id")]), orderable=False)
    account = tables.Column(accessor="payment__account", orderable=False)
    reason = tables.Column("Why")
    cents = MoneyColumn("Amount")


class RowFilter(django_filters.FilterSet):
    outcome = django_filters.ChoiceFilter(choices=Outcome.choices, label="Outcome")


class ImportPage(About[PaymentImport], ListPage):
    access, model = BOOKS, PaymentImport
    template_name = "desk/payments/import_detail.html"
    table_class, filterset_class = RowTable, RowFilter

    def get_title(self) -> str:
        return self.subject.name

    def get_subtitle(self) -> str:
        return f"Imported {moment(self.subject.imported_at)} by {self.subject.imported_by}"

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [("Imports", url("imports"))]

    def get_queryset(self) -> QuerySet[ImportRow]:
        return self.subject.rows.select_related("payment__account")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        tones = {Outcome.UNMATCHED.value: "warn", Outcome.REJECTED.value: "bad"}
        stats = [
            (
                outcome.capitalize(),
                count,
                format_cents(cents) if cents else "",
                tones.get(outcome, "plain") if count else "plain",
            )
            for outcome, (count, cents) in totals(self.subject).items()
        ]
        return super().get_context_data(stats=stats, **kwargs)
