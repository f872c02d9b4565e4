"""What desk pages about one account have in common."""

from functools import cached_property
from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import reverse

from orders.customers.models import Account
from portal.pages.views import PageMixin


def account_url(account_id: int) -> str:
    return reverse("accounts:detail", kwargs={"account_id": account_id})


def account_breadcrumb(account: Account) -> tuple[str, str]:
    return account.name, account_url(account.pk)


class AccountMixin(PageMixin):
    """For a desk route with `account_id`: gives `self.account`, and leads back to its page."""

    kwargs: dict[str, Any]

    @cached_property
    def account(self) -> Account:
        return get_object_or_404(Account, pk=self.kwargs["account_id"])

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [account_breadcrumb(self.account)]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**{"account": self.account, **kwargs})
