"""What an account has, as plain values for pricing."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from tariffs.pricing.edition import Buyer


class Place(NamedTuple):
    id: int
    label: str
    state: str
    county: str
    city: str
    exchange: str
    territory: str
    time_zone: str


class Subscription(NamedTuple):
    """One item in service from its first day through its last; `date.max` while it runs."""

    id: int
    parent_id: int | None
    location_id: int
    item_code: str
    quantity: int
    number: str
    miles: int
    first_day: date
    last_day: date
    term_months: int = 0
    term_ends_on: date | None = None
    term_rate: Decimal | None = None
    free_until: date | None = None
    follows_id: int | None = None
    billed_since: date | None = None
    """The first day of the unbroken run of services that this one continues."""

    def in_service(self, day: date) -> bool:
        return self.first_day <= day <= self.last_day


class Deal(NamedTuple):
    """A contract's price or discount for one item."""

    reference: str
    section: str
    first_day: date
    last_day: date
    item_code: str
    element: str
    amount: Decimal | None
    discount_percent: Decimal | None
    minimum_quantity: int = 0
    minimum_term_months: int = 0


class Choice(NamedTuple):
    """An exemption from a surcharge, a refusal of it, or a gift to it."""

    surcharge_code: str
    kind: str
    gift_cents: int
    first_day: date
    last_day: date


@dataclass(frozen=True)
class Holdings:
    customer_class: str
    places: dict[int, Place]
    subscriptions: Sequence[Subscription]
    deals: Sequence[Deal] = ()
    choices: Sequence[Choice] = ()

    def buyer(self, location_id: int | None, miles: int = 0) -> Buyer:
        if location_id is None:
            return Buyer(self.customer_class, miles=miles)
        place = self.places[location_id]
        return Buyer(self.customer_class, place.exchange, place.territory, miles)

    def quantity_on(self, day: date, item_code: str) -> int:
        return sum(
            held.quantity
            for held in self.subscriptions
            if held.item_code == item_code and held.in_service(day)
        )

    def choice_on(self, day: date, surcharge_code: str) -> Choice | None:
        for choice in self.choices:
            if (
                choice.surcharge_code == surcharge_code
                and choice.first_day <= day <= choice.last_day
            ):
                return choice
        return None
