"""Lists of bills, of runs, and of a run's accounts."""

from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import Count, Exists, OuterRef, Q, QuerySet, Subquery, Sum
from django.urls import reverse

from billing.invoices.models import Invoice
from billing.runs.cycles import cycles
from billing.runs.models import BillRun, RunAccount
from billing.runs.reviewing import WITH_A_BILL, swings
from common.actors import Permission
from portal.desk.bills.invoices import VIEW, status_of
from portal.desk.bills.runs import RUN, RunMixin, bill_tabs, run_status
from portal.desk.pages import AccountMixin
from portal.pages.columns import DateColumn, DateTimeColumn, MoneyColumn, NumberColumn, StatusColumn
from portal.pages.lists import DateFilter, ListPage, SearchFilter

ACCOUNT_LINK = ("accounts:detail", [tables.A("account_id")])


class BillStatusColumn(StatusColumn):
    def render(self, record: Invoice) -> str:
        return super().render(status_of(record))

    def value(self, record: Invoice) -> str:
        return status_of(record)


class BillTable(tables.Table):
    number = tables.Column("Invoice", linkify=("bills:detail", [tables.A("pk")]))
    account = tables.Column(accessor="account__name", verbose_name="Account", linkify=ACCOUNT_LINK)
    bill_date = DateColumn("Date")
    due_on = DateColumn("Due")
    status = BillStatusColumn(empty_values=(), orderable=False)
    new_charges = MoneyColumn("New charges")
    amount_due = MoneyColumn("Amount due")


STATUSES = {
    "released": Q(voided_on=None, released_at__isnull=False),
    "review": Q(voided_on=None, released_at=None),
    "void": Q(voided_on__isnull=False),
}


class BillFilter(django_filters.FilterSet):
    q = SearchFilter("number", "account__name", "account__number")
    since = DateFilter("bill_date", "gte", label="From")
    until = DateFilter("bill_date", "lte", label="To")
    status = django_filters.ChoiceFilter(
        label="Status",
        empty_label="Any",
        choices=[(status, status.capitalize()) for status in STATUSES],
        method=lambda bills, name, status: bills.filter(STATUSES[status]),
    )


class Bills(ListPage):
    access = VIEW
    title = "Bills"
    table_class, filterset_class = BillTable, BillFilter
    empty_title, empty_advice = "No bills yet", "They appear here after the first bill run."

    def get_queryset(self) -> QuerySet[Invoice]:
        return Invoice.objects.select_related("account").defer("copy")

    def get_tabs(self) -> list[tuple[str, str]]:
        return bill_tabs(self.actor)

    def get_actions(self) -> list[tuple[str, str]]:
        may_run = self.actor.can(Permission.RUN_BILLS)
        return [("Start a bill run", reverse("bills:start"))] if may_run else []


class AccountBills(AccountMixin, ListPage):
    access = VIEW
    title = "Bills"
    empty_title = "No bills yet"

    def get_queryset(self) -> QuerySet[Invoice]:
        return self.account.invoices.defer("copy")

    def get_table(self, rows: Any) -> tables.Table:
        return BillTable(rows, exclude=["account"])


class RunStatusColumn(StatusColumn):
    def render(self, record: Any) -> str:
        return super().render(self.value(record))

    def value(self, record: Any) -> str:
        return run_status(record, record.has_unreleased)


class RunTable(tables.Table):
    bill_date = DateColumn("Bill date", linkify=("bills:run", [tables.A("pk")]))
    status = RunStatusColumn(empty_values=(), orderable=False)
    started_at = DateTimeColumn("Started")
    started_by = tables.Column("By")
    bills = NumberColumn(default="0", orderable=False)
    held = NumberColumn(default="0", orderable=False)
    cents = MoneyColumn("New charges", orderable=False)


def _of_run(figure: Any, **conditions: Any) -> Subquery:
    """A subquery, so that only the runs on the page are summed."""
    rows = RunAccount.objects.filter(run=OuterRef("pk"), **conditions).order_by().values("run")
    return Subquery(rows.annotate(figure=figure).values("figure"))


def has_unreleased() -> Exists:
    bills = Invoice.objects.standing()
    return Exists(bills.filter(bill_date=OuterRef("bill_date"), released_at=None))


class Runs(ListPage):
    access = RUN
    title = "Bill runs"
    template_name = "desk/bills/runs.html"
    table_class, per_page = RunTable, 24
    empty_title, empty_advice = "No runs yet", "Preview one to see what it would bill."

    def get_queryset(self) -> QuerySet[BillRun]:
        return BillRun.objects.annotate(
            bills=_of_run(Count("pk"), state__in=WITH_A_BILL),
            held=_of_run(Count("pk"), state=RunAccount.State.HELD),
            cents=_of_run(Sum("new_charges"), invoice__voided_on=None),
            has_unreleased=has_unreleased(),
        )

    def get_tabs(self) -> list[tuple[str, str]]:
        return bill_tabs(self.actor)

    def get_actions(self) -> list[tuple[str, str]]:
        return [("Start a bill run", reverse("bills:start"))]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(cycles=cycles(), **kwargs)


class RunAccountTable(tables.Table):
    account = tables.Column(accessor="account__name", verbose_name="Account", linkify=ACCOUNT_LINK)
    state = StatusColumn("Outcome", tones={"billed": "good"})
    invoice = tables.Column(
        "Invoice", accessor="invoice__number", linkify=("bills:detail", [tables.A("invoice_id")])
    )
    reason = tables.Column(orderable=False)
    last_new_charges = MoneyColumn("Last bill")
    new_charges = MoneyColumn("New charges")


class RunAccountFilter(django_filters.FilterSet):
    q = SearchFilter("account__name", "account__number")
    state = django_filters.ChoiceFilter(
        label="Outcome", empty_label="Any", choices=RunAccount.State.choices
    )
    only = django_filters.ChoiceFilter(
        label="Change", empty_label="Any", choices=[("swings", "Large swings")], method="swung"
    )

    def swung(self, rows: QuerySet[RunAccount], name: str, value: str) -> QuerySet[RunAccount]:
        first = rows.first()
        return rows.filter(pk__in=swings(first.run).values("pk")) if first else rows


class RunAccounts(RunMixin, ListPage):
    title = "Accounts"
    table_class, filterset_class = RunAccountTable, RunAccountFilter

    def get_queryset(self) -> QuerySet[RunAccount]:
        return self.run.accounts.select_related("account", "invoice").defer("invoice__copy")
