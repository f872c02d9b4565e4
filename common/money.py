"""Money. Amounts are stored and summed as whole cents; rates are `Decimal` dollars.

Working figures are `Fraction` dollars, because thirtieths of a month and sixtieths of a minute
have no exact decimal form and would otherwise round the wrong way at half a cent.
"""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from math import floor

Exact = Decimal | Fraction | int


def to_cents(dollars: Exact) -> int:
    """Round half up to the cent. A credit rounds like the charge that it mirrors."""
    numerator, denominator = dollars.as_integer_ratio()
    cents = (abs(numerator) * 200 + denominator) // (2 * denominator)
    return cents if numerator >= 0 else -cents


def to_dollars(cents: int) -> Decimal:
    return Decimal(cents).scaleb(-2)


def percent_of(cents: int, percent: Exact) -> Fraction:
    """The exact dollars in a percentage of an amount."""
    numerator, denominator = percent.as_integer_ratio()
    return Fraction(cents * numerator, 10_000 * denominator)


def share_cents(parts: Sequence[Fraction]) -> list[int]:
    """Round exact dollar amounts so that they add up to their sum, rounded once."""
    cents = [floor(part * 100) for part in parts]
    spare = to_cents(sum(parts, Fraction())) - sum(cents)
    by_remainder = sorted(range(len(parts)), key=lambda index: cents[index] - parts[index] * 100)
    for index in by_remainder[:spare]:
        cents[index] += 1
    return cents


def format_cents(cents: int) -> str:
    return f"{'-' if cents < 0 else ''}${to_dollars(abs(cents)):,.2f}"


def format_rate(dollars: Decimal) -> str:
    """A rate with all its significant places, and at least two: $32.25, $0.0093869."""
    places = max(2, -int(dollars.normalize().as_tuple().exponent))
    return f"{'-' if dollars < 0 else ''}${abs(dollars):,.{places}f}"


def format_percent(percent: Decimal) -> str:
    return f"{percent.normalize():f}%"
