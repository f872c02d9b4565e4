"""The desk's list of requests, and the reasons that it gives."""

from typing import Any

import django_filters
import django_tables2 as tables
from django import forms
from django.db.models import QuerySet
from django.urls import reverse

from common.actors import Permission
from orders.carriers.models import CarrierRequest, Reason
from orders.carriers.reasons import reasons_for, set_reason
from orders.customers.models import Account
from portal.carrier.pages import RequestFilter, RequestSearch, RequestTable, request_url
from portal.desk.pages import account_url
from portal.pages.access import staff
from portal.pages.lists import ListPage
from portal.pages.views import ActionView
from tariffs.kinds import CustomerClass


def _tabs() -> list[tuple[str, str]]:
    return [("Requests", reverse("carriers:list")), ("Reasons", reverse("carriers:reasons"))]


def _carriers() -> QuerySet[Account]:
    return Account.objects.filter(customer_class=CustomerClass.CARRIER).order_by("name")


class DeskTable(RequestTable):
    pon = tables.Column("PON", linkify=lambda record: request_url(record, at_desk=True))
    account = tables.Column(
        accessor="account__name",
        verbose_name="Account",
        linkify=lambda record: account_url(record.account_id),
    )

    class Meta:
        sequence = ("pon", "kind", "account", "...")


class CheckboxFilter(django_filters.Filter):
    field_class = forms.BooleanField


class DeskFilter(RequestFilter):
    q = RequestSearch("pon", "summary", "account__name", label="Search")
    kind = django_filters.ChoiceFilter(
        label="Kind", choices=CarrierRequest.Kind.choices, empty_label="Any"
    )
    owed = CheckboxFilter(label="FOC owed", method="only_owed")

    def only_owed(self, rows: Any, name: str, value: bool) -> Any:
        return rows.foc_owed() if value else rows


class Requests(ListPage):
    access = staff(Permission.VIEW_ACCOUNTS)
    title = "LSRs and ASRs"
    subtitle = "To enter one, open the carrier's account; for a port-in, the customer's."
    table_class, filterset_class = DeskTable, DeskFilter
    empty_title, empty_advice = "No requests yet", "Those that carriers send appear here."

    def get_tabs(self) -> list[tuple[str, str]]:
        return _tabs()

    def get_queryset(self) -> QuerySet[CarrierRequest]:
        return CarrierRequest.objects.select_related("account")


class ReasonTable(tables.Table):
    kind = tables.Column("Notice")
    code = tables.Column(attrs={"cell": {"class": "text-nowrap"}})
    field = tables.Column()
    text = tables.Column("Wording")
    is_our_delay = tables.Column("Cause")
    carrier = tables.Column("Used for", default="All carriers", orderable=False)

    def render_is_our_delay(self, record: Reason) -> str:
        if record.kind == Reason.Kind.REJECT:
            return "—"
        return "Ours" if record.is_our_delay else "The customer's"


class Reasons(ListPage):
    access = staff(Permission.VIEW_ACCOUNTS)
    title, table_class = "LSRs and ASRs", ReasonTable
    subtitle = "The reasons that a rejection or a jeopardy notice can give."

    def get_tabs(self) -> list[tuple[str, str]]:
        return _tabs()

    def get_actions(self) -> list[tuple[str, str]]:
        link = ("Add or reword a reason", reverse("carriers:set_reason"))
        return [link] if self.actor.can(Permission.OVERRIDE_RULES) else []

    def get_queryset(self) -> list[Reason]:
        return [*reasons_for(None), *Reason.objects.exclude(carrier=None).select_related("carrier")]


class ReasonForm(forms.Form):
    kind = forms.ChoiceField(label="Notice", choices=Reason.Kind.choices)
    code = forms.CharField(max_length=20, help_text="A code that exists is reworded.")
    field = forms.CharField(max_length=30, required=False, help_text="Such as ZIP.")
    carrier = forms.ModelChoiceField(
        _carriers(), label="Used for", required=False, empty_label="All carriers"
    )
    text = forms.CharField(label="Wording", max_length=300)
    is_our_delay = forms.BooleanField(
        label="This jeopardy is of our making, so the order does not lapse", required=False
    )
    half_width = ["kind", "code", "field", "carrier"]


class SetReason(ActionView):
    access = staff(Permission.OVERRIDE_RULES)
    title, form_class = "Add or reword a reason", ReasonForm
    success_message = "The reason was saved."

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return _tabs()[1:]

    def perform(self, **data: Any) -> Reason:
        return set_reason(actor=self.actor, **data)
