"""Pages for exemptions, refusals and gifts, and the list of refusals for a county."""

from functools import cached_property
from typing import Any

import django_filters
import django_tables2 as tables
from django import forms
from django.db.models import F, Q, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.urls import reverse

from common import clock
from common.actors import Permission
from common.money import format_rate, to_cents
from orders.customers import surcharges
from orders.customers.models import SurchargeChoice
from orders.inventory.models import Service
from portal.desk.accounts.contracts import TermsMixin
from portal.desk.accounts.opening import AccountTabs
from portal.pages.access import staff
from portal.pages.columns import DateColumn, PhoneColumn
from portal.pages.forms import DateField, MoneyField
from portal.pages.lists import ListPage, SearchFilter
from portal.pages.views import ActionView
from tariffs.kinds import ItemKind
from tariffs.schema.surcharges import SurchargeSpec

Kind = SurchargeChoice.Kind


class Choose(TermsMixin, ActionView):
    access = staff(Permission.TAKE_ORDERS)
    form_class = forms.Form
    submit_label, success_message = "Record", "Recorded."
    kind: str

    @cached_property
    def offered(self) -> dict[str, SurchargeSpec]:
        offered = surcharges.surcharges_open_to(self.account, self.kind)
        if not offered:
            raise Http404
        return offered

    def more_fields(self) -> dict[str, forms.Field]:
        raise NotImplementedError

    def get_form(self, form_class: Any = None) -> Any:
        form = super().get_form(form_class)
        choices = {code: f"{each.name} ({each.section})" for code, each in self.offered.items()}
        if len(choices) > 1:
            choices = {"": "—", **choices}
        form.fields["surcharge_code"] = forms.ChoiceField(label="Surcharge", choices=choices)
        form.fields |= self.more_fields()
        return form

    def perform(self, **data: Any) -> None:
        surcharges.choose_surcharge(actor=self.actor, account=self.account, kind=self.kind, **data)


def _first_day() -> forms.Field:
    return DateField(label="First day", initial=clock.today)


class Exempt(Choose):
    title, kind = "Record an exemption", Kind.EXEMPT
    subtitle = (
        "Keep the certificate on file. A supervisor may backdate it, which credits past bills."
    )

    def more_fields(self) -> dict[str, forms.Field]:
        return {
            "certificate": forms.CharField(label="Certificate number", max_length=120),
            "starts_on": _first_day(),
            "ends_on": DateField(label="Last day", required=False, help_text="When it expires."),
        }


class Refuse(Choose):
    title, kind = "Record a refusal to pay", Kind.REFUSED
    subtitle = "Only with the customer’s signed form. Send a copy of it to the county."

    def more_fields(self) -> dict[str, forms.Field]:
        form = forms.CharField(label="Signed form", max_length=120, help_text="Its date or number.")
        return {"certificate": form, "starts_on": _first_day()}


class GiveMonthly(Choose):
    title, kind = "A monthly gift", Kind.GIFT
    subtitle = "It goes on each bill dated from the first day, until the customer stops it."

    def more_fields(self) -> dict[str, forms.Field]:
        amounts = sorted({a for each in self.offered.values() for a in each.gift_amounts})
        amount: forms.Field = MoneyField(label="Amount")
        if amounts:
            choices = [(to_cents(each), format_rate(each)) for each in amounts]
            amount = forms.TypedChoiceField(label="Amount", choices=choices, coerce=int)
        return {"gift_cents": amount, "starts_on": _first_day()}


class GiveOnce(Choose):
    title, kind = "A one-time gift", Kind.GIFT
    subtitle = "It goes on the next bill."

    def more_fields(self) -> dict[str, forms.Field]:
        return {"cents": MoneyField(label="Amount")}

    def perform(self, **data: Any) -> None:
        surcharges.give_once(actor=self.actor, account=self.account, **data)


class LastDayForm(forms.Form):
    last_day = DateField(initial=clock.today)


class EndChoice(TermsMixin, ActionView):
    access = staff(Permission.TAKE_ORDERS)
    title, form_class, success_message = "Set a last day", LastDayForm, "The last day is set."

    @cached_property
    def choice(self) -> SurchargeChoice:
        return get_object_or_404(self.account.surcharge_choices, pk=self.kwargs["choice_id"])

    def get_subtitle(self) -> str:
        name = surcharges.surcharge_names(self.account)[self.choice.surcharge_code]
        advice = " Ending it takes the customer’s word in writing."
        text = f"{surcharges.describe_choice(name, self.choice)}."
        return text + advice * (self.choice.kind == Kind.REFUSED)

    def perform(self, **data: Any) -> None:
        surcharges.end_choice(actor=self.actor, choice=self.choice, **data)


class ChoiceTable(tables.Table):
    account = tables.Column(
        linkify=("accounts:terms", [tables.A("account_id")]), order_by="account__name"
    )
    kind = tables.Column()
    surcharge = tables.Column()
    certificate = tables.Column()
    starts_on = DateColumn("First day")
    ends_on = DateColumn("Last day")


class ChoiceFilter(django_filters.FilterSet):
    q = SearchFilter("account__name", "certificate", "surcharge", "surcharge_code")
    kind = django_filters.ChoiceFilter(choices=Kind.choices, label="Kind")


class Choices(AccountTabs, ListPage):
    access = staff(Permission.VIEW_ACCOUNTS)
    title = "Exemptions, refusals and gifts"
    table_class, filterset_class = ChoiceTable, ChoiceFilter
    empty_title, empty_advice = "None in force", "Record one from an account’s page, under More."

    def get_queryset(self) -> QuerySet[SurchargeChoice]:
        choices = surcharges.choices_from(clock.today()).select_related("account")
        return choices.annotate(surcharge=surcharges.name_of_code("surcharge_code"))

    def get_actions(self) -> list[tuple[str, str]]:
        return [("Refusals for a county", reverse("accounts:refusals"))]


class RefusalTable(tables.Table):
    county = tables.Column(accessor="location__county")
    customer = tables.Column("Name", accessor="account__name")
    number = PhoneColumn("Telephone number")
    surcharge = tables.Column()
    since = DateColumn()


class RefusalFilter(django_filters.FilterSet):
    county = SearchFilter("location__county", label="County")


class Refusals(ListPage):
    access = staff(Permission.VIEW_ACCOUNTS)
    title = "Refusals to pay"
    subtitle = "Each name and number that refuses a fee today, for the county that asks."
    table_class, filterset_class = RefusalTable, RefusalFilter
    empty_title = "Nobody is refusing a fee"

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [(Choices.title, reverse("accounts:choices"))]

    def get_queryset(self) -> QuerySet[Service]:
        today, choice = clock.today(), "account__surcharge_choices"
        refusing = Q(**{f"{choice}__kind": Kind.REFUSED, f"{choice}__starts_on__lte": today}) & (
            Q(**{f"{choice}__ends_on": None}) | Q(**{f"{choice}__ends_on__gte": today})
        )
        lines = Service.objects.on(today).filter(refusing, kind=ItemKind.LINE)
        return (
            lines.annotate(code=F(f"{choice}__surcharge_code"), since=F(f"{choice}__starts_on"))
            .annotate(surcharge=surcharges.name_of_code("code"))
            .select_related("account", "location")
            .order_by("location__county", "account__name", "number")
        )
