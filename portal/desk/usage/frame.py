"""The tabs that the usage pages share."""

from django.urls import reverse

from common.actors import Permission
from portal.pages.views import PageMixin

TABS = (
    ("Files", "usage:batches", Permission.IMPORT_CALLS),
    ("Held calls", "usage:held", Permission.VIEW_CALLS),
    ("Toll alerts", "usage:alerts", Permission.VIEW_CALLS),
    ("Traffic", "usage:traffic", Permission.IMPORT_CALLS),
    ("Sources", "usage:sources", Permission.IMPORT_CALLS),
    ("International rates", "usage:rates", Permission.VIEW_ACCOUNTS),
)


class UsageTabs(PageMixin):
    def get_tabs(self) -> list[tuple[str, str]]:
        return [(label, reverse(route)) for label, route, needs in TABS if self.actor.can(needs)]


def crumb(route: str) -> list[tuple[str, str]]:
    label = next(label for label, each, _ in TABS if each == route)
    return [("Call files" if label == "Files" else label, reverse(route))]
