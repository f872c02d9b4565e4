"""The area's four lists."""

from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.html import format_html

from billing.collections.late_charges import SOURCE
from billing.collections.models import CollectionCase, Dispute
from billing.deposits.models import Deposit
from common.actors import Permission
from orders.charges.models import OneTimeCharge
from portal.pages.access import staff
from portal.pages.columns import DateColumn, MoneyColumn, StatusColumn
from portal.pages.lists import ListPage, SearchFilter

Stage = CollectionCase.Stage
VIEW = staff(Permission.VIEW_ACCOUNTS)
TONES = {
    "reminded": "busy",
    "notice to send": "warn",
    "notice to serve": "warn",
    "notice period": "busy",
    "awaiting approval": "warn",
    "payment plan": "good",
    "suspended": "bad",
    "to restore": "warn",
    "service ended": "bad",
    "with an agency": "bad",
    "open": "warn",
    "credited": "good",
    "held": "busy",
    "charged": "busy",
}


class Listing(ListPage):
    access = VIEW
    title = "Collections"

    def get_tabs(self) -> list[tuple[str, str]]:
        names = {"cases": "Cases", "disputes": "Disputes", "deposits": "Deposits"}
        names["late_charges"] = "Late charges"
        return [(label, reverse(f"collections:{name}")) for name, label in names.items()]


def _account_column() -> tables.Column:
    return tables.Column(
        "Account",
        accessor="account__name",
        linkify=("accounts:detail", [tables.A("account_id")]),
    )


def _number_column(label: str, route: str, key: str = "pk") -> tables.Column:
    return tables.Column(label, linkify=(f"collections:{route}", [tables.A(key)]), order_by="pk")


class ByAccount(django_filters.FilterSet):
    q = SearchFilter("account__name", "account__number", label="Account")


class CaseTable(tables.Table):
    number = _number_column("Case", "case")
    account = _account_column()
    opened_on = DateColumn("Opened")
    stage = StatusColumn(tones=TONES)
    pay_by = DateColumn("Notice ends", accessor="notice__pay_by")
    overdue_cents = MoneyColumn("Past due")


class CaseFilter(ByAccount):
    stage = django_filters.ChoiceFilter(label="Stage", choices=Stage.choices, empty_label="Open")

    def filter_queryset(self, queryset: QuerySet[Any]) -> QuerySet[Any]:
        if not any(self.form.cleaned_data.values()):
            queryset = queryset.filter(closed_on=None)
        return super().filter_queryset(queryset)


class Cases(Listing):
    table_class, filterset_class = CaseTable, CaseFilter
    empty_title = "Nobody is behind"
    empty_advice = "A case opens by itself, with a reminder, when a bill goes unpaid."

    def get_queryset(self) -> QuerySet[CollectionCase]:
        return CollectionCase.objects.select_related("account", "notice")


class DisputeTable(tables.Table):
    number = _number_column("Dispute", "dispute")
    account = _account_column()
    invoice = tables.Column("Bill", accessor="invoice__number")
    opened_on = DateColumn("Opened")
    state = StatusColumn("Status", tones=TONES)
    cents = MoneyColumn("Disputed")
    credited_cents = MoneyColumn("Credited")


class DisputeFilter(ByAccount):
    state = django_filters.ChoiceFilter(label="Status", choices=Dispute.State.choices)


class Disputes(Listing):
    table_class, filterset_class = DisputeTable, DisputeFilter
    empty_title, empty_advice = "No disputes", "Open one from an account’s page."

    def get_queryset(self) -> QuerySet[Dispute]:
        return Dispute.objects.select_related("account", "invoice").defer("invoice__copy")


class DepositTable(tables.Table):
    number = _number_column("Deposit", "statement", "account_id")
    account = _account_column()
    received_on = DateColumn("Received")
    state = StatusColumn("Status", tones=TONES)
    released_on = DateColumn("Released")
    cents = MoneyColumn("Amount")


class DepositFilter(ByAccount):
    state = django_filters.ChoiceFilter(label="Status", choices=Deposit.State.choices)


class Deposits(Listing):
    table_class, filterset_class = DepositTable, DepositFilter
    empty_title, empty_advice = "No deposits", "Require one on an order, or from an account’s page."

    def get_queryset(self) -> QuerySet[Deposit]:
        return Deposit.objects.select_related("account").order_by("-pk")


class LateChargeTable(tables.Table):
    charged_on = DateColumn("Bill of")
    account = _account_column()
    working = tables.Column(orderable=False)
    cancelled_on = StatusColumn("Status", tones=TONES, empty_values=())
    cents = MoneyColumn("Amount")
    waive = tables.Column("Action", accessor="pk", orderable=False, exclude_from_export=True)

    def render_cancelled_on(self, record: OneTimeCharge, column: StatusColumn) -> str:
        return column.render(self.value_cancelled_on(record))

    def value_cancelled_on(self, record: OneTimeCharge) -> str:
        if hasattr(record, "waiver"):
            return "Waived"
        return "Withdrawn" if record.cancelled_on else "Charged"

    def render_waive(self, record: OneTimeCharge) -> str:
        url = reverse("collections:waive", args=[record.pk])
        return "" if record.cancelled_on else format_html('<a href="{}">Waive</a>', url)


class LateCharges(Listing):
    table_class, filterset_class = LateChargeTable, ByAccount
    empty_title, empty_advice = "No late charges", "The bill run adds them, by each tariff’s rule."

    def get_queryset(self) -> QuerySet[OneTimeCharge]:
        charges = OneTimeCharge.objects.filter(source__startswith=SOURCE)
        return charges.select_related("account", "waiver").order_by("-pk")

    def get_table(self, rows: Any) -> tables.Table:
        may_waive = self.actor.can(Permission.OVERRIDE_RULES)
        return self.table_class(rows, exclude=() if may_waive else ("waive",))
