"""Due less billed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from billing.invoices.cases import Case, Slot
from common.money import format_cents
from common.periods import DAY
from tariffs.kinds import Total
from tariffs.pricing.charges import Charge


def due_less_billed(case: Case, due: Iterable[Charge], billed: Iterable[Charge]) -> list[Charge]:
    """New charges whole, and a correction wherever what was billed is no longer what is due."""
    earlier: dict[Slot, list[Charge]] = defaultdict(list)
    for line in billed:
        if line.period >= case.start:
            earlier[line.key, line.period].append(line)
    lines: list[Charge] = []
    for charge in due:
        if history := earlier.pop((charge.key, charge.period), None):
            lines += _correction(case, charge, history)
        elif charge.cents or charge.total == Total.USAGE:
            # Usage that cost nothing is still shown: free calls, or minutes we do not bill.
            lines.append(charge)
    for history in earlier.values():
        gone = history[0]._replace(cents=0, working="Nothing is now due")
        lines += _correction(case, gone, history)
    return lines


def _correction(case: Case, due: Charge, history: list[Charge]) -> Iterator[Charge]:
    billed = sum(line.cents for line in history)
    cents = due.cents - billed
    if not cents:
        return
    working = f"{due.working}, less {format_cents(billed)} already billed"
    credited = case.credited.get((due.key, due.period), 0)
    if cents < 0 and credited and -cents > billed - credited:
        # What a credit note already gave back cannot be given back again.
        cents = -max(0, billed - credited)
        working += f", of which {format_cents(credited)} was already credited"
    if not cents:
        return
    original = history[0]
    label, first_day, last_day = "correction", due.first_day, due.last_day
    if due.total == Total.RECURRING and cents < 0 and original.last_day and due.last_day:
        if not due.cents:
            label = "credit for unused days"
        elif due.last_day < original.last_day:
            label, first_day, last_day = (
                "credit for unused days",
                due.last_day + DAY,
                original.last_day,
            )
    yield due._replace(
        description=f"{due.description}, {label}",
        cents=cents,
        working=f"{working}: {format_cents(cents)}",
        first_day=first_day,
        last_day=last_day,
        is_correction=True,
    )
