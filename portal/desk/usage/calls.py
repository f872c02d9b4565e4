"""One account's usage and calls, and the company's traffic."""

from datetime import UTC, datetime, time
from functools import cached_property
from typing import Any
from zoneinfo import ZoneInfo

import django_tables2 as tables
from django import forms
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html

from billing.usage.alerts import toll_limit
from billing.usage.correcting import MOST_USES, permission_to_waive, record_use, waive_calls
from billing.usage.models import Call
from billing.usage.summaries import calls_of_account, unbilled_usage
from common import clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.periods import DAY, format_day
from common.phones import format_number
from common.tables import parse_duration
from orders.customers.models import Account
from orders.numbers.models import Assignment
from portal.calls import CallFilter, CallTable, usage_chart
from portal.desk.accounts.verification import CallDetailMixin
from portal.desk.pages import AccountMixin
from portal.desk.usage.frame import UsageTabs
from portal.pages.access import staff
from portal.pages.forms import DateTimeField, PhoneField
from portal.pages.lists import ListPage
from portal.pages.views import ActionView, Page, ReasonView
from tariffs.kinds import CallKind, Element
from tariffs.rating.ratings import Outcome

CHART_DAYS = 30


def charts(calls: QuerySet[Call]) -> dict[str, Any]:
    days = (clock.today() - CHART_DAYS * DAY, clock.today())
    return {
        "charges": usage_chart(calls, *days),
        "minutes": usage_chart(calls, *days, minutes=True),
    }


class Traffic(UsageTabs, Page):
    access = staff(Permission.IMPORT_CALLS)
    title = "Traffic"
    subtitle = "All accounts. A day that looks thin may be missing a file."
    template_name = "desk/usage/traffic.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        since = datetime.combine(clock.today() - (CHART_DAYS + 1) * DAY, time(), UTC)
        return super().get_context_data(
            **charts(Call.objects.filter(started__gte=int(since.timestamp())))
        )


class AccountUsageTabs(AccountMixin):
    def get_tabs(self) -> list[tuple[str, str]]:
        tabs = [("Summary", "usage:account")]
        tabs += [("Call detail", "usage:calls")] if self.actor.can(Permission.VIEW_CALLS) else []
        return [(label, reverse(route, args=[self.account.pk])) for label, route in tabs]

    def get_actions(self) -> list[tuple[str, str]]:
        actions = (
            ("Record a use", "usage:record", Permission.IMPORT_CALLS),
            ("Toll limit", "usage:account_limit", Permission.TAKE_ORDERS),
        )
        return [
            (label, reverse(route, args=[self.account.pk]))
            for label, route, needs in actions
            if self.actor.can(needs)
        ]


class AccountUsage(AccountUsageTabs, Page):
    access = staff(Permission.VIEW_ACCOUNTS)
    title = "Usage"
    template_name = "desk/usage/account.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        calls = Call.objects.filter(account=self.account)
        try:
            kwargs["unbilled"] = unbilled_usage(self.account)
        except Refusal as refusal:
            kwargs["problem"] = str(refusal)
        return super().get_context_data(
            held=calls.filter(outcome=Outcome.HELD).count(),
            limit=toll_limit(self.account),
            **charts(calls),
            **kwargs,
        )


class DeskCallTable(CallTable):
    waive = tables.Column("", empty_values=(), orderable=False, exclude_from_export=True)

    def __init__(self, rows: Any, actor: Actor) -> None:
        super().__init__(rows)
        self.actor = actor

    def render_waive(self, record: Call) -> str:
        needs = permission_to_waive(record.outcome, record.rating.kind)
        if record.outcome == Outcome.FREE or not self.actor.can(needs):
            return ""
        url = reverse("usage:waive", args=[record.account_id, record.pk])
        return format_html('<a href="{}">Credit</a>', url)


class Calls(CallDetailMixin, AccountUsageTabs, ListPage):
    access = staff(Permission.VIEW_CALLS)
    title = "Call detail"
    subtitle = "Amounts are before allowances and caps."
    table_class, filterset_class = CallTable, CallFilter
    empty_title, empty_advice = "No calls yet", "They appear when a call file is imported."

    def get_queryset(self) -> QuerySet[Call]:
        return calls_of_account(self.account)

    def get_table(self, rows: Any) -> tables.Table:
        return DeskCallTable(rows, self.actor)


