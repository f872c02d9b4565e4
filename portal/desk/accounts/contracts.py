"""Pages for an account's contracts, and the list of them all."""

from datetime import timedelta
from functools import cached_property
from typing import Any

import django_filters
import django_tables2 as tables
from django import forms
from django.db.models import F, QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse

from common import clock
from common.actors import Permission
from orders.customers import contracts, surcharges
from orders.customers.models import Account, Contract
from portal.desk.accounts.opening import AccountTabs
from portal.desk.pages import AccountMixin
from portal.pages.access import PageRequest, staff
from portal.pages.columns import DateColumn
from portal.pages.forms import DateField, ReasonForm
from portal.pages.lists import ListPage, SearchFilter
from portal.pages.views import ActionView, Page, ReasonView
from tariffs.kinds import Element
from tariffs.pricing.edition import Edition

WARNING_DAYS = 30
MOST_PRICES = 40


def terms_panel(request: PageRequest, account: Account) -> dict[str, Any] | None:
    today = clock.today()
    running = list(account.contracts.exclude(ends_on__lt=today))
    choices = list(surcharges.choices_from(today).filter(account=account))
    names = surcharges.surcharge_names(account) if choices else {}
    described = [surcharges.describe_choice(names[each.surcharge_code], each) for each in choices]
    return {"contracts": running, "choices": described} if running or choices else None


class Terms(AccountMixin, Page):
    access = staff(Permission.VIEW_ACCOUNTS)
    title = "Contracts and surcharges"
    subtitle = "What this account has agreed that differs from the price list."
    template_name = "desk/accounts/terms.html"

    def get_actions(self) -> list[tuple[str, str]]:
        account, actions = self.account, []
        if self.actor.can(Permission.OVERRIDE_RULES):
            actions.append(("Add a contract", "add_contract"))
        if self.actor.can(Permission.TAKE_ORDERS):
            for label, name, kind in (
                ("Record an exemption", "exempt", "exempt"),
                ("Record a refusal", "refuse", "refused"),
                ("Monthly gift", "give_monthly", "gift"),
                ("One-time gift", "give_once", "gift"),
            ):
                if surcharges.surcharges_open_to(account, kind):
                    actions.append((label, name))
        return [(label, reverse(f"accounts:{name}", args=[account.pk])) for label, name in actions]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        edition = self.account.catalogue().editions[-1]
        names = surcharges.surcharge_names(self.account)
        return super().get_context_data(
            today=clock.today(),
            contracts=[
                (contract, [contracts.describe_price(edition, p) for p in contract.prices.all()])
                for contract in self.account.contracts.prefetch_related("prices")
            ],
            choices=[
                (choice, surcharges.describe_choice(names[choice.surcharge_code], choice))
                for choice in self.account.surcharge_choices.all()
            ],
        )


class TermsMixin(AccountMixin):
    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        terms = (Terms.title, reverse("accounts:terms", args=[self.account.pk]))
        return [*super().get_breadcrumbs(), terms]


def _rate_choices(edition: Edition) -> list[Any]:
    groups: dict[str, list[tuple[str, str]]] = {}
    for (code, element), rates in edition.rates.items():
        item = edition.item(code)
        group = "Priced case by case" if any(rate.spec.icb for rate in rates) else item.group
        label = f"{item.name}, {Element(element).label}"
        groups.setdefault(group or "Other", []).append((f"{code} {element}", label))
    return [("", "—"), *groups.items()]


class PriceForm(forms.Form):
    rate = forms.ChoiceField(label="Item")
    amount = forms.DecimalField(
        label="Price, $", min_value=0, max_digits=14, decimal_places=7, required=False
    )
    discount_percent = forms.DecimalField(
        label="Or discount, %", min_value=0, max_value=100, decimal_places=2, required=False
    )
    minimum_quantity = forms.IntegerField(
        label="From quantity", min_value=0, max_value=100_000, required=False
    )
    minimum_term_months = forms.IntegerField(
        label="From term, months", min_value=0, max_value=240, required=False
    )

    def __init__(self, *, rates: list[Any], **options: Any) -> None:
        super().__init__(**options)
        self.fields["rate"] = forms.ChoiceField(label="Item", choices=rates)

    def price(self) -> dict[str, Any]:
        given = {name: value for name, value in self.cleaned_data.items() if value is not None}
        given["item_code"], given["element"] = given.pop("rate").split()
        return given


