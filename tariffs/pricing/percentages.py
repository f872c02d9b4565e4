"""Surcharges and taxes that are a percentage of a bill's other lines."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from math import floor

from common.money import format_cents, format_percent, percent_of, to_cents
from tariffs.kinds import Basket, Jurisdiction, Total
from tariffs.pricing.charges import Charge
from tariffs.pricing.edition import Edition, MissingPrice
from tariffs.pricing.holdings import Holdings
from tariffs.pricing.surcharges import (
    PERCENT_KEY,
    covered_surcharges,
    is_owed,
    reaches,
    surcharge_charge,
)
from tariffs.schema.surcharges import SurchargeSpec

KEY = PERCENT_KEY
TELECOM = (Basket.LOCAL, Basket.TOLL, Basket.ACCESS, Basket.SURCHARGE)
BASE_NAMES = {
    "interstate": "interstate charges",
    "intrastate": "intrastate charges",
    "local": "local service",
    "telecom": "telecommunications charges",
    "all": "charges",
}
UsfFactors = Sequence[tuple[date, Decimal]]


def usf_factor(factors: UsfFactors, day: date) -> Decimal | None:
    """The factor entered for the day's quarter. An earlier quarter's never stands in."""
    quarter = date(day.year, day.month - (day.month - 1) % 3, 1)
    return next((percent for start, percent in reversed(factors) if quarter <= start <= day), None)


def percentage_surcharges(
    edition: Edition,
    holdings: Holdings,
    lines: Sequence[Charge],
    bill_date: date,
    factors: UsfFactors,
) -> Iterator[Charge]:
    """What one bill's lines bear, at the percentages in force on its date."""
    owed = [
        surcharge
        for surcharge in edition.surcharges.values()
        if surcharge.basis == "percent" and is_owed(surcharge, holdings, bill_date)
    ]
    if not owed:
        return
    taxable = [
        line for line in lines if not (line.is_tax or line.tax_included or line.key.startswith(KEY))
    ]
    covered = covered_surcharges(edition, holdings, bill_date)
    for surcharge in owed:
        base = _base_cents(holdings, surcharge, taxable, covered)
        if not base:
            continue
        percent = usf_factor(factors, bill_date) if surcharge.factor else surcharge.percent
        if percent is None:
            quarter = f"{bill_date.year} Q{(bill_date.month + 2) // 3}"
            raise MissingPrice(f"{surcharge.name} needs the USF factor for {quarter}.")
        exact = percent_of(base, percent)
        cents = floor(exact * 100) if surcharge.round_down else to_cents(exact)
        working = (
            f"{format_percent(percent)} of {format_cents(base)} in "
            f"{BASE_NAMES[surcharge.base or 'all']}"
            f"{', rounded down' if surcharge.round_down else ''} = {format_cents(cents)}"
        )
        yield surcharge_charge(edition, surcharge, bill_date, cents, working)


def _base_cents(
    holdings: Holdings,
    surcharge: SurchargeSpec,
    taxable: Sequence[Charge],
    covered: Mapping[int, set[str]],
) -> int:
    lines = _in_base(surcharge.base, taxable)
    if covered:
        spared = {
            held.id
            for held in holdings.subscriptions
            if surcharge.code in covered.get(held.parent_id or held.id, ())
        }
        lines = [line for line in lines if line.service_id not in spared]
    if surcharge.state or surcharge.county or surcharge.city:
        places = {place.id for place in holdings.places.values() if reaches(surcharge, place)}
        # Lines that belong to the whole account are taxed where its first location is.
        home = min(holdings.places, default=None)
        lines = [line for line in lines if (line.location_id or home) in places]
    return sum([line.cents for line in lines])


def _in_base(base: str | None, lines: Sequence[Charge]) -> list[Charge]:
    if base == "local":
        local, one_time = Basket.LOCAL, Total.ONE_TIME
        return [line for line in lines if line.basket == local and line.total != one_time]
    if base in (Jurisdiction.INTERSTATE, Jurisdiction.INTRASTATE):
        return [line for line in lines if line.jurisdiction == base and line.basket in TELECOM]
    baskets = (*TELECOM, Basket.NON_TELECOM) if base == "all" else TELECOM
    return [line for line in lines if line.basket in baskets]
