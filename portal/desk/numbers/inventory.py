"""The list of numbers, and each number's page."""

from functools import cached_property
from typing import Any

import django_filters
import django_tables2 as tables
from django import forms
from django.db.models import OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.shortcuts import get_object_or_404

from common import clock
from common.actors import Permission
from common.errors import Refusal
from common.phones import ten_digits
from orders.customers.models import Account
from orders.numbers.availability import Status, free_numbers, reserved_for, with_status
from orders.numbers.blocks import end_ageing
from orders.numbers.history import history_of
from orders.numbers.models import (
    Assignment,
    Block,
    NumberPolicy,
    Port,
    Reservation,
    TelephoneNumber,
    not_ended_before,
)
from orders.numbers.porting import mark_ported_in, mark_ported_out
from orders.numbers.reserving import MOST_AT_ONCE, release_reservations, reserve_numbers, run_of
from portal.desk.numbers.pages import KEEP, OVERRIDE, VIEW, Tabbed, UnderLines, UnderTab, url
from portal.pages.access import LARGEST_ID
from portal.pages.columns import PhoneColumn, StatusColumn
from portal.pages.forms import DateField, PhoneField
from portal.pages.lists import ListPage
from portal.pages.views import ActionView, ButtonView, Page, ReasonView
from tariffs.models import Exchange

TONES = {"free": "good", "reserved": "busy", "assigned": "plain", "aging": "warn"}


class NumberStatusColumn(StatusColumn):
    def render(self, value: Any) -> str:
        return super().render(Status(value).label)

    def value(self, value: Any) -> str:
        return Status(value).label


class NumberTable(tables.Table):
    number = PhoneColumn(linkify=("numbers:number", [tables.A("number")]))
    status = NumberStatusColumn(tones=TONES)
    holder = tables.Column("Account")
    exchange = tables.Column(accessor="block__exchange")
    block = tables.Column()


class NumberFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(label="Digits", method="with_digits", max_length=30)
    status = django_filters.ChoiceFilter(label="Status", choices=Status.choices, empty_label="Any")
    exchange = django_filters.ModelChoiceFilter(
        "block__exchange",
        label="Exchange",
        queryset=Exchange.objects.filter(pk__in=Block.objects.values("exchange")),
        empty_label="Any",
    )
    block = django_filters.NumberFilter(widget=forms.HiddenInput, min_value=1, max_value=LARGEST_ID)

    def with_digits(self, numbers: QuerySet[Any], name: str, text: str) -> QuerySet[Any]:
        if whole := ten_digits(text):
            return numbers.filter(pk=whole)
        return numbers.filter(number__contains="".join(filter(str.isdigit, text)) or text)


class Numbers(Tabbed, ListPage):
    access = VIEW
    title = "Numbers"
    table_class, filterset_class = NumberTable, NumberFilter
    buttons = [("Add a block", "add_block"), ("Import", "import")]
    empty_title = "No numbers yet"
    empty_advice = "Add the blocks that you hold, and orders will offer their free numbers."

    def get_queryset(self) -> QuerySet[Any]:
        today, this = clock.today(), OuterRef("number")
        held = Assignment.objects.filter(not_ended_before(today), number=this)
        reserved = Reservation.objects.standing(today).filter(number=this)
        return with_status(TelephoneNumber.objects.select_related("block__exchange")).annotate(
            holder=Coalesce(
                Subquery(held.values("service__account__name")[:1]),
                Subquery(reserved.values("account__name")[:1]),
            )
        )


class AboutNumber(UnderTab):
    kwargs: dict[str, Any]

    @cached_property
    def number(self) -> Any:
        numbers = with_status(TelephoneNumber.objects.select_related("block__exchange"))
        return get_object_or_404(numbers, pk=self.kwargs["number"])


