"""Surcharges and taxes that are a percentage of a bill's other lines."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from math import floor

from common.money import format_cents, format_percent, percent_of, to_cents
from tariffs.kinds import Basket, Jurisdiction, Total
from tariffs.pricing.charges import Charge
from tariffs.pricing.edition import Edition, MissingPrice
from tariffs.pricing.holdings import Holdings
from tariffs.pricing.surcharges import covered_surcharges, is_owed, reaches, surcharge_charge
from tariffs.schema.surcharges import SurchargeSpec

KEY = "percent:"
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
    for surcharge in edition.surcharges.values():
        if surcharge.basis != "percent" or not is_owed(surcharge, holdings, bill_date):
            continue
        base = _base_cents(edition, holdings, surcharge, lines, bill_date)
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
        charge = surcharge_charge(edition, surcharge, bill_date, cents, working)
        yield charge._replace(key=f"{KEY}{surcharge.code}", rate=None)


def _base_cents(
    edition: Edition,
    holdings: Holdings,
    surcharge: SurchargeSpec,
    lines: Sequence[Charge],
    bill_date: date,
) -> int:
    covered = covered_surcharges(edition, holdings, bill_date)
    spared = {
        held.id
        for held in holdings.subscriptions
        if surcharge.code in covered.get(held.parent_id or held.id, ())
    }
    places = {place.id for place in holdings.places.values() if reaches(surcharge, place)}
    # Lines that belong to the whole account are taxed where its first location is.
    home = min(holdings.places, default=None)
    everywhere = not (surcharge.state or surcharge.county or surcharge.city)
    return sum(
        line.cents
        for line in lines
        if _is_in_base(surcharge.base, line)
        and line.service_id not in spared
        and (everywhere or (line.location_id or home) in places)
    )


def _is_in_base(base: str | None, line: Charge) -> bool:
    if line.is_tax or line.tax_included or line.key.startswith(KEY):
        return False
    if base == "local":
        return line.basket == Basket.LOCAL and line.total != Total.ONE_TIME
    if line.basket not in TELECOM:
        return base == "all" and line.basket == Basket.NON_TELECOM
    if base in (Jurisdiction.INTERSTATE, Jurisdiction.INTRASTATE):
        return line.jurisdiction == base
    return True
