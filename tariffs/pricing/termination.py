"""The arithmetic of leaving early. Each formula gives cents and its working."""

from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from common.money import format_cents, format_percent, format_rate, to_cents, to_dollars
from common.periods import (
    DAY,
    DAYS_IN_A_BILLING_MONTH,
    add_months,
    format_day,
    last_day_of_term,
    periods_between,
)
from tariffs.pricing.proration import thirtieths

Priced = tuple[int, str]


class Span(NamedTuple):
    """Whole months, and the days of a part month."""

    months: int
    days: int = 0

    @property
    def in_months(self) -> Fraction:
        return self.months + Fraction(self.days, DAYS_IN_A_BILLING_MONTH)

    def __str__(self) -> str:
        whole = f"{self.months} month{'s' * (self.months != 1)}"
        part = f"{self.days}/30 of a month"
        return f"{whole} and {self.days}/30" if all(self) else part if self.days else whole


class Commitment(NamedTuple):
    """A term, a minimum period, or the service life of special construction."""

    name: str
    first_day: date
    last_day: date
    months: int

    @classmethod
    def ending(cls, name: str, last_day: date, months: int, since: date) -> "Commitment":
        """`since` is when the service began, which is usually when its commitment did."""
        began_together = last_day_of_term(since, months) == last_day
        first_day = since if began_together else add_months(last_day + DAY, -months)
        return cls(name, first_day, last_day, months)

    def __str__(self) -> str:
        return f"the {self.name} to {format_day(self.last_day)}"

    def left_after(self, day: date) -> Span:
        """Whole months are counted back from the end, so a part month comes first."""
        end, months = self.last_day + DAY, 0
        while add_months(end, -months - 1) > day:
            months += 1
        days = (add_months(end, -months) - day).days - 1
        return Span(months, max(0, min(days, DAYS_IN_A_BILLING_MONTH)))

    def months_served_by(self, day: date) -> int:
        months = 0
        while last_day_of_term(self.first_day, months + 1) <= day:
            months += 1
        return months


def present_value(monthly: Decimal, left: Span, percent: Decimal) -> Priced:
    growth = 1 + Fraction(percent) / 1200
    factor = sum((growth**-k for k in range(1, left.months + 1)), Fraction())
    cents = to_cents(Fraction(monthly) * (factor + Span(0, left.days).in_months))
    terms = []
    if left.days:
        terms.append(f"{format_rate(monthly)} × {left.days}/30 days")
    if left.months:
        shown = round(Decimal(factor.numerator) / factor.denominator, 6)
        terms.append(
            f"{format_rate(monthly)} × {shown} ({Span(left.months)}, month k divided by "
            f"(1 + {format_percent(percent)}/12)^k)"
        )
    return cents, f"{' + '.join(terms)} = {format_cents(cents)}"


def share_of_remaining(monthly: Decimal, left: Span, percent: Decimal) -> Priced:
    cents = to_cents(Fraction(monthly) * left.in_months * Fraction(percent) / 100)
    factors = f"{format_rate(monthly)} × {left} × {format_percent(percent)}"
    return cents, f"{factors} = {format_cents(cents)}"


def discount_taken(monthly: Decimal, month_to_month: Decimal, months: int) -> Priced:
    cents = max(0, to_cents((month_to_month - monthly) * months))
    rates = f"{format_rate(month_to_month)} month to month − {format_rate(monthly)} by contract"
    return cents, f"({rates}) × {Span(months)} elapsed = {format_cents(cents)}"


def remaining_charges(
    monthly: Decimal, commitment: Commitment, last_day: date, bill_day: int
) -> Priced:
    """What brings the monthly charges up to the whole commitment's, and never past staying on."""

    def billed_through(day: date) -> int:
        cents, first = 0, commitment.first_day
        for period in periods_between(first, day, bill_day):
            served = max(first, period.start), min(day, period.last_day)
            days = thirtieths(period, *served, (), lambda _: None)[0][1]
            cents += to_cents(Fraction(monthly) * Span(0, days).in_months)
        return cents

    whole = min(billed_through(commitment.last_day), to_cents(monthly * commitment.months))
    served = billed_through(last_day) if last_day >= commitment.first_day else 0
    cents = max(0, whole - served)
    return cents, (
        f"{format_cents(whole)} in all at {format_rate(monthly)} a month − "
        f"{format_cents(served)} for the days served = {format_cents(cents)}"
    )


def unexpired_share(most_cents: int, life: Commitment, last_day: date) -> Priced:
    left = life.left_after(last_day)
    cents = to_cents(
        Fraction(to_dollars(most_cents)) * min(Fraction(1), left.in_months / life.months)
    )
    share = f"{left} left ÷ {Span(life.months)}"
    return cents, f"{format_cents(most_cents)} × {share} = {format_cents(cents)}"
