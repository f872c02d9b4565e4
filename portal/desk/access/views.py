"""Carriers' traffic: what was counted, what is held, and BNA requests."""

import re
from decimal import Decimal
from functools import cached_property
from typing import Any

import django_filters
import django_tables2 as tables
from django import forms
from django.db.models import Count, Exists, OuterRef, QuerySet
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.html import format_html

from billing.access import detail
from billing.access.bna import MOST_NUMBERS, answer_bna
from billing.access.models import TIMED, BnaRequest, Measure, Reach, Record, Tally
from billing.access.tallying import record_traffic, withdraw_traffic
from billing.access.tasks import release_held_traffic
from billing.invoices.models import Invoice
from common import clock
from common.actors import Permission
from common.tables import download
from portal.desk.pages import AccountMixin
from portal.pages.access import PageRequest, staff
from portal.pages.columns import DateColumn, NumberColumn
from portal.pages.forms import DateField, TextField
from portal.pages.lists import DateFilter, ListPage
from portal.pages.views import ActionView, ButtonView, ReasonView

VIEW, IMPORT = staff(Permission.VIEW_ACCOUNTS), staff(Permission.IMPORT_CALLS)


class TrafficMixin(AccountMixin):
    def url(self, name: str) -> str:
        return reverse(f"access:{name}", args=[self.account.pk])

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [*super().get_breadcrumbs(), ("Access traffic", self.url("traffic"))]


class TrafficList(TrafficMixin, ListPage):
    access = VIEW

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return super().get_breadcrumbs()[:-1]

    def get_tabs(self) -> list[tuple[str, str]]:
        return [("Traffic", self.url("traffic")), ("BNA requests", self.url("bna_requests"))]

    def get_actions(self) -> list[tuple[str, str]]:
        actions = [("Enter a total", self.url("record")), ("Answer a BNA request", self.url("bna"))]
        return actions if self.actor.can(Permission.IMPORT_CALLS) else []


class TallyTable(tables.Table):
    day = DateColumn("Date")
    measure = tables.Column("Traffic")
    reach = tables.Column("Jurisdiction")
    count = NumberColumn("Count")
    tenths = NumberColumn("Seconds")
    origin = tables.Column("Source")
    invoice = tables.Column("Bill", accessor="invoice__number", default="Not billed yet")
    withdraw = tables.Column("Action", empty_values=(), orderable=False, exclude_from_export=True)

    def render_tenths(self, record: Tally) -> str:
        return f"{Decimal(record.tenths).scaleb(-1):,}" if record.measure in TIMED else ""

    def value_tenths(self, record: Tally) -> Decimal:
        return Decimal(record.tenths).scaleb(-1)

    def render_withdraw(self, record: Any) -> str:
        if record.batch_id or record.reverses_id or record.is_withdrawn:
            return ""
        url = reverse("access:withdraw", args=[record.account_id, record.pk])
        return format_html('<a href="{}">Withdraw</a>', url)


class TallyFilter(django_filters.FilterSet):
    measure = django_filters.ChoiceFilter(label="Traffic", choices=Measure.choices)
    since = DateFilter("day", "gte", label="From")
    until = DateFilter("day", "lte", label="To")


class Traffic(TrafficList):
    title = "Access traffic"
    subtitle = "Daily totals. Those of unknown jurisdiction are split by the carrier's PIU."
    table_class, filterset_class = TallyTable, TallyFilter
    empty_title = "No traffic yet"
    empty_advice = "Import an EMI file, or a sheet with carrier code and direction columns."

    def get_queryset(self) -> QuerySet[Tally]:
        tallies = self.account.access_tallies.select_related("invoice").defer("invoice__copy")
        return tallies.annotate(is_withdrawn=Exists(Tally.objects.filter(reverses=OuterRef("pk"))))

    def get_table(self, rows: Any) -> tables.Table:
        hidden = () if self.actor.can(Permission.RERATE_CALLS) else ("withdraw",)
        return TallyTable(rows, exclude=hidden)


