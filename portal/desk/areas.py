"""What each area of the desk adds to the pages that all of them share.

An area is a package here with a `urls.py`, and an `area.py` that defines `AREA`.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from importlib import import_module
from typing import Any

from django.db.models import Exists, OuterRef, QuerySet
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.safestring import SafeString

from common.actors import Actor, Permission
from common.prepared import prepared
from orders.customers.models import Account
from portal.pages.access import PageRequest

NAMES = (
    "home", "accounts", "orders", "numbers", "carriers", "tickets", "movein",
    "usage", "access", "bills", "payments", "collections", "reports", "setup",
)  # fmt: skip
SEARCH_ROWS = 20
THIS_ACCOUNT = OuterRef("pk")


class Section(StrEnum):
    """The headings of the side menu, in order."""

    TOP = ""
    CUSTOMERS = "Customers"
    BILLING = "Billing"
    MONEY = "Money"
    COMPANY = "Company"


@dataclass(frozen=True)
class Row:
    """A line of a work queue or of search results. An `exact` result is opened at once."""

    label: str
    url: str
    detail: str = ""
    note: str = ""
    status: str = ""
    exact: bool = False


@dataclass(frozen=True)
class MenuEntry:
    label: str
    route: str
    permission: Permission | None
    section: Section = Section.CUSTOMERS
    icon: str = "list"
    position: int = 50


@dataclass(frozen=True)
class Queue:
    """Work that waits. The home page counts `items()` and shows the first few through `row`."""

    title: str
    permission: Permission
    items: Callable[[], QuerySet[Any] | Sequence[Any]]
    row: Callable[[Any], Row]
    route: str = ""
    query: str = ""
    urgent: bool = False
    position: int = 50

    @property
    def url(self) -> str:
        """The page that lists the whole queue."""
        return f"{reverse(self.route)}?{self.query}".rstrip("?") if self.route else ""


@dataclass(frozen=True)
class Finder:
    """Part of the search box. `find(text, limit)` returns at most `limit` rows."""

    title: str
    permission: Permission
    find: Callable[[str, int], Iterable[Row]]
    position: int = 50


@dataclass(frozen=True)
class Panel:
    """A box on the account page. `context(request, account)` returns None to leave it out.

    For a box that most accounts lack, `shown_by` holds querysets filtered on `THIS_ACCOUNT`. It is
    left out unless one has a row, and one query settles that for all such boxes.
    """

    template: str
    permission: Permission
    context: Callable[[PageRequest, Account], dict[str, Any] | None]
    side: bool = False
    position: int = 50
    shown_by: tuple[QuerySet[Any], ...] = ()


@dataclass(frozen=True)
class HomePanel:
    """A box above the home page's queues. `context(request)` returns None to leave it out."""

    template: str
    permission: Permission
    context: Callable[[PageRequest], dict[str, Any] | None]
    position: int = 50


@dataclass(frozen=True)
class AccountAction:
    """A button on the account page, or an entry under More. `route` takes `account_id`."""

    label: str
    route: str
    permission: Permission
    applies: Callable[[Account], bool] = lambda account: True
    primary: bool = False
    position: int = 50


@dataclass(frozen=True)
class Area:
    menu: Sequence[MenuEntry] = ()
    queues: Sequence[Queue] = ()
    finders: Sequence[Finder] = ()
    panels: Sequence[Panel] = ()
    actions: Sequence[AccountAction] = ()
    home_panels: Sequence[HomePanel] = ()


@cache
def all_areas() -> list[Area]:
    modules = [f"portal.desk.{name}.area" for name in NAMES] + ["portal.users.area"]
    return [import_module(module).AREA for module in modules]


def _permitted(part: str, actor: Actor) -> list[Any]:
    entries = [entry for area in all_areas() for entry in getattr(area, part)]
    allowed = [e for e in entries if e.permission is None or actor.can(e.permission)]
    return sorted(allowed, key=lambda entry: entry.position)


def menu(actor: Actor) -> list[MenuEntry]:
    return sorted(_permitted("menu", actor), key=lambda entry: list(Section).index(entry.section))


def queues(actor: Actor) -> list[Queue]:
    return _permitted("queues", actor)


def finders(actor: Actor) -> list[Finder]:
    return _permitted("finders", actor)


def home_panels(request: PageRequest) -> list[SafeString]:
    return [
        render_to_string(panel.template, context, request)
        for panel in _permitted("home_panels", request.actor)
        if (context := panel.context(request)) is not None
    ]


def account_panels(request: PageRequest, account: Account) -> dict[str, list[SafeString]]:
    """The rendered panels of the account page's main column and of its side column."""
    panels = _permitted("panels", request.actor)
    signs = tuple(rows for panel in panels for rows in panel.shown_by)
    found = dict(zip(signs, _have_rows(signs)(account.pk)[0], strict=True)) if signs else {}
    columns: dict[str, list[SafeString]] = {"main_panels": [], "side_panels": []}
    for panel in panels:
        if panel.shown_by and not any(found[rows] for rows in panel.shown_by):
            continue
        if (context := panel.context(request, account)) is not None:
            html = render_to_string(panel.template, {"account": account, **context}, request)
            columns["side_panels" if panel.side else "main_panels"].append(html)
    return columns


@cache
def _have_rows(signs: tuple[QuerySet[Any], ...]) -> Callable[[int], list[Any]]:
    return prepared(lambda pk: Account.objects.filter(pk=pk).values_list(*map(Exists, signs)))


def account_actions(actor: Actor, account: Account, *, primary: bool) -> list[tuple[str, str]]:
    """The account page's buttons, or the entries under More, as (label, URL)."""
    return [
        (action.label, reverse(action.route, kwargs={"account_id": account.pk}))
        for action in _permitted("actions", actor)
        if action.primary == primary and action.applies(account)
    ]
