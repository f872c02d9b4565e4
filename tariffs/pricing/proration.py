"""Part periods, on a month of thirty days."""

from collections.abc import Callable, Iterable
from datetime import date
from typing import TypeVar

from common.periods import DAY, DAYS_IN_A_BILLING_MONTH, Period

T = TypeVar("T")


def thirtieths(
    period: Period,
    first_day: date,
    last_day: date,
    change_days: Iterable[date],
    value_on: Callable[[date], T],
    since: date | None = None,
) -> list[tuple[T, int]]:
    """Split the days served into runs of one value, each with the thirtieths that it costs.

    A whole period is thirty thirtieths whatever its length, so its last run gets what is left.
    That also holds across a change or move: `since` is when the service first began.
    """
    starts = [first_day, *sorted({day for day in change_days if first_day < day <= last_day})]
    runs: list[tuple[T, date]] = []
    for start in starts:
        value = value_on(start)
        if not runs or runs[-1][0] != value:
            runs.append((value, start))
    ends = [start for _, start in runs[1:]] + [last_day + DAY]
    began = max(since or first_day, period.start)
    is_whole = began == period.start and ends[-1] == period.end
    left = max(0, DAYS_IN_A_BILLING_MONTH - (first_day - began).days)
    pieces = []
    for (value, start), end in zip(runs, ends, strict=True):
        days = left if is_whole and end == period.end else min(left, (end - start).days)
        left -= days
        pieces.append((value, days))
    return pieces


def days_phrase(days: int) -> str:
    return "" if days == DAYS_IN_A_BILLING_MONTH else f" × {days}/30 days"
