"""Reading the file into rows of values, grouped by account."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Decimal
from typing import IO, Any

from billing.movein import layout
from billing.movein.models import RowOutcome
from common.errors import Refusal
from common.tables import RowRefusal, read_table

MOST_ROWS = 200_000


@dataclass
class FileRow:
    line: int
    values: dict[str, Any] = field(default_factory=dict)
    """By field name. Empty cells are left out."""
    outcome: str = RowOutcome.Outcome.NEW
    notes: list[str] = field(default_factory=list)

    @property
    def is_rejected(self) -> bool:
        return self.outcome == RowOutcome.Outcome.REJECTED

    def reject(self, reason: str) -> None:
        if not self.is_rejected:
            self.outcome, self.notes = RowOutcome.Outcome.REJECTED, []
        self.notes.append(reason)

    @contextmanager
    def answerable(self) -> Iterator[None]:
        """A refusal in the block rejects this row, and the file's check goes on."""
        try:
            yield
        except Refusal as refusal:
            self.reject(str(refusal))


def read_rows(stream: IO[bytes], name: str) -> tuple[list[FileRow], list[str]]:
    """The rows, and the headings of the columns that were not read."""
    table, rows = read_table(stream, name, layout.COLUMNS), []
    fields = [each for each in layout.FIELDS if table.has(each.name)]
    for source in table:
        row = FileRow(source.line)
        for each in fields:
            try:
                if (value := source.optional(each.name, each.parse)) not in (None, "", ()):
                    row.values[each.name] = value
            except RowRefusal as refusal:
                row.reject(refusal.reason)
                if source.problem:
                    break
        if "account" not in row.values and not row.is_rejected:
            row.reject("The account number is empty.")
        rows.append(row)
        if len(rows) > MOST_ROWS:
            raise Refusal(f"{name} has more than {MOST_ROWS:,} rows. Split it between accounts.")
    if not rows:
        raise Refusal(f"{name} has no rows under its headings.")
    return rows, table.ignored_headings


def by_account(rows: Iterable[FileRow]) -> dict[str, list[FileRow]]:
    grouped = defaultdict(list)
    for row in rows:
        if "account" in row.values:
            grouped[row.values["account"]].append(row)
    return grouped


def agreed(rows: Sequence[FileRow], fields: Sequence[layout.Field]) -> dict[str, Any]:
    """Values that several rows may repeat or leave empty. A row that differs is rejected."""
    values: dict[str, Any] = {}
    for each in fields:
        given = [row for row in rows if each.name in row.values]
        for row in given:
            first = values.setdefault(each.name, row.values[each.name])
            if str(first).casefold() != str(row.values[each.name]).casefold():
                row.reject(f"{each.heading} differs from line {given[0].line}'s.")
    return values


def fingerprint(rows: Sequence[FileRow]) -> str:
    """The same for the same values, however the file was saved."""
    values = [
        [(name, v.normalize() if isinstance(v, Decimal) else v) for name, v in row.values.items()]
        for row in rows
    ]
    return hashlib.sha256(repr(values).encode()).hexdigest()
