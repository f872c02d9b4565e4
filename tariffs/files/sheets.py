"""What every spreadsheet import here shares: all its rows are good, or none is kept."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from common.errors import Refusal
from common.tables import Row, RowRefusal, Table
from common.tables.headers import heading_key

T = TypeVar("T")
FAULTS_SHOWN = 20


def read_rows(table: Table, read: Callable[[Row], T]) -> list[T]:
    results, faults = [], []
    for row in table:
        try:
            results.append(read(row))
        except RowRefusal as fault:
            faults.append(str(fault))
            if len(faults) == FAULTS_SHOWN:
                faults.append("There may be more after these.")
                break
    if faults:
        raise Refusal("\n".join([f"Nothing was imported from {table.name}.", *faults]))
    if not results:
        raise Refusal(f"{table.name} has no rows under its header.")
    return results


def one_of(choices: Iterable[tuple[str, object]], what: str) -> Callable[[str], str]:
    """A cell parser that takes a choice by its value or its label, in any case and spacing."""
    pairs = list(choices)
    known = {heading_key(str(label)): value for value, label in pairs}
    known |= {heading_key(value): value for value, _ in pairs}

    def parse(text: str) -> str:
        if heading_key(text) not in known:
            offered = ", ".join(value for value, _ in pairs) or "none"
            hint = f" It can be: {offered}." if len(pairs) < 15 else ""
            raise Refusal(f"“{text[:60]}” is not {what}.{hint}")
        return known[heading_key(text)]

    return parse
