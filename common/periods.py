"""Billing periods and business days."""

from collections.abc import Callable, Iterator
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from dateutil.relativedelta import relativedelta

DAY = timedelta(days=1)
DAYS_IN_A_BILLING_MONTH = 30


@lru_cache(maxsize=4096)
def add_months(day: date, months: int) -> date:
    return day + relativedelta(months=months)


def last_day_of_term(first_day: date, months: int) -> date:
    """A term from January 31 covers all of February, which has no 31st to stop before."""
    anniversary = add_months(first_day, months)
    return anniversary - DAY if anniversary.day == first_day.day else anniversary


class Period(NamedTuple):
    """A month of service, from one bill day up to but not including the next."""

    start: date
    end: date

    @classmethod
    @lru_cache(maxsize=4096)
    def containing(cls, day: date, bill_day: int) -> "Period":
        start = day.replace(day=bill_day)
        if start > day:
            start = add_months(start, -1)
        return cls(start, add_months(start, 1))

    @property
    def last_day(self) -> date:
        return self.end - DAY

    @property
    def following(self) -> "Period":
        return Period(self.end, add_months(self.end, 1))

    @property
    def preceding(self) -> "Period":
        return Period(add_months(self.start, -1), self.start)


def periods_between(first_day: date, last_day: date, bill_day: int) -> Iterator[Period]:
    """Every period that holds a day from `first_day` to `last_day`."""
    period = Period.containing(first_day, bill_day)
    while period.start <= last_day:
        yield period
        period = period.following


def next_bill_date(day: date, bill_day: int) -> date:
    """The first bill day on or after `day`."""
    return day if day.day == bill_day else Period.containing(day, bill_day).end


def add_business_days(day: date, count: int, is_business_day: Callable[[date], bool]) -> date:
    while count > 0:
        day += DAY
        count -= is_business_day(day)
    return day


@lru_cache(maxsize=4096)
def format_day(day: date) -> str:
    return f"{day:%b} {day.day}, {day.year}"