class ContractForm(forms.Form):
    reference = forms.CharField(max_length=60, help_text="The contract’s number, shown on bills.")
    section = forms.CharField(
        label="Tariff section", max_length=120, help_text="The paragraph that allows it."
    )
    starts_on = DateField(label="First day", initial=clock.today)
    ends_on = DateField(label="Last day", required=False)
    half_width = ["reference", "section", "starts_on", "ends_on"]

    def __init__(self, *, edition: Edition, **options: Any) -> None:
        super().__init__(**options)
        rows = forms.formset_factory(PriceForm, max_num=MOST_PRICES, validate_max=True)
        self.prices = rows(options.get("data"), form_kwargs={"rates": _rate_choices(edition)})

    def clean(self) -> dict[str, Any]:
        if not self.prices.is_valid():
            raise forms.ValidationError("Check the prices below.")
        prices = [row.price() for row in self.prices if row.has_changed()]
        return self.cleaned_data | {"prices": prices}


class AddContract(TermsMixin, ActionView):
    access = staff(Permission.OVERRIDE_RULES)
    title = "Add a contract"
    subtitle = "Where several prices apply to an item, the lowest is charged."
    template_name = "desk/accounts/contract.html"
    form_class = ContractForm
    success_message = "The contract was added."

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"edition": self.account.catalogue().editions[-1]}

    def perform(self, **data: Any) -> None:
        contracts.add_contract(actor=self.actor, account=self.account, **data)


class EndingForm(ReasonForm):
    last_day = DateField(initial=clock.today)
    field_order = ["last_day"]


class EndContract(TermsMixin, ReasonView):
    access = staff(Permission.OVERRIDE_RULES)
    subtitle = "Tariff prices apply from the next day. Services and their terms go on."
    form_class = EndingForm
    submit_label, success_message = "End the contract", "The contract’s last day is set."

    @cached_property
    def contract(self) -> Contract:
        return get_object_or_404(self.account.contracts, pk=self.kwargs["contract_id"])

    def get_title(self) -> str:
        return f"End contract {self.contract}"

    def perform(self, **data: Any) -> None:
        contracts.end_contract(actor=self.actor, contract=self.contract, **data)


def ending_soon() -> QuerySet[Contract]:
    today = clock.today()
    soon = Contract.objects.filter(ends_on__range=(today, today + timedelta(WARNING_DAYS)))
    return soon.filter(ends_on__gte=F("starts_on")).select_related("account").order_by("ends_on")


class ContractTable(tables.Table):
    reference = tables.Column(linkify=("accounts:terms", [tables.A("account_id")]))
    account = tables.Column(order_by="account__name")
    section = tables.Column()
    starts_on = DateColumn("First day")
    ends_on = DateColumn("Last day")


class ContractFilter(django_filters.FilterSet):
    q = SearchFilter("reference", "account__name")
    ending = django_filters.ChoiceFilter(
        label="Ending", choices=[("soon", f"Within {WARNING_DAYS} days")], method="soon"
    )

    def soon(self, rows: QuerySet[Contract], name: str, value: str) -> QuerySet[Contract]:
        return rows & ending_soon()


class Contracts(AccountTabs, ListPage):
    access = staff(Permission.VIEW_ACCOUNTS)
    title = "Contracts"
    table_class, filterset_class = ContractTable, ContractFilter
    empty_title = "No contracts yet"
    empty_advice = "A supervisor adds one from an account’s page, under More."

    def get_queryset(self) -> QuerySet[Contract]:
        return Contract.objects.select_related("account")
