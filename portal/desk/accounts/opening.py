"""The list of accounts, and opening one."""

from statistics import mode
from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import Q, QuerySet
from django.urls import reverse

from common.actors import Permission
from common.errors import Refusal
from orders.customers.accounts import open_account_at
from orders.customers.models import Account
from orders.customers.offering import offered_tariffs
from portal.desk.accounts.forms import OpeningForm
from portal.pages.access import staff
from portal.pages.columns import DateColumn
from portal.pages.lists import ListPage
from portal.pages.views import ActionView, PageMixin
from portal.users.demo import share_with_demo_customer
from tariffs.kinds import CustomerClass
from tariffs.models import Tariff


class AccountTabs(PageMixin):
    def get_tabs(self) -> list[tuple[str, str]]:
        tabs = [("Accounts", "list"), ("Applications", "applications"), ("Letters", "letters")]
        tabs += [("Contracts", "contracts"), ("Exemptions and refusals", "choices")]
        return [(label, reverse(f"accounts:{name}")) for label, name in tabs]


class AccountTable(tables.Table):
    name = tables.Column(linkify=("accounts:detail", [tables.A("pk")]))
    number = tables.Column()
    customer_class = tables.Column()
    tariff = tables.Column()
    delivery = tables.Column()
    opened_on = DateColumn("Opened")


class AccountFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(label="Name or number", method="matching", max_length=100)
    tariff = django_filters.ModelChoiceFilter(queryset=Tariff.objects.all(), label="Tariff")
    customer_class = django_filters.ChoiceFilter(choices=CustomerClass.choices, label="Class")

    def matching(self, accounts: QuerySet[Account], name: str, text: str) -> QuerySet[Account]:
        return accounts.filter(Q(number=text) | Q(name_words__has_words=text))


class Accounts(AccountTabs, ListPage):
    access = staff(Permission.VIEW_ACCOUNTS)
    title = "Accounts"
    table_class, filterset_class = AccountTable, AccountFilter
    empty_title = "No accounts yet"
    empty_advice = "Open one, or move your customers in from another system."

    def get_queryset(self) -> QuerySet[Account]:
        return Account.objects.select_related("tariff").order_by("-pk")

    def get_actions(self) -> list[tuple[str, str]]:
        may_open = self.actor.can(Permission.TAKE_ORDERS)
        return [("Open an account", reverse("accounts:open"))] if may_open else []


def _usual_tariff_id() -> int | None:
    recent = Account.objects.order_by("-pk").values_list("tariff", flat=True)[:20]
    return mode(recent) if recent else None


class OpenAccount(ActionView):
    """Choosing a tariff asks for the page again, with what has been typed as the query."""

    access = staff(Permission.TAKE_ORDERS)
    title = "Open an account"
    template_name = "desk/accounts/open.html"
    form_class = OpeningForm
    submit_label = "Open and start an order"

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [("Accounts", reverse("accounts:list"))]

    def get_initial(self) -> dict[str, Any]:
        return {name: value for name, value in self.request.GET.items() if name != "time_zone"}

    def get_form_kwargs(self) -> dict[str, Any]:
        options, tariffs = super().get_form_kwargs(), offered_tariffs()
        if not tariffs:
            raise Refusal("No tariff is in force. A tariff admin must load one first.")
        wanted = self.request.POST.get("tariff") or options["initial"].get("tariff")
        wanted = wanted or _usual_tariff_id()
        tariff = next((each for each in tariffs if str(each.pk) == str(wanted)), tariffs[0])
        return options | {"tariff": tariff, "tariffs": tariffs}

    def perform(self, **data: Any) -> Account:
        account = open_account_at(actor=self.actor, **data)
        share_with_demo_customer(account)
        return account

    def get_success_message(self, result: Account) -> str:
        return f"Account {result.number} is open."

    def get_next_url(self, result: Account) -> str:
        is_carrier = result.customer_class == CustomerClass.CARRIER
        return reverse("accounts:detail" if is_carrier else "orders:new", args=[result.pk])
