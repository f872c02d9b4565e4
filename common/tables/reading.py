"""Reading a table that has a header row."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import TypeVar, overload

from common.errors import Refusal
from common.tables import limits
from common.tables.cells import quoted
from common.tables.characters import control_character, is_garbled
from common.tables.delimited import DELIMITERS, Record, declared_delimiter, records
from common.tables.headers import Column, Header, apply_mapping, check_header, find_header
from common.tables.text import Decoding, line_blocks, numbered
from common.tables.times import is_day_first
from common.tables.unpacking import Stream, unpack
from common.tables.workbooks import worksheets

T = TypeVar("T")

_TOTAL = re.compile(
    r"(?:(?:grand|sub|report|page|batch)[ -]?)?(?:totals?|sum)"
    r"(?: (?:amount|calls|due|paid|payments|records|rows|seconds))?(?: ?:.*| \(.*\))?",
    re.IGNORECASE,
)
# Not a date or a telephone number, which would make the row a customer named Total.
_FIGURE = re.compile(r"(?!1?[0-9]{10}(?![0-9]))[-+$( ]*[. ,:0-9]*[-)%]?(?: [a-z]+)?")
_THOUSANDS_POINT = re.compile(r"[-$(]*[1-9][0-9]{0,2}\.[0-9]{3}\)?")
_NOTE = re.compile(
    r"#.*|[-=_*` ]+|\W*end of .*|page \d+(?: of \d+)?|\(?[\d,]+ (?:row|record|call|item)s?\b.*"
    r"|(?:report )?(?:generated|exported|printed|created|run)(?: on| at| by|:| \d).*"
    r"|(?:source|note|notes):.*",
    re.IGNORECASE,
)


class RowRefusal(Refusal):
    """One row cannot be read. The rows after it still can."""

    def __init__(self, line: int, reason: str) -> None:
        super().__init__(line, reason)
        self.line = line
        self.reason = reason

    def __str__(self) -> str:
        return f"Line {self.line}: {self.reason}"


class Row:
    """A data row. Reading any cell of a malformed one raises `RowRefusal`."""

    __slots__ = ("_table", "cells", "line", "problem")

    def __init__(self, table: "Table", line: int, cells: list[str], problem: str) -> None:
        self._table = table
        self.line = line
        self.cells = cells
        self.problem = problem

    def __getitem__(self, column: str) -> str:
        """The trimmed text of a cell; empty if the file lacks the column."""
        if self.problem:
            raise self.refusal(self.problem)
        position = self._table.positions[column]
        return self.cells[position] if position is not None and position < len(self.cells) else ""

    @overload
    def required(self, column: str) -> str: ...
    @overload
    def required(self, column: str, parse: Callable[[str], T]) -> T: ...
    def required(self, column: str, parse: Callable[[str], object] = str) -> object:
        if not self[column]:
            raise self.refusal(f"“{self._table.heading(column)}” is empty.")
        return self.optional(column, parse)

    def optional(self, column: str, parse: Callable[[str], T]) -> T | None:
        text = self[column]
        try:
            value = parse(text) if text else None
            if self._table.delimiter == ";" and isinstance(value, int):
                refuse_thousands_point(text)
        except Refusal as error:
            raise self.refusal(f"{self._table.heading(column)}: {error}") from error
        return value

    def as_dict(self) -> dict[str, str]:
        return {column: self[column] for column in self._table.positions}

    def refusal(self, reason: str) -> RowRefusal:
        return RowRefusal(self.line, reason)


class Table:
    """The data rows of a file, to be read once while its stream is open."""

    def __init__(
        self,
        name: str,
        columns: Sequence[Column],
        header: Header,
        rows: Iterator[Record],
        delimiter: str,
        decoding: Decoding,
    ) -> None:
        self._decoding = decoding
        self.delimiter = delimiter
        self.name = name
        self.header_line = header.record.line
        self.headings = header.record.cells
        self.positions = {column.name: header.positions.get(column.name) for column in columns}
        # The total and footer rows passed over so far.
        self.skipped_lines: list[int] = []
        self._rows = rows

    def has(self, column: str) -> bool:
        return self.positions[column] is not None

    def heading(self, column: str) -> str:
        """A column's name as the file spells it."""
        position = self.positions[column]
        return column.replace("_", " ") if position is None else self.headings[position]

    @property
    def ignored_headings(self) -> list[str]:
        used = set(self.positions.values())
        return [heading for at, heading in enumerate(self.headings) if heading and at not in used]

    def __iter__(self) -> Iterator[Row]:
        width = len(self.headings)
        used = [position for position in self.positions.values() if position is not None]
        for line, cells, problem in self._rows:
            if line <= self.header_line or not any(cells):
                continue
            if cells == self.headings or (width > 1 and is_footer(cells)):
                self.skipped_lines.append(line)
                continue
            if not problem and any(cells[width:]):
                problem = (
                    f"The row has {len(cells)} cells and the header has {width}. "
                    "Put quotation marks around a value that holds a comma."
                )
            for position in used:
                if position < len(cells) and (cell := cells[position]):
                    if is_day_first(cell):
                        raise day_first_refusal(self.name, line, cell)
                    if not (cell.isascii() and cell.isprintable()):
                        problem = self._check_characters(line, position, cell) or problem
            yield Row(self, line, cells, problem)

    def _check_characters(self, line: int, position: int, cell: str) -> str:
        """The row's problem, if any. One garbled cell puts every accent in the file in doubt."""
        if self._decoding.is_guessed and is_garbled(cell):
            raise Refusal(
                f"{self.name} is neither UTF-8 nor Windows-1252: line {line} would read as "
                f"{quoted(cell)}. Save it as “CSV UTF-8” or as a workbook."
            )
        if code := control_character(cell):
            return f"“{self.headings[position]}” holds a control character, {code}. Take it out."
        return ""