class Waive(CallDetailMixin, ReasonView):
    access = staff(Permission.VIEW_CALLS)
    title = "Credit this call"
    submit_label = "Credit"
    viewing = "a call to credit"
    success_message = "The call is now free. If it was billed, the next bill credits it."

    @cached_property
    def call(self) -> Call:
        return get_object_or_404(Call, account=self.account, pk=self.kwargs["call_id"])

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        calls = ("Call detail", reverse("usage:calls", args=[self.account.pk]))
        return [*super().get_breadcrumbs(), calls]

    def get_subtitle(self) -> str:
        call = self.call
        return f"{call.rating}, on {format_number(call.number)}, {format_day(call.day)}."

    def perform(self, **data: Any) -> None:
        waive_calls(actor=self.actor, call_ids=[self.call.pk], reason=data["reason"])


def items_charged_by_use(account: Account) -> list[tuple[str, str]]:
    """Per-use features, and the usage items that no dialed call is rated by."""
    edition = account.catalogue().on(clock.today())
    holders = filter(None, (edition.rules.usage, *edition.items.values()))
    named = [pair for holder in holders for pair in holder.calls.items()]
    by_hand = (CallKind.CONFERENCE, CallKind.DIRECTORY, CallKind.NATIONAL_DIRECTORY)
    dialed = {code for kind, code in named if kind not in by_hand}
    timed = {code for kind, code in named if kind == CallKind.CONFERENCE}
    return [
        (code, item.name)
        for code, item in edition.items.items()
        if code in timed
        or edition.charges(code, Element.PER_USE)
        or (edition.charges(code, Element.PER_CALL) and code not in dialed)
    ]


class UseForm(forms.Form):
    number = PhoneField(label="Charge to")
    item_code = forms.ChoiceField(label="Service")
    at = DateTimeField(label="Time", initial=clock.now, help_text="At the line's location.")
    quantity = forms.IntegerField(
        min_value=1, max_value=MOST_USES, initial=1, help_text="Uses, or people in a conference."
    )
    seconds = forms.CharField(
        label="Length", required=False, max_length=12, help_text="Minutes and seconds, as in 45:00."
    )
    to_number = forms.CharField(
        label="Number called", required=False, max_length=30, help_text="To charge the call too."
    )
    account_code = forms.CharField(required=False, max_length=60)
    half_width = ["number", "item_code", "at", "quantity", "seconds", "to_number"]

    def clean_seconds(self) -> int:
        text = self.cleaned_data["seconds"]
        try:
            if text and ":" not in text:
                raise Refusal("Give minutes and seconds, as in 45:00.")
            return parse_duration(text) if text else 0
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None


class RecordUse(AccountMixin, ActionView):
    access = staff(Permission.IMPORT_CALLS)
    title = "Record a use"
    subtitle = "For what no call file holds: an operator's help, a conference, a call trace."
    form_class = UseForm
    submit_label = "Record"
    success_message = "The use was recorded for the next bill."

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [
            *super().get_breadcrumbs(),
            ("Usage", reverse("usage:account", args=[self.account.pk])),
        ]

    def numbers(self) -> QuerySet[Assignment]:
        return Assignment.objects.filter(service__account=self.account)

    def get_initial(self) -> dict[str, Any]:
        return {
            "number": self.numbers().filter(ends_on=None).values_list("number", flat=True).first()
        }

    def get_form(self, form_class: Any = None) -> Any:
        form: Any = super().get_form(form_class)
        form.fields["item_code"].choices = items_charged_by_use(self.account)
        return form

    def perform(self, **data: Any) -> None:
        zones = self.numbers().filter(number=data["number"])
        if zone := zones.values_list("service__location__time_zone", flat=True).last():
            data["at"] = timezone.localtime(data["at"]).replace(tzinfo=ZoneInfo(zone))
        record_use(actor=self.actor, account=self.account, **data)
