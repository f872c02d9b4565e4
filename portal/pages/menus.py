"""Menu entries of the customer and carrier portals, and marking the open entry of any menu."""

from collections.abc import Sequence
from dataclasses import dataclass

from portal.users.roles import Level


@dataclass(frozen=True)
class PortalEntry:
    """`route` is a URL name that takes `account_id`."""

    label: str
    route: str
    level: Level = Level.READ_ONLY


@dataclass
class Link:
    label: str
    url: str
    icon: str = ""
    section: str = ""
    current: bool = False


def mark_current(links: Sequence[Link], path: str) -> None:
    """The first link is home. Every address starts with it, so it must match exactly."""
    above = [link for link in links[1:] if path.startswith(link.url)]
    above += [link for link in links[:1] if path == link.url]
    if above:
        max(above, key=lambda link: len(link.url)).current = True
