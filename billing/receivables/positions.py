"""What an account owes, bill by bill. These are plain values, in cents."""

from bisect import bisect_right
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from common.periods import DAY
from tariffs.kinds import Basket


class Debt(NamedTuple):
    """A bill, or another debit such as an opening balance, which has no `invoice_id`."""

    invoice_id: int | None
    label: str
    """The invoice number, or what the ledger calls the debit."""
    dated: date
    due_on: date
    charged: Mapping[str, int]
    """By basket, as billed. A basket can be negative."""
    unpaid: Mapping[str, int]
    """By basket. Only those with something left."""

    @property
    def cents(self) -> int:
        return sum(self.unpaid.values())

    @property
    def parts(self) -> list[tuple[str, int]]:
        """What is unpaid, under each basket's name."""
        return [(name, self.unpaid[code]) for code, name in Basket.choices if code in self.unpaid]

    def unpaid_in(self, baskets: Collection[str] | None) -> int:
        return sum(c for basket, c in self.unpaid.items() if baskets is None or basket in baskets)


class Position(NamedTuple):
    """An account at the end of a day. It has debts or unapplied credit, never both."""

    debts: tuple[Debt, ...] = ()
    """Oldest first. Only those with something unpaid."""
    credit: int = 0

    @property
    def balance(self) -> int:
        return sum(debt.cents for debt in self.debts) - self.credit

    def of_invoice(self, invoice_id: int) -> Debt | None:
        return next((debt for debt in self.debts if debt.invoice_id == invoice_id), None)

    def past_due(self, day: date, baskets: Collection[str] | None = None) -> int:
        """What is unpaid of the debts that fell due before `day`."""
        return sum(debt.unpaid_in(baskets) for debt in self.debts if debt.due_on < day)


class Settlement(NamedTuple):
    """Part of a debt that was cleared."""

    day: date
    invoice_id: int | None
    basket: str
    cents: int
    kind: str
    """The kind of ledger entry. Credit left over from an earlier day counts as `payment`."""


@dataclass
class History:
    """An account's positions through a run of days, as they are known on the last of them."""

    opening: Position
    days: list[date] = field(default_factory=list)
    positions: list[Position] = field(default_factory=list)
    settlements: list[Settlement] = field(default_factory=list)

    @property
    def closing(self) -> Position:
        return self.positions[-1] if self.positions else self.opening

    def on(self, day: date) -> Position:
        """At the end of a day. Any day before the run gives the position it opened with."""
        index = bisect_right(self.days, day)
        return self.positions[index - 1] if index else self.opening

    def daily(self, first_day: date, last_day: date) -> Iterator[tuple[date, Position]]:
        for offset in range((last_day - first_day).days + 1):
            day = first_day + offset * DAY
            yield day, self.on(day)
