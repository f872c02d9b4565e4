"""Finding the header row, and the caller's columns in it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from common.errors import Refusal
from common.tables.delimited import Record


class Column:
    """A column that an import reads. Where a file has several of its names, the earliest wins.

    It is required `unless` the file has one of the columns that can stand in for it.
    """

    def __init__(
        self, name: str, *synonyms: str, required: bool = True, unless: Sequence[str] = ()
    ) -> None:
        self.name = name
        self.headings = (name, *synonyms)
        self.required = required
        self.unless = unless

    @property
    def label(self) -> str:
        return (self.headings[0] if self.headings else self.name).replace("_", " ")


class Header(NamedTuple):
    record: Record
    positions: dict[str, int]
    missing: list[Column]

    @property
    def fit(self) -> tuple[bool, int]:
        return self.is_complete, len(self.positions)

    @property
    def is_complete(self) -> bool:
        return bool(self.positions) and not self.missing


def heading_key(heading: str) -> str:
    """What is left of a heading without case, spaces and punctuation: `Acct. #` is `acctnumber`."""
    words = re.findall(r"[^\W_]+", heading.casefold().lstrip("# ").replace("#", " number "))
    if len(words) > 1 and words[-1] in ("no", "num", "nbr"):
        words[-1] = "number"
    return "".join(words)


def apply_mapping(columns: Sequence[Column], mapping: Mapping[str, str]) -> list[Column]:
    """Columns that answer only to the headings chosen for them, and must then be present."""
    names = [column.name for column in columns]
    if unknown := [name for name in mapping if name not in names]:
        raise Refusal(f"The mapping names “{unknown[0]}”. It can name: {', '.join(names)}.")
    taken = {heading_key(heading) for heading in mapping.values()}
    mapped = []
    for column in columns:
        chosen = mapping.get(column.name)
        copy = Column(column.name)
        if chosen:
            copy.headings = (chosen,)
        else:
            copy.headings = tuple(h for h in column.headings if heading_key(h) not in taken)
            copy.required, copy.unless = column.required, column.unless
        mapped.append(copy)
    return mapped


def find_header(rows: Iterable[Record], columns: Sequence[Column]) -> Header:
    """The first of the rows that names the most columns."""
    keys = {column.name: [heading_key(each) for each in column.headings] for column in columns}
    headers = (_match(row, columns, keys) for row in rows if any(row.cells))
    nothing = Header(Record(0, []), {}, list(columns))
    return max(headers, key=lambda header: header.fit, default=nothing)


def check_header(header: Header, columns: Sequence[Column], name: str) -> None:
    line, cells, _ = header.record
    if not cells:
        raise Refusal(f"{name} is empty.")
    none_required = len(header.missing) == sum(column.required for column in columns)
    if not header.positions or (header.missing and none_required and len(header.positions) < 2):
        wanted = ", ".join(column.label for column in header.missing or columns)
        raise Refusal(f"{name} has no header row naming its columns. It needs: {wanted}.")
    if header.missing:
        wanted = " or ".join(f"“{column.label}”" for column in header.missing)
        found = ", ".join(cell[:40] for cell in cells[:30] if cell)
        raise Refusal(f"{name} has no {wanted} column. Line {line} has: {found}.")
    keys = [heading_key(cell) for cell in cells]
    for position in header.positions.values():
        if keys.count(keys[position]) > 1:
            raise Refusal(
                f"Line {line} of {name} has two columns headed “{cells[position]}”. "
                "Rename or remove one."
            )


def _match(row: Record, columns: Sequence[Column], keys: dict[str, list[str]]) -> Header:
    free = {heading_key(cell): position for position, cell in enumerate(row.cells) if cell}
    # A heading that is one column's own name is never another's synonym.
    positions = {name: free.pop(own[0]) for name, own in keys.items() if own and own[0] in free}
    for name, synonyms in keys.items():
        if name not in positions and (key := next((k for k in synonyms if k in free), None)):
            positions[name] = free.pop(key)
    missing = [
        column
        for column in columns
        if column.required and positions.keys().isdisjoint([column.name, *column.unless])
    ]
    return Header(row, positions, missing)
