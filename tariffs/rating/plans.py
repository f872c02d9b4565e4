"""Rating a call or a use on one line."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import NamedTuple, TypeVar

from common.errors import Refusal
from tariffs.kinds import CallKind, Element, ItemKind, Jurisdiction, LineType
from tariffs.pricing.deals import account_price
from tariffs.pricing.edition import Buyer, Edition, MissingPrice, Price
from tariffs.pricing.holdings import Holdings
from tariffs.rating.destinations import Destination, ForeignRates, Reach, foreign_rate
from tariffs.rating.ratings import Hold, Outcome, Rating, UsageKind, free, held
from tariffs.schema.items import FREE, ItemSpec
from tariffs.schema.rules import UsageRule

T = TypeVar("T")

INTERLATA = (UsageKind.INTRASTATE, UsageKind.INTERSTATE, UsageKind.INTERNATIONAL)
_ELEMENTS = (Element.PER_USE, Element.PER_CALL, Element.FIRST_MINUTE, Element.PER_MINUTE)
_NO_RULE = UsageRule(section="none")


class Home(NamedTuple):
    """The exchange that a call is made from."""

    state: str
    exchange: str = ""
    lata: int | None = None
    local_to: frozenset[tuple[str, str]] = frozenset()
    """As state and name."""


def with_included(edition: Edition, codes: Iterable[str]) -> Iterator[ItemSpec]:
    """The items, each followed by those that its price covers."""
    for code in codes:
        if item := edition.items.get(code):
            yield item
            yield from (edition.items[each] for each in item.includes if each in edition.items)


@dataclass(frozen=True, eq=False)
class Plan:
    """What a line has on one day. Lines that have the same can share a plan."""

    edition: Edition
    codes: tuple[str, ...]
    """Its features, then the line's own item."""
    buyer: Buyer
    home: Home
    holdings: Holdings
    day: date
    foreign_rates: ForeignRates
    intralata_elsewhere: bool = False
    interlata_elsewhere: bool = False
    term_months: int = 0

    @cached_property
    def rule(self) -> UsageRule:
        return self.edition.rules.usage or _NO_RULE

    @cached_property
    def items(self) -> list[ItemSpec]:
        return list(with_included(self.edition, self.codes))

    @cached_property
    def line_type(self) -> LineType:
        line = self.edition.items.get(self.codes[-1])
        return line.line_type if line else LineType.LINE

    @cached_property
    def peak_minutes(self) -> range | None:
        """The minutes of a weekday that are peak time, if the tariff has one."""
        starts, ends = self.rule.peak_starts, self.rule.peak_ends
        if starts is None or ends is None:
            return None
        return range(starts.hour * 60 + starts.minute, ends.hour * 60 + ends.minute or 1440)

    def rate_call(
        self, to: Destination, *, off_peak: bool = False, payphone: bool = False
    ) -> Rating:
        if unpriced := self._unpriced(to):
            return unpriced
        kind = self._kind(to)
        if isinstance(kind, Rating):
            return kind
        if (self.intralata_elsewhere and kind == UsageKind.INTRALATA) or (
            self.interlata_elsewhere and kind in INTERLATA
        ):
            return free("The line's long-distance carrier bills it", kind)
        code = self._local_item(to) if kind == UsageKind.LOCAL else self._item_for(kind, to.state)
        jurisdiction = "" if kind == UsageKind.LOCAL else self._jurisdiction(self.home.state, to)
        return self._priced(code, kind, jurisdiction, to, off_peak, payphone)

    def rate_card_call(self, origin: Destination, to: Destination, *, payphone: bool) -> Rating:
        if unpriced := self._unpriced(to):
            return unpriced
        if Reach.FOREIGN in (origin.reach, to.reach):
            return held(Hold.RATE, "Card calls have no international rate", UsageKind.CARD)
        jurisdiction = self._jurisdiction(origin.state, to)
        code = self._item_for(UsageKind.CARD)
        return self._priced(code, UsageKind.CARD, jurisdiction, payphone=payphone)

    def rate_toll_free_call(self, origin: Destination, *, payphone: bool) -> Rating:
        kind, jurisdiction = UsageKind.TOLL_FREE_IN, self._jurisdiction(self.home.state, origin)
        return self._priced(self._item_for(kind), kind, jurisdiction, payphone=payphone)

    def rate_use(self, code: str, *, payphone: bool = False) -> Rating:
        """An item that the record names: a feature, an operator service or a conference."""
        item = self.edition.items.get(code)
        if item is None:
            return held(Hold.RATE, f"{self.edition.tariff_name} has no item “{code}”")
        kind = UsageKind.FEATURE if item.kind == ItemKind.FEATURE else UsageKind.OPERATOR
        if kind == UsageKind.FEATURE and any(each.code == code for each in self.items):
            return free(f"The line subscribes to {item.name}", kind)
        named = (UsageKind(each) for each, rated_by in self.rule.calls.items() if rated_by == code)
        return self._priced(code, next(named, kind), "", payphone=payphone)

    def feature_dialed_by(self, star_code: str) -> str | None:
        items = self.edition.items.values()
        return next((item.code for item in items if star_code in item.star_codes), None)

    def _unpriced(self, to: Destination) -> Rating | None:
        if to.reach is Reach.TOLL_FREE:
            return free("Toll-free call", UsageKind.TOLL_FREE_OUT)
        if to.reach is Reach.OTHER_CARRIER:
            return free("Dialed through another carrier")
        if to.reach is Reach.CODE and (to.digits == "*" or to.digits in self.rule.free_numbers):
            return free("Free call", UsageKind.SERVICE)
        if to.reach is Reach.CODE:
            return held(Hold.DESTINATION, f"{to.digits} is not one of the tariff's free numbers")
        if to.reach is Reach.UNKNOWN and to.digits:
            return held(Hold.DESTINATION, f"Area code {to.digits} is in no known state")
        if to.reach is Reach.UNKNOWN:
            return held(Hold.DESTINATION, "What was dialed is not a telephone number")
        return None

    def _kind(self, to: Destination) -> UsageKind | Rating:
        home = self.home
        if to.reach is Reach.FOREIGN:
            return UsageKind.INTERNATIONAL
        if to.reach is Reach.DIRECTORY:
            nearby = to.state in ("", home.state)
            return UsageKind.DIRECTORY if nearby else UsageKind.NATIONAL_DIRECTORY
        if to.exchange and (
            (to.state, to.exchange) in {(home.state, home.exchange), *home.local_to}
            or self._band(to)
        ):
            return UsageKind.LOCAL
        if to.state != home.state:
            return UsageKind.INTERSTATE
        if not to.exchange:
            return held(Hold.EXCHANGE, "The number called is in no known exchange")
        if not home.exchange:
            return held(Hold.EXCHANGE, "The caller is in no known exchange")
        if home.lata is None or to.lata is None:
            name = home.exchange if home.lata is None else to.exchange
            return held(Hold.EXCHANGE, f"The {name} exchange has no LATA")
        return UsageKind.INTRALATA if home.lata == to.lata else UsageKind.INTRASTATE

    def _jurisdiction(self, state: str, other: Destination) -> str:
        """Empty where an end of the call is unknown, so that the item's own applies."""
        if other.reach is Reach.FOREIGN:
            return Jurisdiction.INTERNATIONAL.value
        if not (state and other.state):
            return ""
        return (Jurisdiction.INTRASTATE if state == other.state else Jurisdiction.INTERSTATE).value

    def _own_item_for(self, kind: UsageKind, state: str = "") -> str | None:
        covering = (item for item in self.items if state not in item.calls_not_to)
        return next(filter(None, (item.calls.get(CallKind(kind)) for item in covering)), None)

    def _item_for(self, kind: UsageKind, state: str = "") -> str | None:
        return self._own_item_for(kind, state) or self.rule.calls.get(CallKind(kind))

    def _band(self, to: Destination) -> int | None:
        bands = _named(self.rule.local_bands, self.home.exchange) or {}
        return _named(bands, to.exchange) if to.state == self.edition.state else None

    def _local_item(self, to: Destination) -> str | None:
        if own := self._own_item_for(UsageKind.LOCAL):
            return own
        if band := self._band(to):
            flat = (_named(item.flat_bands, self.home.exchange) or () for item in self.items)
            return FREE if any(band in bands for bands in flat) else self.rule.band_items.get(band)
        return self.rule.calls.get(CallKind.LOCAL)

    def _priced(
        self,
        code: str | None,
        kind: UsageKind,
        jurisdiction: str,
        to: Destination | None = None,
        off_peak: bool = False,
        payphone: bool = False,
    ) -> Rating:
        if code == FREE:
            return free("Included in the line's rate", kind)
        if code is None:
            what = f"{kind.label} calls have no price under {self.edition.tariff_name}"
            return held(Hold.RATE, what, kind)
        listed, place = None, ""
        digits = to.digits if to and kind == UsageKind.INTERNATIONAL else ""
        try:
            item = self.edition.item(code)
            if digits and (rate := foreign_rate(self.foreign_rates, digits, self.day)):
                listed, place = Price(rate.per_minute, item.section, None), rate.destination
            prices = self._prices(code, listed, payphone)
        except Refusal as refusal:
            if digits:
                return held(Hold.RATE, f"No international rate covers +{digits}", kind)
            return held(Hold.RATE, str(refusal).removesuffix("."), kind)
        amounts = {element: price.amount for element, price in prices.items()}
        each = [amounts[element] for element in _ELEMENTS[:2] if element in amounts]
        main = next(prices[element] for element in reversed(_ELEMENTS) if element in prices)
        return Rating(
            Outcome.RATED.value,
            item.name,
            kind.value,
            place=place,
            item_code=code,
            basket=item.basket.value,
            jurisdiction=jurisdiction or item.jurisdiction.value,
            tax_included=item.tax_included,
            section=main.section,
            filing_id=main.filing_id,
            note="; ".join(dict.fromkeys(price.note for price in prices.values() if price.note)),
            per_call=sum(each[1:], each[0]) if each else None,
            payphone=amounts.get(Element.PAYPHONE),
            first_minute=amounts.get(Element.FIRST_MINUTE),
            per_minute=amounts.get(Element.PER_MINUTE, amounts.get(Element.FIRST_MINUTE)),
            increment=item.increment_seconds,
            percent=item.off_peak_percent if off_peak else None,
        )

    def _prices(self, code: str, listed: Price | None, payphone: bool) -> dict[Element, Price]:
        prices = {}
        for element in (*_ELEMENTS, Element.PAYPHONE) if payphone else _ELEMENTS:
            locked = listed if element == Element.PER_MINUTE else None
            if locked or self.edition.charges(code, element):
                prices[element] = account_price(
                    self.edition,
                    self.holdings,
                    code,
                    element,
                    self.buyer,
                    self.day,
                    term_months=self.term_months,
                    locked=locked,
                )
        if not prices.keys() & _ELEMENTS:
            raise MissingPrice(f"{self.edition.item(code).name} is not charged by use.")
        return prices


def with_use(call: Rating, use: Rating) -> Rating:
    """One record that is both a call and a use, such as a collect call."""
    if use.outcome == Outcome.HELD or call.outcome == Outcome.FREE:
        return use
    if call.outcome == Outcome.HELD or use.outcome == Outcome.FREE:
        return call
    return replace(call, also=use)


def _named(by_exchange: dict[str, T], exchange: str) -> T | None:
    """Numbering files spell exchanges in capitals, and tariffs do not."""
    wanted = exchange.casefold()
    return next((value for name, value in by_exchange.items() if name.casefold() == wanted), None)
