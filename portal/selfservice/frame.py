"""What the customer portal's pages share: who may open them, and their tabs."""

from typing import Any, TypeVar

from django import forms
from django.db.models import Model, QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django_tables2.utils import Accessor

from orders.customers.models import Account
from portal.pages.access import Rule, member
from portal.pages.views import PageMixin
from portal.users.roles import Level

READ = member(carrier=False)
ORDER = member(Level.ORDERS, carrier=False)
PAY = member(Level.BILLING, carrier=False)
OWN = member(Level.OWNER, carrier=False)

OWN_IDS = [Accessor("account_id"), Accessor("pk")]
"""The arguments of a link from a table to its row’s page."""

Links = list[tuple[str, str]]
M = TypeVar("M", bound=Model)


def url(name: str, account: Account, *ids: int) -> str:
    return reverse(f"selfservice:{name}", args=[account.pk, *ids])


def ask_signature(form: forms.BaseForm, name: str = "authorised_by") -> None:
    """End a form with the field in which the customer signs it."""
    form.fields.pop(name, None)
    form.fields[name] = forms.CharField(
        label="Your full name", max_length=200, help_text="Typing it is your signature."
    )


class Mine(PageMixin):
    """A page of the account in the address. `siblings` and `parents` map routes to labels."""

    access: Rule | None = READ
    kwargs: dict[str, Any]
    siblings: dict[str, str] = {}
    parents: dict[str, str] = {}

    @property
    def account(self) -> Account:
        return self.request.account

    def url(self, name: str, *ids: int) -> str:
        return url(name, self.account, *ids)

    def links(self, routes: dict[str, str], *ids: int) -> Links:
        return [(label, self.url(name, *ids)) for name, label in routes.items()]

    def find(self, ours: QuerySet[M], parameter: str) -> M:
        """`ours` must start from the account."""
        return get_object_or_404(ours, pk=self.kwargs[parameter])

    def get_tabs(self) -> Links:
        return self.links(self.siblings)

    def get_breadcrumbs(self) -> Links:
        return self.links(self.parents)
