"""What this area's pages share: access rules, tabs, and finding their objects."""

from functools import cached_property
from typing import Any, Generic, TypeVar

import django_tables2 as tables
from django.db.models import Model
from django.shortcuts import get_object_or_404
from django.urls import reverse

from common.actors import Permission
from portal.desk.pages import account_breadcrumb
from portal.pages.access import staff
from portal.pages.views import PageMixin

M = TypeVar("M", bound=Model)

VIEW = staff(Permission.VIEW_ACCOUNTS)
POST = staff(Permission.POST_PAYMENTS)
BOOKS = staff(Permission.KEEP_BOOKS)
APPROVE = staff(Permission.APPROVE)


def url(name: str, *args: int) -> str:
    return reverse(f"payments:{name}", args=args)


def account_column() -> tables.Column:
    return tables.Column(
        "Account", linkify=("accounts:detail", [tables.A("account_id")]), order_by="account__name"
    )


class PaymentTabs(PageMixin):
    def get_tabs(self) -> list[tuple[str, str]]:
        tabs = [
            ("Received", "list", Permission.VIEW_ACCOUNTS),
            ("Unmatched", "unmatched", Permission.POST_PAYMENTS),
            ("Imports", "imports", Permission.KEEP_BOOKS),
            ("Credit notes", "credit_notes", Permission.VIEW_ACCOUNTS),
            ("Approvals", "approvals", Permission.POST_PAYMENTS),
        ]
        return [(label, url(name)) for label, name, needed in tabs if self.actor.can(needed)]


class BankTabs(PageMixin):
    access = BOOKS
    title = "Bank debits"

    def get_tabs(self) -> list[tuple[str, str]]:
        return [
            ("Files", url("debit_files")),
            ("Debits", url("debits")),
            ("Returns and changes", url("notices")),
        ]


class About(PageMixin, Generic[M]):
    """For a route whose one parameter is the id of a `model`, which becomes `self.subject`."""

    model: type[M]
    kwargs: dict[str, Any]

    @cached_property
    def subject(self) -> M:
        (pk,) = self.kwargs.values()
        return get_object_or_404(self.model, pk=pk)

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        account = getattr(self.subject, "account", None)
        return [account_breadcrumb(account)] if account else []

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(subject=self.subject, **kwargs)
