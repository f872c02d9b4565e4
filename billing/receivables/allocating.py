"""Which debt each payment and credit clears. Pure: nothing is stored, it is all replayed."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from billing.ledger.models import Entry
from billing.receivables.positions import Debt, History, Position, Settlement
from tariffs.kinds import Basket

# Late charges come last because they bear no late charge themselves.
PAYMENT_ORDER = (
    Basket.LOCAL,
    Basket.ACCESS,
    Basket.EMERGENCY,
    Basket.SURCHARGE,
    Basket.TOLL,
    Basket.NON_TELECOM,
    Basket.OTHER,
    Basket.LATE,
)


class Movement(NamedTuple):
    """One document's effect on the balance: positive if it raises what is owed."""

    day: date
    kind: str
    cents: int
    label: str
    invoice_id: int | None = None
    """The bill that this is, or that this credit note is against."""
    baskets: Mapping[str, int] | None = None
    due_on: date | None = None
    bill_date: date | None = None
    """Earlier than `day` if the bill replaced one that was voided later."""


Spans = Sequence[tuple[date, date]]


def replay(
    movements: Iterable[Movement], *, since: date, credit: int = 0, local_first: Spans = ()
) -> History:
    """`local_first` holds the days on which local service on all bills is paid before the rest."""
    allocation = _Allocation(credit, local_first)
    history = History(Position(credit=credit))
    for movement in movements:
        allocation.take(movement)
        if movement.day < since:
            history.opening = allocation.position()
        else:
            history.days.append(movement.day)
            history.positions.append(allocation.position())
    history.settlements = [each for each in allocation.settlements if each.day >= since]
    return history


class _Allocation:
    def __init__(self, credit: int, local_first: Spans) -> None:
        self.credit = credit
        self.local_first = local_first
        self.debts: list[Debt] = []
        self.settlements: list[Settlement] = []

    def position(self) -> Position:
        return Position(tuple(self.debts), self.credit)

    def take(self, movement: Movement) -> None:
        if movement.kind == Entry.Kind.INVOICE or movement.cents > 0:
            self._charge(movement)
            movement = movement._replace(kind=Entry.Kind.PAYMENT)
        elif movement.baskets:
            for basket, cents in movement.baskets.items():
                self.credit += self._clear(cents, movement, [basket], movement.invoice_id)
        else:
            self.credit -= movement.cents
        if any(first <= movement.day <= last for first, last in self.local_first):
            self.credit = self._clear(self.credit, movement, [Basket.LOCAL])
        self.credit = self._clear(self.credit, movement, PAYMENT_ORDER)

    def _charge(self, movement: Movement) -> None:
        charged = movement.baskets or {Basket.OTHER: movement.cents}
        # A negative basket corrects earlier bills, so it clears their like charges first.
        spare = sum(
            self._clear(-cents, movement, [basket])
            for basket, cents in charged.items()
            if cents < 0
        )
        if unpaid := {basket: cents for basket, cents in charged.items() if cents > 0}:
            dated, due_on = movement.bill_date or movement.day, movement.due_on or movement.day
            self.debts.append(
                Debt(movement.invoice_id, movement.label, dated, due_on, charged, unpaid)
            )
        self.credit += self._clear(spare, movement, PAYMENT_ORDER, movement.invoice_id)

    def _clear(
        self, cents: int, by: Movement, baskets: Sequence[str], invoice_id: int | None = None
    ) -> int:
        """Clear debts, oldest first, or only one bill's. Returns what is left of `cents`."""
        if not cents:
            return 0
        remaining = []
        for debt in self.debts:
            unpaid = dict(debt.unpaid)
            for basket in baskets if invoice_id in (None, debt.invoice_id) else ():
                if part := min(cents, unpaid.get(basket, 0)):
                    cents -= part
                    unpaid[basket] -= part
                    self.settlements.append(
                        Settlement(by.day, debt.invoice_id, basket, part, by.kind)
                    )
            if unpaid := {basket: left for basket, left in unpaid.items() if left}:
                remaining.append(debt._replace(unpaid=unpaid))
        self.debts = remaining
        return cents
