"""The lines that carriers, hunt groups and listings apply to: those with dial tone."""

from collections.abc import Sequence
from datetime import date

from django.db.models import QuerySet

from common.errors import Refusal
from common.periods import format_day
from orders.customers.models import Account
from orders.inventory.models import Service
from tariffs.kinds import ItemKind


def voice_lines(account: Account, day: date) -> QuerySet[Service]:
    """Working on that day or due to start. A line that is due to change appears once."""
    items = account.catalogue().on(day).items.values()
    lines = account.services.not_ended_before(day).filter(kind=ItemKind.LINE)
    codes = [item.code for item in items if item.is_voice_line]
    return lines.filter(item_code__in=codes).exclude(follows__in=lines)


def working_lines(account: Account, lines: Sequence[Service], day: date) -> list[Service]:
    """The lines as they stand on that day, in order. The caller holds the account's lock."""
    if not lines:
        raise Refusal("Choose at least one line.")
    fresh = account.services.in_bulk([line.pk for line in lines])
    if any(line.pk not in fresh for line in lines):
        raise Refusal("That line is on another account.")
    found = list(dict.fromkeys(fresh[line.pk].as_of(day) for line in lines))
    eligible = set(voice_lines(account, day).values_list("pk", flat=True))
    for line in found:
        if line.pk not in eligible:
            raise Refusal(f"{line} is not a line with dial tone on {format_day(day)}.")
    return found
