"""What an import would store, as unsaved models, and the reference data that it is checked with."""

from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import NamedTuple

from billing.movein.reading import FileRow
from common import clock
from common.errors import Refusal
from orders.customers.models import Account, ContractPrice, Location
from orders.inventory.models import Service
from orders.presubscription.carriers import own_code
from orders.presubscription.lookup import carrier_names
from tariffs.catalogues import load_catalogue
from tariffs.models import Exchange, Prefix, Tariff
from tariffs.schema.items import ItemSpec


class Terms:
    """A tariff, read once for the whole file."""

    def __init__(self, tariff: Tariff) -> None:
        self.tariff = tariff
        self.catalogue = load_catalogue(tariff.pk)
        self.edition = self.catalogue.on(clock.today())

    @cached_property
    def exchanges(self) -> dict[str, Exchange]:
        in_state = Exchange.objects.filter(state=self.tariff.state)
        return {exchange.name.casefold(): exchange for exchange in in_state}

    @cached_property
    def _prefixes(self) -> dict[str, str]:
        in_state = Prefix.objects.filter(exchange__state=self.tariff.state)
        return dict(in_state.values_list("digits", "exchange__name"))

    @cached_property
    def carriers(self) -> set[str]:
        """The codes of the long-distance carriers that a line may have."""
        return {*carrier_names(""), own_code(self.edition)}

    def exchange_of(self, number: str) -> Exchange | None:
        names = (self._prefixes.get(number[:length]) for length in range(10, 2, -1))
        return self.exchanges.get(next(filter(None, names), "").casefold())

    def item(self, text: str) -> ItemSpec:
        """By code, or by a name that only one item has."""
        items = self.edition.items
        if text.casefold() in items:
            return items[text.casefold()]
        named = [item for item in items.values() if item.name.casefold() == text.casefold()]
        if len(named) > 1:
            raise Refusal(f"“{text}” could be {' or '.join(i.code for i in named)}. Use the code.")
        return named[0] if named else self.edition.item(text)


@dataclass
class PlannedService:
    row: FileRow
    service: Service
    item: ItemSpec
    numbers: list[str] = field(default_factory=list)
    is_ordered: bool = True
    """False for what comes with something else: a part, or the primary listing."""
    listed_name: str = ""
    carriers: dict[str, str] = field(default_factory=dict)
    """By kind of toll."""


class HeldDeposit(NamedTuple):
    cents: int
    received_on: date
    interest_from: date


@dataclass
class AccountPlan:
    rows: list[FileRow]
    terms: Terms
    account: Account
    last_bill_on: date
    customer_key: str = ""
    balance: int = 0
    deposit: HeldDeposit | None = None
    locations: list[Location] = field(default_factory=list)
    services: list[PlannedService] = field(default_factory=list)
    contract_prices: dict[str, ContractPrice] = field(default_factory=dict)
