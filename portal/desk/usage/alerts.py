"""Toll alerts and their limits."""

from functools import cached_property
from typing import Any

import django_filters
import django_tables2 as tables
from django import forms
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.html import format_html

from billing.usage.alerts import clear_alert, set_toll_limit, toll_limit
from billing.usage.models import TollAlert
from common.actors import Permission
from common.money import format_cents
from portal.desk.pages import AccountMixin
from portal.desk.usage.frame import UsageTabs, crumb
from portal.pages.access import staff
from portal.pages.columns import DateColumn, MoneyColumn, PhoneColumn
from portal.pages.forms import MoneyField, TextField
from portal.pages.lists import ListPage, SearchFilter
from portal.pages.views import ActionView


def open_alerts() -> QuerySet[TollAlert]:
    return TollAlert.objects.filter(cleared_by="").select_related("account", "line")


def alert_calls_url(alert: TollAlert) -> str:
    return f"{reverse('usage:calls', args=[alert.account_id])}?since={alert.day}&until={alert.day}"


class AlertTable(tables.Table):
    day = DateColumn(linkify=lambda record: alert_calls_url(record))
    account__name = tables.Column("Account", linkify=("accounts:detail", [tables.A("account_id")]))
    line__number = PhoneColumn("Line")
    cents = MoneyColumn("Toll")
    limit_cents = MoneyColumn("Limit")
    note = tables.Column("Outcome", empty_values=(), orderable=False)

    def render_note(self, record: TollAlert) -> str:
        if record.cleared_by:
            return f"{record.note} ({record.cleared_by})"
        return format_html('<a href="{}">Clear</a>', reverse("usage:clear_alert", args=[record.pk]))

    def value_note(self, record: TollAlert) -> str:
        return record.note


class AlertFilter(django_filters.FilterSet):
    q = SearchFilter("account__name", "line__number", label="Account or number")
    state = django_filters.ChoiceFilter(
        label="State",
        method="in_state",
        choices=[("open", "Open"), ("cleared", "Cleared")],
        empty_label="Any",
    )

    def in_state(self, alerts: QuerySet[TollAlert], name: str, state: str) -> QuerySet[TollAlert]:
        return alerts.filter(cleared_by="") if state == "open" else alerts.exclude(cleared_by="")


class Alerts(UsageTabs, ListPage):
    access = staff(Permission.VIEW_CALLS)
    title = "Toll alerts"
    table_class, filterset_class = AlertTable, AlertFilter
    empty_title = "No line has passed its limit"

    def get_subtitle(self) -> str:
        limit = format_cents(toll_limit().cents)
        return f"Lines with more than {limit} of toll in a day, or more than their account's limit."

    def get_actions(self) -> list[tuple[str, str]]:
        may_change = self.actor.can(Permission.RERATE_CALLS)
        return [("Change the limit", reverse("usage:limit"))] if may_change else []

    def get_queryset(self) -> QuerySet[TollAlert]:
        return TollAlert.objects.select_related("account", "line")


class ClearForm(forms.Form):
    note = TextField(label="What you found", max_length=500)


class ClearAlert(ActionView):
    access = staff(Permission.VIEW_CALLS)
    title = "Clear this alert"
    form_class = ClearForm
    submit_label = "Clear"
    success_message = "The alert was cleared."

    @cached_property
    def alert(self) -> TollAlert:
        return get_object_or_404(TollAlert, pk=self.kwargs["alert_id"])

    def get_subtitle(self) -> str:
        return f"{format_cents(self.alert.cents)} on {self.alert.line} of {self.alert.account}."

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return crumb("usage:alerts")

    def perform(self, **data: Any) -> None:
        clear_alert(actor=self.actor, alert=self.alert, note=data["note"])


class LimitForm(forms.Form):
    cents = MoneyField(label="Toll on one line in a day")
    notify = forms.EmailField(
        label="Staff email", required=False, help_text="It gets every alert. So does the customer."
    )


class DefaultLimit(ActionView):
    access = staff(Permission.RERATE_CALLS)
    title = "Daily toll limit"
    subtitle = "For accounts that have no limit of their own. An alert does not block calls."
    form_class = LimitForm
    success_message = "The limit was saved."

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return crumb("usage:alerts")

    def get_initial(self) -> dict[str, Any]:
        limit = toll_limit()
        return {"cents": limit.cents, "notify": limit.notify}

    def perform(self, **data: Any) -> None:
        set_toll_limit(actor=self.actor, **data)


class AccountLimitForm(forms.Form):
    cents = MoneyField(label="Toll on one line in a day", required=False)


class AccountLimit(AccountMixin, ActionView):
    access = staff(Permission.TAKE_ORDERS)
    title = "Daily toll limit"
    form_class = AccountLimitForm
    success_message = "The limit was saved."

    def get_subtitle(self) -> str:
        return f"Leave it empty to be alerted past the usual {format_cents(toll_limit().cents)}."

    def get_initial(self) -> dict[str, Any]:
        limit = toll_limit(self.account)
        return {"cents": limit.cents if limit.account_id else None}

    def perform(self, **data: Any) -> None:
        set_toll_limit(actor=self.actor, account=self.account, **data)
