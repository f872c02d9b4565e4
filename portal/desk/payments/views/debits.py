"""NACHA files, the debits in them, and what the bank sends back."""

from collections import Counter
from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import Count, QuerySet, Sum
from django.forms.models import model_to_dict
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils.cache import add_never_cache_headers
from django.utils.html import format_html
from django.views.decorators.http import require_POST

from billing.bank import debiting, notices
from billing.bank.autopay import debits_due
from billing.bank.models import Debit, DebitFile, Notice, Originator
from billing.bank.originating import set_originator
from common.money import format_cents
from portal.desk.payments.bank_forms import OriginatorForm
from portal.desk.payments.forms import UploadForm
from portal.desk.payments.frame import BOOKS, About, BankTabs, account_column, url
from portal.pages.access import PageRequest
from portal.pages.columns import DateColumn, MoneyColumn, NumberColumn, StatusColumn
from portal.pages.lists import DateFilter, ListPage, SearchFilter
from portal.pages.responses import download
from portal.pages.views import ActionView, ButtonView, ReasonView
from tariffs.models import Company


class FileTable(tables.Table):
    written_on = DateColumn("Written", linkify=("payments:debit_file", [tables.A("pk")]))
    company = tables.Column()
    written_by = tables.Column("By")
    status = StatusColumn(orderable=False, tones={"to download": "warn", "downloaded": "good"})
    debits = NumberColumn("Debits", accessor="count")
    cents = MoneyColumn("Amount")


class DebitFiles(BankTabs, ListPage):
    template_name = "desk/payments/debit_files.html"
    table_class = FileTable
    empty_title = "No files yet"
    empty_advice = "Write one each banking day that debits are due, and send it to your bank."

    def get_queryset(self) -> QuerySet[DebitFile]:
        return DebitFile.objects.select_related("company").defer("content")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        companies = []
        for company in Company.objects.select_related("originator"):
            originator = getattr(company, "originator", None)
            due = debits_due(originator) if originator else Debit.objects.none()
            sums = due.aggregate(count=Count("id"), sum=Sum("cents", default=0))
            companies.append({"company": company, "originator": originator, **sums})
        return super().get_context_data(companies=companies, **kwargs)


class SetOriginator(About[Company], ActionView):
    access, model = BOOKS, Company
    title = "ACH settings"
    form_class = OriginatorForm
    success_message = "The ACH settings were saved."

    def get_subtitle(self) -> str:
        return f"For {self.subject}, from the agreement with its bank."

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [("Bank debits", url("debit_files"))]

    def get_initial(self) -> dict[str, Any]:
        originator = getattr(self.subject, "originator", None)
        return model_to_dict(originator) if originator else {"name": self.subject.name[:16].strip()}

    def perform(self, **data: Any) -> Originator:
        return set_originator(actor=self.actor, company=self.subject, **data)


class WriteFile(About[Originator], ButtonView):
    access, model = BOOKS, Originator

    def perform(self, **data: Any) -> DebitFile | None:
        return debiting.write_debit_file(actor=self.actor, originator=self.subject)

    def get_success_message(self, result: DebitFile | None) -> str:
        return "Download the file and send it to your bank." if result else "No debits are due."

    def get_next_url(self, result: DebitFile | None) -> str:
        return url("debit_file", result.pk) if result else url("debit_files")


class DebitTable(tables.Table):
    debit_on = DateColumn("Date")
    account = account_column()
    authorisation = tables.Column("Under", orderable=False)
    entry_class = tables.Column("Class", accessor="authorisation__entry_class")
    trace = tables.Column()
    state = StatusColumn("Status", tones={"scheduled": "busy", "in a file": "busy"})
    cents = MoneyColumn("Amount")


class DebitFilter(django_filters.FilterSet):
    q = SearchFilter("trace", "account__name", "account__number")
    state = django_filters.ChoiceFilter(choices=Debit.State.choices, label="Status")
    since = DateFilter("debit_on", "gte", label="From")
    until = DateFilter("debit_on", "lte", label="To")


def _debits() -> QuerySet[Debit]:
    secrets = (f"authorisation__bank_account__{name}" for name in ("number", "routing_number"))
    return Debit.objects.select_related("account", "authorisation__bank_account").defer(*secrets)


