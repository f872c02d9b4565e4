"""A tariff through time."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from functools import wraps
from itertools import groupby
from typing import Any, TypeVar, cast

from common.errors import Refusal
from common.periods import format_day
from tariffs.pricing.edition import Edition, FiledRate
from tariffs.schema.items import ItemSpec, RateSpec
from tariffs.schema.rules import Rules
from tariffs.schema.surcharges import SurchargeSpec

Pricing = TypeVar("Pricing", bound=Callable[..., Any])
MOST_REMEMBERED = 10_000


@dataclass(frozen=True)
class FilingContent:
    id: int
    serial: int
    effective_on: date
    rules: dict[str, Any]
    items: tuple[ItemSpec, ...]
    rates: tuple[tuple[str, RateSpec], ...]
    surcharges: tuple[SurchargeSpec, ...]


class Catalogue:
    """One edition for each day on which a filing takes effect."""

    def __init__(self, name: str, state: str, filings: Iterable[FilingContent]) -> None:
        self.name = name
        self.filings = sorted(filings, key=lambda filing: (filing.effective_on, filing.serial))
        self.serial = max((filing.serial for filing in self.filings), default=0)
        self.editions = _editions(name, state, self.filings)
        self.change_days = [edition.effective_on for edition in self.editions]
        self.sparing_items = {
            item.code for each in self.filings for item in each.items if item.covers_surcharges
        }
        """The items that, at some time, spare their line a surcharge."""
        self.memo: dict[tuple[Any, ...], Any] = {}

    def on(self, day: date) -> Edition:
        position = bisect_right(self.change_days, day)
        if not position:
            raise Refusal(f"{self.name} was not in force on {format_day(day)}.")
        return self.editions[position - 1]

    def earliest_change_after(self, serial: int) -> date | None:
        """The first day affected by the filings published after that one."""
        return next((f.effective_on for f in self.filings if f.serial > serial), None)


def remembered(function: Pricing) -> Pricing:
    """Keep the results of a pure `function(catalogue, *values)` for as long as the catalogue."""

    @wraps(function)
    def recall(catalogue: Catalogue, *values: Any) -> Any:
        try:
            return catalogue.memo[function, values]
        except KeyError:
            if len(catalogue.memo) >= MOST_REMEMBERED:
                catalogue.memo.clear()
        result = catalogue.memo[function, values] = function(catalogue, *values)
        return result

    return cast(Pricing, recall)


def _editions(name: str, state: str, filings: list[FilingContent]) -> list[Edition]:
    rules: dict[str, Any] = {}
    items: dict[str, ItemSpec] = {}
    slots: dict[tuple[str, tuple[Any, ...]], FiledRate] = {}
    surcharges: dict[str, SurchargeSpec] = {}
    surcharge_filings: dict[str, int] = {}
    editions = []
    for day, same_day in groupby(filings, key=lambda filing: filing.effective_on):
        for filing in same_day:
            rules |= filing.rules
            items |= {item.code: item for item in filing.items}
            slots |= {(code, rate.slot): FiledRate(rate, filing.id) for code, rate in filing.rates}
            surcharges |= {surcharge.code: surcharge for surcharge in filing.surcharges}
            surcharge_filings |= {surcharge.code: filing.id for surcharge in filing.surcharges}
        rates: dict[tuple[str, str], tuple[FiledRate, ...]] = defaultdict(tuple)
        for (code, _), rate in slots.items():
            if not rate.spec.withdrawn:
                rates[code, rate.spec.element] += (rate,)
        editions.append(
            Edition(
                tariff_name=name,
                state=state,
                effective_on=day,
                rules=Rules.model_validate(rules),
                items=dict(items),
                rates=dict(rates),
                surcharges={code: spec for code, spec in surcharges.items() if not spec.withdrawn},
                surcharge_filings=dict(surcharge_filings),
            )
        )
    return editions
