"""Access charges: a period's traffic of one kind, split by jurisdiction and priced."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from common.errors import Refusal
from common.money import format_cents, format_rate, to_cents
from common.periods import Period, format_day
from tariffs.kinds import Basket, Element, Jurisdiction, Total
from tariffs.pricing.catalogue import Catalogue
from tariffs.pricing.charges import Charge
from tariffs.pricing.deals import account_price
from tariffs.pricing.edition import Price
from tariffs.pricing.holdings import Holdings
from tariffs.schema.rules import AccessRule

TENTHS_IN_A_MINUTE = 600
TIMED = ("originating", "terminating", "reciprocal")


class Traffic(NamedTuple):
    day: date
    jurisdiction: str
    """Intrastate, interstate or unknown."""
    units: int
    """Tenths of a second, or a count."""


def access_charges(
    catalogue: Catalogue,
    holdings: Holdings,
    period: Period,
    measure: str,
    label: str,
    traffic: Sequence[Traffic],
    piu: int | None,
) -> Iterator[Charge]:
    """One charge for each rate element, and one of nothing for an unpriced interstate share."""
    units = sum(part.units for part in traffic)
    if units <= 0:
        return
    is_timed = measure in TIMED
    # Seconds are rounded up to minutes once, and each day takes its share of those minutes.
    quantity = ceil(Fraction(units, TENTHS_IN_A_MINUTE)) if is_timed else units
    element = Element.PER_MINUTE if is_timed else Element.PER_USE
    priced: dict[tuple[str, Jurisdiction], dict[Price, Fraction]] = defaultdict(
        lambda: defaultdict(Fraction)
    )
    unbilled = Fraction()
    for part in traffic:
        edition = catalogue.on(part.day)
        rule, share = edition.rules.access, Fraction(part.units * quantity, units)
        if rule is None:
            raise Refusal(f"{catalogue.name} has no access rule on {format_day(part.day)}.")
        codes = _items(rule, measure, label)
        interstate = share * _interstate_share(part, piu, period)
        amounts = [(code, Jurisdiction.INTRASTATE, share - interstate) for code in codes]
        theirs = [rule.interstate[code] for code in codes if code in rule.interstate]
        amounts += [(code, Jurisdiction.INTERSTATE, interstate) for code in theirs]
        unbilled += 0 if theirs else interstate
        for code, jurisdiction, amount in amounts:
            if amount:
                price = account_price(
                    edition, holdings, code, element, holdings.buyer(None), part.day
                )
                priced[code, jurisdiction][price] += amount
    edition = catalogue.on(period.last_day)
    measured = _measured(traffic, quantity, is_timed, piu)
    blank = Charge(
        key=f"access:{measure}:unbilled",
        period=period.start,
        total=Total.USAGE,
        item_code="",
        description=f"{label}, interstate share (not billed)",
        cents=0,
        section=edition.rules.access.section if edition.rules.access else "",
        working=f"{measured} {_figure(unbilled):,f} are interstate, and have no rate here",
        basket=Basket.ACCESS,
        jurisdiction=Jurisdiction.INTERSTATE,
        first_day=period.start,
        last_day=period.last_day,
        quantity=_figure(unbilled),
    )
    for (code, jurisdiction), by_price in priced.items():
        cents = to_cents(sum(Fraction(price.amount) * n for price, n in by_price.items()))
        terms = [
            f"{_figure(amount):,f} {jurisdiction} × {format_rate(price.amount)}"
            + (f" ({price.note})" if price.note else "")
            for price, amount in by_price.items()
        ]
        latest, name = list(by_price)[-1], edition.item(code).name
        yield blank._replace(
            key=f"access:{measure}:{code}:{jurisdiction}",
            item_code=code,
            description=f"{name} (reciprocal compensation)" if measure == "reciprocal" else name,
            cents=cents,
            section=latest.section,
            working=f"{measured} {' + '.join(terms)} = {format_cents(cents)}",
            jurisdiction=jurisdiction,
            quantity=_figure(sum(by_price.values(), Fraction())),
            rate=latest.amount,
            filing_id=latest.filing_id,
        )
    if unbilled:
        yield blank


def _items(rule: AccessRule, measure: str, label: str) -> tuple[str, ...]:
    if measure in TIMED:
        return getattr(rule, measure)
    codes = tuple(code for name, code in rule.counted.items() if name == measure)
    if not codes:
        raise Refusal(f"The tariff's access rule names no item for {label.lower()}.")
    return codes


def _interstate_share(part: Traffic, piu: int | None, period: Period) -> Fraction:
    if part.jurisdiction in Jurisdiction.values or not part.units:
        return Fraction(part.jurisdiction == Jurisdiction.INTERSTATE)
    if piu is None:
        raise Refusal(
            f"Traffic from {format_day(period.start)} has no jurisdiction, and no PIU covers it. "
            "Record the carrier's report, or an estimate."
        )
    return Fraction(piu, 100)


def _measured(traffic: Sequence[Traffic], quantity: int, is_timed: bool, piu: int | None) -> str:
    def amount(units: int) -> str:
        return f"{_figure(Fraction(units, 10)):,f} seconds" if is_timed else f"{units:,}"

    units: dict[str, int] = defaultdict(int)
    for part in traffic:
        units[part.jurisdiction] += part.units
    parts = [
        f"{amount(count)} "
        + (f"{name} by record" if name in Jurisdiction.values else f"at {piu}% interstate (PIU)")
        for name, count in sorted(units.items())
        if count
    ]
    return ", ".join(parts) + (f", rounded up to {quantity:,} minutes." if is_timed else ".")


def _figure(amount: Fraction) -> Decimal:
    """For showing only: charges are worked out from the exact amount."""
    rounded = Decimal(to_cents(amount * 100)).scaleb(-4)
    return rounded.quantize(1) if rounded == int(rounded) else rounded.normalize()
