"""What the pages about requests share. Each serves the portal, and with `at_desk` the desk."""

from functools import cached_property
from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import Q, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.urls import reverse

from billing.quotes import signed_quote
from common import clock
from common.periods import format_day
from common.phones import ten_digits
from orders.carriers.access_requests import cancellation_charge, lapses_after
from orders.carriers.models import CarrierRequest, Notice
from orders.carriers.responding import is_our_delay
from orders.carriers.wording import version_facts
from orders.customers.models import Account
from portal.desk.areas import Row
from portal.desk.pages import account_breadcrumb
from portal.pages.columns import DateColumn, StatusColumn
from portal.pages.lists import ListPage, SearchFilter
from portal.pages.views import Page, PageMixin

Kind = CarrierRequest.Kind


def request_url(record: CarrierRequest, name: str = "request", *, at_desk: bool = False) -> str:
    if at_desk:
        return reverse(f"carriers:{name}", args=[record.pk])
    return reverse(f"carrier:{name}", args=[record.account_id, record.pk])


def request_row(record: CarrierRequest, *, at_desk: bool = False) -> Row:
    url, due = request_url(record, at_desk=at_desk), format_day(record.due_on)
    return Row(str(record), url, f"{record.summary} · due {due}", status=record.get_state_display())


def own_requests(account_id: int) -> QuerySet[CarrierRequest]:
    """What a carrier's users may see."""
    return CarrierRequest.objects.filter(account=account_id).exclude(kind=Kind.PORT_IN)


class RequestMixin(PageMixin):
    at_desk = False
    kwargs: dict[str, Any]

    @property
    def is_existing(self) -> bool:
        return "request_id" in self.kwargs

    @cached_property
    def record(self) -> CarrierRequest:
        everyone = CarrierRequest.objects.all()
        records = everyone if self.at_desk else own_requests(self.request.account.pk)
        return get_object_or_404(records.select_related("account"), pk=self.kwargs["request_id"])

    @cached_property
    def account(self) -> Account:
        if self.is_existing:
            return self.record.account
        if self.at_desk:
            return get_object_or_404(Account, pk=self.kwargs["account_id"])
        return self.request.account

    def url(self, name: str = "request", record: CarrierRequest | None = None) -> str:
        return request_url(record or self.record, name, at_desk=self.at_desk)

    def parent(self) -> tuple[str, str]:
        if self.at_desk:
            return account_breadcrumb(self.account)
        return "Requests", reverse("carrier:requests", args=[self.account.pk])

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [self.parent(), *([(str(self.record), self.url())] if self.is_existing else [])]


class RequestPage(RequestMixin, Page):
    template_name = "carriers/request.html"

    def get_title(self) -> str:
        return str(self.record)

    def get_subtitle(self) -> str:
        return self.record.summary

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [self.parent()]

    def supplements(self) -> list[tuple[str, str]]:
        record = self.record
        if not record.is_open:
            return []
        links = [("Supplement", self.url(f"change_{record.kind}"))]
        if record.state != record.State.REJECTED:
            links.append(("Change due date", self.url("new_date")))
        return [*links, ("Cancel request", self.url("cancel"))]

    def get_actions(self) -> list[tuple[str, str]]:
        return self.supplements() if self.request.membership.can_order else []

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        record = self.record
        versions = {str(version.number): version for version in record.versions.all()}
        shown = versions.get(self.request.GET.get("version", str(record.version)))
        if shown is None:
            raise Http404
        notices = record.notices.all()
        notices = notices if self.at_desk else notices.exclude(kind=Notice.Kind.LOSS)
        is_access = record.kind == Kind.ACCESS
        can_lapse = is_access and record.is_open and not is_our_delay(record)
        # A port-out's order is the end user's, and so none of the carrier's business.
        order = record.order if record.kind != Kind.PORT_OUT else None
        return super().get_context_data(
            record=record,
            versions=versions.values(),
            shown=shown,
            facts=version_facts(record, shown),
            notices=list(notices),
            circuits=record.numbers.all() if is_access else (),
            miles=max(order.lines.values_list("miles", flat=True), default=0) if order else 0,
            lapses_after=lapses_after(record) if can_lapse else None,
            fee=cancellation_charge(record) if record.is_open else None,
            is_foc_late=record.foc_due_at and record.foc_due_at < clock.now(),
            quote=signed_quote(order) if order and record.state != record.State.CANCELLED else None,
            charges=record.account.one_time_charges.filter(
                source__startswith=f"request:{record.pk}:", cancelled_on=None
            ),
            **kwargs,
        )


class RequestTable(tables.Table):
    pon = tables.Column("PON", linkify=lambda record: request_url(record))
    kind = tables.Column("Kind", attrs={"cell": {"class": "text-nowrap"}})
    summary = tables.Column("For")
    received_at = DateColumn("Received")
    due_on = DateColumn("Due")
    state = StatusColumn("Status")


class RequestSearch(SearchFilter):
    def filter(self, qs: QuerySet[Any], value: str | None) -> QuerySet[Any]:
        if not value:
            return qs
        named = CarrierRequest.objects.filter(numbers__number=ten_digits(value) or value.upper())
        return qs.filter(Q(pk__in=named) | Q(pk__in=super().filter(qs, value)))


class RequestFilter(django_filters.FilterSet):
    q = RequestSearch("pon", "summary", label="PON, number or circuit")
    kind = django_filters.ChoiceFilter(
        label="Kind", choices=[c for c in Kind.choices if c[0] != Kind.PORT_IN], empty_label="Any"
    )
    state = django_filters.ChoiceFilter(
        label="Status", choices=CarrierRequest.State.choices, empty_label="Any"
    )


def new_request_links(view: PageMixin) -> list[tuple[str, str]]:
    if not view.request.membership.can_order:
        return []
    routes = (("New LSR", "carrier:new_lsr"), ("New ASR", "carrier:new_asr"))
    return [(label, reverse(route, args=[view.request.account.pk])) for label, route in routes]


class Requests(ListPage):
    title = "Requests"
    table_class, filterset_class = RequestTable, RequestFilter
    empty_title = "No requests yet"
    empty_advice = "Send an LSR to port numbers, or an ASR for trunks and circuits."

    def get_queryset(self) -> QuerySet[CarrierRequest]:
        return own_requests(self.request.account.pk)

    def get_actions(self) -> list[tuple[str, str]]:
        return new_request_links(self)