def read_table(
    stream: Stream,
    name: str,
    columns: Sequence[Column],
    *,
    mapping: Mapping[str, str] | None = None,
    sheet: str | None = None,
) -> Table:
    """Open a CSV file or workbook. `mapping` gives a column's heading where the user chose it."""
    if mapping:
        columns = apply_mapping(columns, mapping)
    contents, decoding = unpack(stream, name), Decoding()
    if contents.is_workbook:
        header, rows = _choose_sheet(worksheets(contents.chunks, name), name, columns, sheet)
        delimiter = ""
    else:
        lines = numbered(line_blocks(contents.chunks, name, decoding))
        header, rows, delimiter = _choose_delimiter(lines, columns)
    check_header(header, columns, name)
    return Table(name, columns, header, rows, delimiter, decoding)


def is_footer(cells: list[str]) -> bool:
    """Whether a row is a total or a note. `Total Wine & More` is neither."""
    first, *others = filter(None, cells)
    if _TOTAL.fullmatch(first):
        return all(_FIGURE.fullmatch(cell) for cell in others)
    return not others and bool(_NOTE.fullmatch(first))


def has_total_label(cells: list[str]) -> bool:
    return any(map(_TOTAL.fullmatch, cells))


def refuse_thousands_point(text: str) -> None:
    """Spreadsheets that separate with semicolons also write 1,280 as 1.280."""
    if _THOUSANDS_POINT.fullmatch(text):
        raise Refusal(f"“{text}” is ambiguous: the point may mark thousands or decimals.")


def day_first_refusal(name: str, line: int, text: str) -> Refusal:
    """One such date puts all the others in doubt: 03/04 would be read as March."""
    return Refusal(
        f"Line {line} of {name} has “{text}”, with the day before the month, so its other dates "
        "are ambiguous. Write dates as month/day/year or year-month-day."
    )


def _choose_delimiter(
    lines: Iterator[tuple[int, str]], columns: Sequence[Column]
) -> tuple[Header, Iterator[Record], str]:
    filled = (entry for entry in lines if entry[1].strip())
    start = list(islice(filled, 1))
    declared = declared_delimiter(start[0][1]) if start else None
    start = ([] if declared else start) + list(islice(lines, limits.TITLE_ROWS))
    headers = {each: find_header(records(start, each), columns) for each in declared or DELIMITERS}
    delimiter = max(headers, key=lambda each: headers[each].fit)
    return headers[delimiter], records(chain(start, lines), delimiter), delimiter


def _choose_sheet(
    sheets: dict[str, Iterator[Record]], name: str, columns: Sequence[Column], wanted: str | None
) -> tuple[Header, Iterator[Record]]:
    if wanted is not None:
        if wanted not in sheets:
            raise Refusal(f"{name} has no sheet “{wanted}”. It has: {', '.join(sheets)}.")
        sheets = {wanted: sheets[wanted]}
    found: dict[str, tuple[Header, Iterator[Record]]] = {}
    for title, rows in sheets.items():
        start = list(islice((row for row in rows if any(row.cells)), limits.TITLE_ROWS + 1))
        found[title] = find_header(start, columns), chain(start, rows)
    fitting = [title for title, (header, _) in found.items() if header.is_complete]
    if len(fitting) > 1:
        raise Refusal(
            f"{name} has these columns on more than one sheet: {', '.join(fitting)}. "
            "Save the one to import as its own file."
        )
    if not found:
        raise Refusal(f"{name} has no visible sheet.")
    return max(found.values(), key=lambda each: each[0].fit)
