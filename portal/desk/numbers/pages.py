"""What this area's pages share."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import reverse

from common.actors import Permission
from common.database import rehearsal
from common.errors import Refusal
from orders.charges.models import OneTimeCharge
from orders.customers.changes import lock_account
from orders.customers.models import Account
from portal.desk.pages import account_breadcrumb
from portal.pages.access import staff
from portal.pages.views import PageMixin

VIEW = staff(Permission.VIEW_ACCOUNTS)
KEEP = staff(Permission.TAKE_ORDERS)
OVERRIDE = staff(Permission.OVERRIDE_RULES)
TABS = {
    "list": "Numbers",
    "blocks": "Blocks",
    "carriers": "Long-distance carriers",
    "directories": "Directories",
    "emergency": "911 files",
}


def url(name: str, *args: Any) -> str:
    return reverse(f"numbers:{name}", args=args)


class Tabbed(PageMixin):
    """One of the area's lists. `buttons` are (label, route), for those who keep numbers."""

    buttons: Sequence[tuple[str, str]] = ()

    def get_tabs(self) -> list[tuple[str, str]]:
        return [(label, url(name)) for name, label in TABS.items()]

    def get_actions(self) -> list[tuple[str, str]]:
        allowed = self.buttons if self.actor.can(Permission.TAKE_ORDERS) else ()
        return [(label, url(name)) for label, name in allowed]


class UnderTab(PageMixin):
    tab = "list"

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [(TABS[self.tab], url(self.tab))]


class UnderLines(PageMixin):
    """A page below an account's carriers and listings."""

    kwargs: dict[str, Any]

    def get_account(self) -> Account:
        return get_object_or_404(Account, pk=self.kwargs["account_id"])

    @cached_property
    def account(self) -> Account:
        return self.get_account()

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        lines = "Carriers and listings", url("account", self.account.pk)
        return [account_breadcrumb(self.account), lines]


def priced(charges: Sequence[OneTimeCharge], note: str = "") -> dict[str, Any]:
    """The context of `numbers/charges.html`."""
    return {"charges": charges, "total": sum(charge.cents for charge in charges), "note": note}


def rehearsed(account: Account, act: Callable[[], object], note: str = "") -> dict[str, Any]:
    """The same, for an action that is carried out and then undone."""
    try:
        with rehearsal():
            lock_account(account.pk)
            before = set(account.one_time_charges.values_list("pk", flat=True))
            act()
            return priced([c for c in account.one_time_charges.all() if c.pk not in before], note)
    except Refusal as refusal:
        return {"problem": str(refusal)}
