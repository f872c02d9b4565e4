from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from common.money import format_rate, share_cents, to_cents
from common.periods import Period, last_day_of_term
from tariffs.pricing.mileage import circuit_miles, toll_miles
from tariffs.pricing.proration import thirtieths


@pytest.mark.parametrize(
    ("dollars", "cents"),
    [(Decimal("16.125"), 1613), (Decimal("-16.125"), -1613), (Fraction(1, 3), 33), (2, 200)],
)
def test_half_a_cent_rounds_away_from_zero(dollars, cents):
    assert to_cents(dollars) == cents


@given(st.lists(st.fractions(0, 100, max_denominator=6000), max_size=12))
def test_shared_cents_add_up_to_the_sum_rounded_once(parts):
    shares = share_cents(parts)
    assert sum(shares) == to_cents(sum(parts, Fraction()))
    assert all(abs(share - part * 100) < 1 for share, part in zip(shares, parts, strict=True))


def test_rates_keep_their_places():
    assert format_rate(Decimal("0.0093869")) == "$0.0093869"
    assert format_rate(Decimal("1500.0000000")) == "$1,500.00"


@pytest.mark.parametrize(
    ("first", "change", "days"),
    [
        (date(2026, 1, 17), None, [15]),
        (date(2026, 1, 2), None, [30]),
        (date(2026, 2, 15), None, [14]),
        (date(2026, 2, 1), None, [30]),
        (date(2026, 2, 1), date(2026, 2, 11), [10, 20]),
        (date(2026, 3, 1), date(2026, 3, 31), [30, 0]),
        (date(2026, 2, 5), date(2026, 2, 11), [6, 18]),
    ],
)
def test_thirtieths(first, change, days):
    period, change = Period.containing(first, 1), change or date.max
    pieces = thirtieths(period, first, period.last_day, [change], lambda day: day >= change)
    assert [count for _, count in pieces] == days


def test_a_term_ends_the_day_before_its_anniversary():
    assert last_day_of_term(date(2026, 1, 1), 12) == date(2026, 12, 31)
    assert last_day_of_term(date(2026, 1, 31), 1) == date(2026, 2, 28)


@pytest.mark.parametrize("miles", [circuit_miles, toll_miles])
def test_indianapolis_is_fifty_miles_from_muncie(miles):
    assert miles((6272, 2992), (6130, 2925)) == 50
    assert miles((6272, 2992), (6272, 2992)) == 0


def test_two_divisions_give_at_least_41_miles():
    # 128 -> 43 -> 14, and the root of 14 * 14 * 8.1 is 39.8.
    assert toll_miles((0, 0), (128, 0)) == 41
