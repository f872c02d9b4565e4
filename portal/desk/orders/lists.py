"""The list of orders, and an account's services past and present."""

import re
from typing import Any

import django_filters
import django_tables2 as tables
from django import forms
from django.db.models import Q, QuerySet
from django.urls import reverse

from orders.inventory.models import Service
from orders.workflow import queues
from orders.workflow.models import Order
from portal.desk.orders.site import DESK
from portal.desk.pages import AccountMixin, account_url
from portal.pages.columns import DateColumn, NumberColumn, PhoneColumn, StatusColumn
from portal.pages.lists import DateFilter, ListPage, SearchFilter

ORDER_NUMBER = re.compile(r"(?:order\s*)?SO[-\s]?([0-9]{1,12})", re.IGNORECASE)


class OrderTable(tables.Table):
    number = tables.Column("Order", order_by="id", linkify=("orders:detail", [tables.A("pk")]))
    account = tables.Column(
        accessor="account__name",
        verbose_name="Account",
        linkify=lambda record: account_url(record.account_id),
    )
    kind = tables.Column()
    effective_on = DateColumn("Service date")
    state = StatusColumn("Status")
    source = tables.Column("From")
    created_by = tables.Column("Started by")


class OrderFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(
        label="Order or account", method="search", max_length=100, widget=forms.SearchInput
    )
    queue = django_filters.ChoiceFilter(
        label="Queue", choices=list(queues.TITLES.items()), method="in_queue", empty_label="Any"
    )
    state = django_filters.ChoiceFilter(
        label="Status", choices=Order.State.choices, empty_label="Any"
    )
    kind = django_filters.ChoiceFilter(label="Kind", choices=Order.Kind.choices, empty_label="Any")
    since = DateFilter("effective_on", "gte", label="Service date from")

    def search(self, orders: QuerySet[Order], name: str, text: str) -> QuerySet[Order]:
        if match := ORDER_NUMBER.fullmatch(text):
            return orders.filter(pk=int(match[1]))
        return orders.filter(Q(account__number=text) | Q(account__name__icontains=text))

    def in_queue(self, orders: QuerySet[Order], name: str, queue: str) -> QuerySet[Order]:
        return queues.in_queue(orders, queue)


class Orders(ListPage):
    access = DESK.read
    title = "Orders"
    table_class, filterset_class = OrderTable, OrderFilter
    empty_title, empty_advice = "No orders yet", "Start one from an account's page."

    def get_queryset(self) -> QuerySet[Order]:
        return Order.objects.select_related("account").defer("signed_quote")


class ServiceTable(tables.Table):
    number = PhoneColumn("Number")
    name = tables.Column("Service")
    quantity = NumberColumn("Qty")
    location = tables.Column(order_by="location_id")
    starts_on = DateColumn("First day")
    ends_on = DateColumn("Last day")
    term_ends_on = DateColumn("Term ends")
    opened_by = tables.Column("Order", linkify=lambda value: value and DESK.url("detail", value))

    def render_opened_by(self, value: Order) -> str:
        return value.number


class ServiceFilter(django_filters.FilterSet):
    q = SearchFilter("name", "number")
    day = DateFilter(label="In service on", method="on_day")

    def on_day(self, services: Any, name: str, day: Any) -> QuerySet[Service]:
        return services.on(day)


class Services(AccountMixin, ListPage):
    access = DESK.read
    title, subtitle = "Services", "Everything that the account has, has had or is due to have."
    table_class, filterset_class = ServiceTable, ServiceFilter
    empty_title, empty_advice = "No services yet", "Completing an order opens them."

    def get_actions(self) -> list[tuple[str, str]]:
        return [("Orders", f"{reverse('orders:list')}?q={self.account.number}")]

    def get_queryset(self) -> QuerySet[Service]:
        services = self.account.services.select_related("location", "opened_by")
        return services.defer("opened_by__signed_quote").order_by("location", "number", "id")