class TotalForm(forms.Form):
    measure = forms.ChoiceField(label="Traffic", choices=Measure.choices)
    quantity = forms.IntegerField(
        min_value=1, max_value=10**12, help_text="For minutes, enter seconds. Otherwise a count."
    )
    day = DateField(label="Date", initial=clock.today)
    reach = forms.ChoiceField(label="Jurisdiction", choices=Reach.choices)
    note = forms.CharField(
        max_length=200, help_text="Where the figure is from. The carrier sees it."
    )
    half_width = ["measure", "quantity", "day", "reach"]


class RecordTotal(TrafficMixin, ActionView):
    access = IMPORT
    title = "Enter a traffic total"
    subtitle = "For traffic that no call file holds, such as a tandem provider's report."
    form_class = TotalForm
    success_message = "The total will be on the carrier's next bill."

    def perform(self, **data: Any) -> Tally:
        return record_traffic(actor=self.actor, account=self.account, **data)


class WithdrawTotal(TrafficMixin, ReasonView):
    access = staff(Permission.RERATE_CALLS)
    title = "Withdraw a total"
    submit_label = "Withdraw"
    success_message = "The total was withdrawn."

    @cached_property
    def tally(self) -> Tally:
        return get_object_or_404(self.account.access_tallies, pk=self.kwargs["tally_id"])

    def get_subtitle(self) -> str:
        return f"{self.tally}. If it was billed, the next bill credits it."

    def perform(self, **data: Any) -> None:
        withdraw_traffic(actor=self.actor, tally=self.tally, **data)


class BnaTable(tables.Table):
    requested_on = DateColumn("Date")
    recipient = tables.Column()
    answers = tables.Column(orderable=False)

    def render_answers(self, record: BnaRequest) -> str:
        url = reverse("access:bna_csv", args=[record.account_id, record.pk])
        return format_html('<a href="{}">Download {} (CSV)</a>', url, len(record.answers))


class BnaRequests(TrafficList):
    title = "Billing name and address requests"
    table_class, exportable = BnaTable, False
    empty_title = "No requests yet"

    def get_queryset(self) -> QuerySet[BnaRequest]:
        return self.account.bna_requests.all()


class BnaForm(forms.Form):
    recipient = forms.CharField(max_length=200, help_text="Who the carrier authorized to get it.")
    numbers = TextField(max_length=30 * MOST_NUMBERS, help_text="One on each line.")


class AnswerBna(TrafficMixin, ActionView):
    access = IMPORT
    title = "Answer a BNA request"
    subtitle = "The carrier is charged for each number, whether or not it is found."
    form_class = BnaForm
    submit_label = "Look up and charge"
    success_message = "The answers are ready to download."

    def perform(self, **data: Any) -> BnaRequest:
        numbers = [text for text in re.split(r"[\n,;]", data["numbers"]) if text.strip()]
        return answer_bna(
            actor=self.actor, account=self.account, numbers=numbers, recipient=data["recipient"]
        )

    def get_next_url(self, result: Any) -> str:
        return self.url("bna_requests")


class HeldTable(tables.Table):
    carrier = tables.Column("Carrier code")
    records = NumberColumn("Records")


def held_traffic() -> QuerySet[Any]:
    held = Record.objects.filter(account=None).values("carrier")
    return held.annotate(records=Count("pk")).order_by("carrier")


class Held(ListPage):
    access = IMPORT
    title = "Held access traffic"
    subtitle = "Give exactly one account under an access tariff each of these carrier codes."
    template_name = "desk/access/held.html"
    table_class = HeldTable
    empty_title = "No access traffic is held"

    def get_queryset(self) -> QuerySet[Any]:
        return held_traffic()


class ReleaseHeld(ButtonView):
    access = IMPORT
    success_message = "Records whose carrier has an account were counted."

    def perform(self, **data: Any) -> None:
        release_held_traffic()


@VIEW
def bna_csv(request: PageRequest, account_id: int, request_id: int) -> HttpResponseBase:
    found = get_object_or_404(BnaRequest, account=account_id, pk=request_id)
    return download(f"bna-{found.pk}.csv", ["Number", "Billing name", "Address"], found.answers)


@VIEW
def detail_csv(request: PageRequest, invoice_id: int) -> HttpResponseBase:
    return detail.detail_csv(get_object_or_404(Invoice, pk=invoice_id))