class NumberPage(AboutNumber, Page):
    access = VIEW
    template_name = "desk/numbers/number.html"

    def get_title(self) -> str:
        return str(self.number)

    def get_actions(self) -> list[tuple[str, str]]:
        number, actions = self.number, []
        if self.actor.can(Permission.TAKE_ORDERS):
            if number.status in (Status.FREE, Status.AGEING, Status.OUTSIDE):
                actions.append(("Reserve", url("reserve_one", number.pk)))
            actions.append(("Record a port", url("port", number.pk)))
        if number.status == Status.AGEING and self.actor.can(Permission.OVERRIDE_RULES):
            actions.append(("End aging", url("end_ageing", number.pk)))
        return actions

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        number, today = self.number, clock.today()
        spells, label = Assignment.objects.filter(number=number.pk), Status(number.status).label
        last = spells.last() if number.status == Status.AGEING else None
        return super().get_context_data(
            telephone=number,
            status=label,
            tone=TONES.get(label.lower(), "plain"),
            held=spells.filter(not_ended_before(today)).first(),
            reservation=Reservation.objects.standing(today).filter(number=number.pk).first(),
            ages_through=last and last.ends_on and last.ends_on + NumberPolicy.current().ageing,
            history=history_of(number),
        )


class NumberAction(AboutNumber):
    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [*super().get_breadcrumbs(), (str(self.number), url("number", self.number.pk))]


class EndAgeing(NumberAction, ReasonView):
    access = OVERRIDE
    title = submit_label = "End aging"
    subtitle = "Any customer can then have this number, and may get calls meant for the last."
    success_message = "The number is no longer aging."

    def perform(self, **data: Any) -> None:
        end_ageing(actor=self.actor, number=self.number.pk, **data)


class PortForm(forms.Form):
    direction = forms.ChoiceField(choices=Port.Direction.choices, widget=forms.RadioSelect)
    day = DateField(label="Date", initial=clock.today)
    carrier = forms.CharField(label="Other carrier", max_length=200)


class RecordPort(NumberAction, ActionView):
    access = KEEP
    title = "Record a port"
    subtitle = "For a port made outside Dialtone, or a number handed back. LSRs record their own."
    form_class = PortForm
    submit_label = "Record"
    success_message = "The port was recorded."

    def perform(self, **data: Any) -> None:
        mark = mark_ported_in if data.pop("direction") == Port.Direction.IN else mark_ported_out
        mark(actor=self.actor, numbers=[self.number.pk], **data)


class HoldForm(forms.Form):
    until = DateField(
        label="Last day", required=False, help_text="Leave it empty for the usual time."
    )


class ReserveOneForm(HoldForm):
    account = forms.CharField(label="Account number", max_length=20)
    field_order = ["account"]


class ReserveOne(NumberAction, ActionView):
    access = KEEP
    title = "Reserve this number"
    form_class = ReserveOneForm
    submit_label = "Reserve"
    success_message = "The number is reserved."

    def perform(self, **data: Any) -> None:
        account = Account.objects.filter(number=data["account"]).first()
        if account is None:
            raise Refusal(f"There is no account {data['account']}.")
        numbers = [self.number.pk]
        reserve_numbers(actor=self.actor, account=account, numbers=numbers, until=data["until"])


class ReserveForm(HoldForm):
    first = PhoneField(label="Number, or the first of a run")
    count = forms.IntegerField(label="How many", initial=1, min_value=1, max_value=MOST_AT_ONCE)
    field_order = half_width = ["first", "count"]


class Reserve(UnderLines, ActionView):
    access = KEEP
    title = "Reserve numbers"
    template_name = "desk/numbers/reserve.html"
    form_class = ReserveForm
    submit_label = "Reserve"
    success_message = "The reservation was made."

    def get_initial(self) -> dict[str, Any]:
        return {"first": self.request.GET.get("first", "")}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        places = self.account.locations.exclude(exchange=None).select_related("exchange")
        one_each = {location.exchange: location for location in places}
        offers = {exchange: free_numbers(place, limit=8) for exchange, place in one_each.items()}
        return super().get_context_data(offers=offers, **kwargs)

    def perform(self, **data: Any) -> None:
        numbers = run_of(data["first"], data["count"])
        reserve_numbers(
            actor=self.actor, account=self.account, numbers=numbers, until=data["until"]
        )


class Release(UnderLines, ButtonView):
    """One number, or with none named, all that the account holds apart from its orders."""

    access = KEEP
    success_message = "The reservation was released."

    def perform(self, **data: Any) -> None:
        numbers = self.request.GET.getlist("number") or reserved_for(self.account)
        release_reservations(actor=self.actor, account=self.account, numbers=numbers)
