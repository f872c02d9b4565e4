"""The lists of tickets and of construction estimates."""

import re
from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import QuerySet

from common.phones import ten_digits
from orders.construction.models import Estimate
from orders.trouble.models import Ticket
from orders.trouble.showing import TONES
from portal.desk.tickets.pages import READ, Links, list_tabs
from portal.pages.columns import DateColumn, DateTimeColumn, MoneyColumn, PhoneColumn, StatusColumn
from portal.pages.lists import DateFilter, ListPage, SearchFilter
from tariffs.pricing.outages import format_length

TICKET_NUMBER = re.compile(r"TT-?([0-9]{1,9})", re.IGNORECASE)


class TicketTable(tables.Table):
    number = tables.Column(
        "Ticket",
        linkify=("tickets:detail", [tables.A("pk")]),
        order_by="pk",
        attrs={"cell": {"class": "text-nowrap"}},
    )
    account = tables.Column(accessor="account__name", verbose_name="Customer")
    line = PhoneColumn("Line", accessor="service__number")
    impact = tables.Column("Trouble")
    reported_at = DateTimeColumn("Reported")
    length = tables.Column("Lasted", orderable=False)
    state = StatusColumn(tones=TONES)

    def render_length(self, record: Ticket) -> str:
        return "—" if record.state == Ticket.State.CANCELLED else format_length(record.length)


class TicketSearch(SearchFilter):
    def filter(self, qs: QuerySet[Any], value: str | None) -> QuerySet[Any]:
        if match := TICKET_NUMBER.fullmatch(value or ""):
            return qs.filter(pk=int(match[1]))
        return super().filter(qs, ten_digits(value or "") or value)


class TicketFilter(django_filters.FilterSet):
    q = TicketSearch("account__name", "account__number", "service__number")
    state = django_filters.ChoiceFilter(choices=Ticket.State.choices, label="State")
    cause = django_filters.ChoiceFilter(choices=Ticket.Cause.choices, label="Cause")
    since = DateFilter("reported_at", "date__gte", label="Reported from")


class Tickets(ListPage):
    access, title = READ, "Trouble tickets"
    table_class, filterset_class = TicketTable, TicketFilter
    empty_title, empty_advice = "No tickets yet", "Report trouble from an account's page."

    def get_tabs(self) -> Links:
        return list_tabs()

    def get_queryset(self) -> QuerySet[Ticket]:
        return Ticket.objects.select_related("account", "service")


class EstimateTable(tables.Table):
    order = tables.Column(
        accessor="order__number",
        verbose_name="Order",
        linkify=("orders:detail", [tables.A("order_id")]),
        order_by="order_id",
    )
    account = tables.Column(accessor="order__account__name", verbose_name="Customer")
    made_at = DateColumn("Made")
    accepted_at = DateColumn("Accepted")
    cost_cents = MoneyColumn("Estimated cost")
    spent_cents = MoneyColumn("Spent")
    state = StatusColumn("Order state", accessor="order__state")


class Estimates(ListPage):
    access, title, table_class = READ, "Special construction", EstimateTable
    empty_title, empty_advice = "No estimates yet", "Make one from an order's page."

    def get_tabs(self) -> Links:
        return list_tabs()

    def get_queryset(self) -> QuerySet[Estimate]:
        return Estimate.objects.select_related("order__account").order_by("-pk")
