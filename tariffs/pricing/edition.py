"""A tariff as it stands on one day."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from common.errors import Refusal
from common.periods import add_business_days
from tariffs.kinds import CustomerClass, Element, FeeEvent
from tariffs.pricing.calendar import is_holiday
from tariffs.schema.items import ItemSpec, RateSpec
from tariffs.schema.rules import BillingRule, Rules, ServiceRule
from tariffs.schema.surcharges import SurchargeSpec


class MissingPrice(Refusal):
    """The tariff has no amount for something that must be charged."""


class Buyer(NamedTuple):
    """Everything about a customer that a price can depend on."""

    customer_class: str
    exchange: str = ""
    territory: str = ""
    miles: int = 0


class FiledRate(NamedTuple):
    spec: RateSpec
    filing_id: int


class Price(NamedTuple):
    amount: Decimal
    section: str
    filing_id: int | None
    note: str = ""
    """Why the amount is not simply the filed one: a contract, a term or a trial."""


@dataclass(frozen=True, eq=False)
class Edition:
    tariff_name: str
    state: str
    effective_on: date
    rules: Rules
    items: dict[str, ItemSpec]
    rates: dict[tuple[str, str], tuple[FiledRate, ...]]
    """By item code and element."""
    surcharges: dict[str, SurchargeSpec]
    surcharge_filings: dict[str, int]
    _prices: dict[tuple[str, str, Buyer], Price] = field(default_factory=dict, repr=False)

    @property
    def service(self) -> ServiceRule:
        if self.rules.service is None:
            raise Refusal(f"{self.tariff_name} has no service rule.")
        return self.rules.service

    @property
    def billing(self) -> BillingRule:
        if self.rules.billing is None:
            raise Refusal(f"{self.tariff_name} has no billing rule.")
        return self.rules.billing

    def item(self, code: str) -> ItemSpec:
        if code not in self.items:
            raise Refusal(f"{self.tariff_name} has no item “{code}”.")
        return self.items[code]

    def fees_for(self, event: FeeEvent) -> tuple[str, ...]:
        return self.rules.fees.events.get(event, ()) if self.rules.fees else ()

    def classes_of(self, customer_class: str) -> tuple[str, ...]:
        """The customer's class, then the one that it borrows items and prices from."""
        fallback = self.service.price_fallback.get(CustomerClass(customer_class))
        return (customer_class, fallback) if fallback else (customer_class,)

    def charges(self, code: str, element: Element) -> bool:
        return (code, element) in self.rates

    def rate(self, code: str, element: Element, buyer: Buyer) -> FiledRate | None:
        """The rate that fits the buyer most closely, whether or not it has an amount."""
        classes = (*self.classes_of(buyer.customer_class), None)
        fitting = [
            rate
            for rate in self.rates.get((code, element), ())
            if rate.spec.customer_class in classes
            and rate.spec.territory in ("", buyer.territory)
            and rate.spec.exchange.casefold() in ("", buyer.exchange.casefold())
            and rate.spec.from_miles <= buyer.miles
        ]
        return max(
            fitting,
            default=None,
            key=lambda rate: (
                -classes.index(rate.spec.customer_class),
                bool(rate.spec.exchange),
                bool(rate.spec.territory),
                rate.spec.from_miles,
            ),
        )

    def price(self, code: str, element: Element, buyer: Buyer) -> Price:
        key = (code, element, buyer)
        if key not in self._prices:
            self._prices[key] = self._find_price(code, element, buyer)
        return self._prices[key]

    def _find_price(self, code: str, element: Element, buyer: Buyer) -> Price:
        item = self.item(code)
        rate = self.rate(code, element, buyer)
        if rate and rate.spec.amount is not None:
            return Price(rate.spec.amount, rate.spec.section or item.section, rate.filing_id)
        what = f"{item.name} ({code}, {Element(element).label})"
        if rate and rate.spec.icb:
            raise MissingPrice(f"{what} is priced case by case and needs a contract price.")
        raise MissingPrice(f"{self.tariff_name} has no price for {what}.")

    def is_business_day(self, day: date) -> bool:
        return day.weekday() < 5 and not self.is_holiday(day)

    def is_holiday(self, day: date) -> bool:
        return self.rules.calendar is not None and is_holiday(day, self.rules.calendar, self.state)

    def add_business_days(self, day: date, count: int) -> date:
        return add_business_days(day, count, self.is_business_day)
