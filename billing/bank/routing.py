"""Routing and account numbers, and the days on which banks settle."""

import re
from datetime import date
from functools import cache

import holidays

from common.errors import Refusal
from common.periods import DAY


def parse_routing_number(text: str) -> str:
    digits = re.sub(r"[- ]", "", text)
    if not re.fullmatch(r"[0-9]{9}", digits):
        raise Refusal("A routing number has nine digits.")
    weighted = sum(int(digit) * weight for digit, weight in zip(digits, (3, 7, 1) * 3, strict=True))
    if weighted % 10 or not int(digits):
        raise Refusal("That routing number fails its check digit. Look for a mistyped digit.")
    return digits


def parse_account_number(text: str) -> str:
    number = text.replace(" ", "").upper()
    if not re.fullmatch(r"[0-9A-Z-]{4,17}", number) or not re.search(r"[1-9]", number):
        raise Refusal("A bank account number has 4 to 17 digits or letters.")
    return number


@cache
def _holidays(year: int) -> frozenset[date]:
    return frozenset(holidays.country_holidays("US", years=year, categories=("government",)))


def is_banking_day(day: date) -> bool:
    return day.weekday() < 5 and day not in _holidays(day.year)


def add_banking_days(day: date, count: int) -> date:
    """`count` may be negative."""
    step = DAY if count > 0 else -DAY
    for _ in range(abs(count)):
        day += step
        while not is_banking_day(day):
            day += step
    return day


def banking_day_from(day: date) -> date:
    return add_banking_days(day - DAY, 1)


def banking_day_by(day: date) -> date:
    return add_banking_days(day + DAY, -1)