class Debits(BankTabs, ListPage):
    table_class, filterset_class = DebitTable, DebitFilter
    empty_title = "No debits yet"
    empty_advice = "They come from autopay, and from payments that customers authorize."

    def get_queryset(self) -> QuerySet[Debit]:
        return _debits()


class FilePage(About[DebitFile], ListPage):
    access, model = BOOKS, DebitFile
    template_name = "desk/payments/debit_file.html"
    table_class = DebitTable
    exportable = False

    def get_title(self) -> str:
        return str(self.subject)

    def get_subtitle(self) -> str:
        file = self.subject
        return f"{file.company} · {format_cents(file.cents)} · written by {file.written_by}"

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [("Bank debits", url("debit_files"))]

    def get_queryset(self) -> QuerySet[Debit]:
        return _debits().filter(file=self.subject).order_by("trace")


@BOOKS
@require_POST
def download_file(request: PageRequest, file_id: int) -> HttpResponseBase:
    """A POST, because the first download tells Dialtone that the file is going to the bank."""
    file = get_object_or_404(DebitFile, pk=file_id)
    content = debiting.download_debit_file(actor=request.actor, file=file)
    response = download(content, str(file), "text/plain")
    add_never_cache_headers(response)
    return response


class WithdrawFile(About[DebitFile], ReasonView):
    access, model = BOOKS, DebitFile
    title = "Withdraw a file"
    subtitle = (
        "Only if the bank refused the whole file or never had it. Its payments are canceled and "
        "debited afresh, so a file that the bank did process would charge customers twice."
    )
    submit_label = "Withdraw"
    success_message = "The file was withdrawn. Write a new one."

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        here = (str(self.subject), url("debit_file", self.subject.pk))
        return [("Bank debits", url("debit_files")), here]

    def perform(self, **data: Any) -> None:
        debiting.withdraw_debit_file(actor=self.actor, file=self.subject, **data)


class NoticeTable(tables.Table):
    read_on = DateColumn("Read")
    code = tables.Column()
    account = tables.Column(
        "Account",
        accessor="debit__account",
        linkify=("payments:bank", [tables.A("debit__account_id")]),
        orderable=False,
    )
    original_trace = tables.Column("Trace")
    outcome = StatusColumn(tones={"applied": "good", "unresolved": "warn"})
    detail = tables.Column("What happened", orderable=False)
    cents = MoneyColumn("Amount")

    def render_detail(self, record: Notice) -> str:
        if record.outcome != Notice.Outcome.UNRESOLVED:
            return record.detail
        dismiss = url("dismiss_notice", record.pk)
        return format_html('{} <a href="{}">Dismiss</a>', record.detail, dismiss)

    def value_detail(self, value: str) -> str:
        return value


class NoticeFilter(django_filters.FilterSet):
    q = SearchFilter("original_trace", "code", "debit__account__name")
    outcome = django_filters.ChoiceFilter(choices=Notice.Outcome.choices, label="Outcome")


class Notices(BankTabs, ListPage):
    table_class, filterset_class = NoticeTable, NoticeFilter
    empty_title = "Nothing has come back"
    empty_advice = "Import each NACHA file of returns and change notices that your bank sends."

    def get_actions(self) -> list[tuple[str, str]]:
        return [("Import a file", url("import_notices"))]

    def get_queryset(self) -> QuerySet[Notice]:
        return Notice.objects.select_related("debit__account")


class NoticeAction(ActionView):
    access = BOOKS

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [("Returns and changes", url("notices"))]


class ImportNotices(NoticeAction):
    title = "Import returns and change notices"
    subtitle = "A NACHA file from your bank. What was read before is not acted on again."
    form_class = UploadForm
    submit_label = "Import"

    def perform(self, **data: Any) -> Counter[str]:
        upload = data["file"]
        return notices.import_notices(actor=self.actor, stream=upload, name=upload.name)

    def get_success_message(self, result: Counter[str]) -> str:
        return f"The file was read: {notices.describe(result)}."


class DismissNotice(NoticeAction, About[Notice], ReasonView):
    model = Notice
    title = "Dismiss a notice"
    submit_label = "Dismiss"
    success_message = "The notice was dismissed."

    def get_subtitle(self) -> str:
        return f"{self.subject}: {self.subject.detail} Say how it was dealt with."

    def perform(self, **data: Any) -> None:
        notices.dismiss_notice(actor=self.actor, notice=self.subject, **data)
