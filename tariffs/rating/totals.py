"""A line's usage for one period, after its allowances and caps."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from common import money
from common.money import format_percent
from tariffs.kinds import CallKind, Element
from tariffs.pricing.deals import account_price
from tariffs.pricing.edition import Buyer, Edition
from tariffs.pricing.holdings import Holdings
from tariffs.rating.ratings import Rating
from tariffs.schema.items import Allowance, ItemSpec

_NOTHING = Fraction()
format_rate = lru_cache(maxsize=4096)(money.format_rate)


class Tally(NamedTuple):
    """Calls that share a rating."""

    rating: Rating
    calls: int
    seconds: int
    first_started: int


@dataclass
class Subtotal:
    """One usage item in one jurisdiction, which is one line of a bill."""

    tallies: list[Tally]
    dollars: Fraction
    reliefs: list[str] = field(default_factory=list)

    @property
    def working(self) -> str:
        return ", ".join([" + ".join(map(_working, self.tallies)), *self.reliefs])


@dataclass
class _Remainder:
    """What is still chargeable of a tally."""

    tally: Tally
    subtotal: Subtotal
    calls: int
    seconds: int
    dollars: Fraction

    def relieve(self, dollars: Fraction, why: str) -> None:
        self.dollars -= dollars
        self.subtotal.dollars -= dollars
        self.subtotal.reliefs.append(f"less {format_exact(dollars)} {why}")


def line_subtotals(
    tallies: Sequence[Tally],
    items: Sequence[ItemSpec],
    edition: Edition,
    holdings: Holdings,
    buyer: Buyer,
    day: date,
) -> dict[tuple[str, str], Subtotal]:
    """By item and jurisdiction. `items` are those that the line had at any time in the period.

    Allowances and caps go to the rates in the order in which they were first used.
    """
    subtotals: dict[tuple[str, str], Subtotal] = {}
    remainders = []
    for tally in sorted(tallies, key=lambda each: (each.first_started, each.rating.id)):
        dollars = tally.rating.dollars(tally.calls, tally.seconds)
        key = (tally.rating.item_code, tally.rating.jurisdiction)
        if subtotal := subtotals.get(key):
            subtotal.tallies.append(tally)
            subtotal.dollars += dollars
        else:
            subtotal = subtotals[key] = Subtotal([tally], dollars)
        remainders.append(_Remainder(tally, subtotal, tally.calls, tally.seconds, dollars))

    def using(codes: Iterable[str]) -> list[_Remainder]:
        return [each for each in remainders if each.tally.rating.item_code in codes]

    for item, allowance in _allowances(items, edition, buyer):
        _allow(using(allowance.covers), allowance, item.section)
    for cap_code, codes in _caps(edition, {code for code, _ in subtotals}):
        cap = account_price(edition, holdings, cap_code, Element.USE_CAP, buyer, day)
        room = Fraction(cap.amount)
        what = "shared cap" if len(codes) > 1 else "cap"
        for each in using(codes):
            if each.dollars > room:
                why = f"over the {what} of {format_rate(cap.amount)} ({cap.section})"
                each.relieve(each.dollars - room, why)
            room -= each.dollars
    return subtotals


def _allowances(
    items: Sequence[ItemSpec], edition: Edition, buyer: Buyer
) -> list[tuple[ItemSpec, Allowance]]:
    """Calls and minutes before dollars, and the narrow before the wide, so that none is wasted."""
    found = []
    for item in items:
        for allowance in item.allowances:
            if not allowance.classes or buyer.customer_class in allowance.classes:
                found.append((item, allowance))
        if item.free_directory_calls and (rule := edition.rules.usage):
            kinds = (CallKind.DIRECTORY, CallKind.NATIONAL_DIRECTORY)
            covers = tuple(rule.calls[kind] for kind in kinds if kind in rule.calls)
            found.append((item, Allowance(covers=covers, calls=item.free_directory_calls)))
    return sorted(found, key=lambda pair: (pair[1].dollars is not None, len(pair[1].covers)))


def _allow(remainders: list[_Remainder], allowance: Allowance, section: str) -> None:
    calls, seconds = allowance.calls or 0, (allowance.minutes or 0) * 60
    dollars = Fraction(allowance.dollars) if allowance.dollars else _NOTHING
    for each in remainders:
        if not each.dollars:
            continue
        if taken := min(calls, each.calls):
            why = f"for {taken:,} of the {allowance.calls:,} calls included ({section})"
            each.relieve(_part(each.dollars, taken, each.calls), why)
            calls, each.calls = calls - taken, each.calls - taken
        elif taken := min(seconds, each.seconds):
            why = f"for {_minutes(taken)} of the {allowance.minutes:,} included ({section})"
            each.relieve(_part(each.dollars, taken, each.seconds), why)
            seconds, each.seconds = seconds - taken, each.seconds - taken
        elif dollars and allowance.dollars:
            amount = min(dollars, each.dollars)
            each.relieve(amount, f"of the {format_rate(allowance.dollars)} allowance ({section})")
            dollars -= amount


def _part(dollars: Fraction, taken: int, of: int) -> Fraction:
    return dollars if taken == of else dollars * Fraction(taken, of)


def _caps(edition: Edition, used: set[str]) -> Iterator[tuple[str, tuple[str, ...]]]:
    for code in sorted(used):
        if edition.charges(code, Element.USE_CAP):
            yield code, (code,)
    for shared in edition.rules.usage.shared_caps if edition.rules.usage else ():
        if not used.isdisjoint(shared.items):
            yield shared.cap, shared.items


def _working(tally: Tally) -> str:
    rating, parts = tally.rating, []
    counted = f"{tally.calls:,} {rating.noun}{'' if tally.calls == 1 else 's'}"
    if rating.per_call is not None:
        parts.append(f"{counted} × {format_rate(rating.per_call)}")
    if rating.first_minute is not None and rating.per_minute is not None:
        parts.append(f"{counted} × {format_rate(rating.first_minute)} for the first minute")
        if further := tally.seconds - 60 * tally.calls:
            parts.append(f"{_minutes(further)} more × {format_rate(rating.per_minute)}")
    elif rating.per_minute is not None:
        place = f" to {rating.place}" if rating.place else ""
        parts.append(f"{_minutes(tally.seconds)}{place} × {format_rate(rating.per_minute)}")
    if rating.payphone is not None:
        parts.append(f"{counted} from a payphone × {format_rate(rating.payphone)}")
    text = " + ".join(parts)
    if rating.percent is not None:
        text = f"({text}) × {format_percent(rating.percent)} off peak"
    return f"{text} ({rating.note})" if rating.note else text


def _minutes(seconds: int) -> str:
    minutes, rest = divmod(seconds, 60)
    return f"{minutes:,} min {rest} s" if rest else f"{minutes:,} min"


def format_exact(dollars: Fraction) -> str:
    """To four places at most: $0.5717, $4.80."""
    top, over = dollars.as_integer_ratio()
    whole, part = divmod((top * 20_000 + over) // (2 * over), 10_000)
    return f"${whole:,}.{part:04}".removesuffix("0").removesuffix("0")
