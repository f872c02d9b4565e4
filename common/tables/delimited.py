"""From lines of text to cells."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from common.tables import limits

DELIMITERS = ",\t;|"
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?[,;\t]*', re.IGNORECASE)
_EXCEL_TEXT = re.compile(r'="([^"]*)"')
# What a spreadsheet would run as a formula, and text that already looks guarded against that.
FORMULA = re.compile(r"'*(?:[\t\r]|\s*[=+\-@])")


class Record(NamedTuple):
    line: int
    cells: list[str]
    problem: str = ""


def declared_delimiter(line: str) -> str | None:
    """The delimiter that a `sep=;` line announces to Excel."""
    match = _DECLARED_DELIMITER.fullmatch(line.strip(" "))
    return match[1] if match else None


def split_line(line: str, delimiter: str, *, strict: bool = False) -> list[str]:
    if '"' not in line:
        return line.split(delimiter)
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True, strict=strict))


def clean_cell(cell: str) -> str:
    """Trim a cell, and undo the two ways in which exports keep text from being a formula."""
    cell = cell.strip()
    if cell[:1] not in "'=":
        return cell
    if cell.startswith("'") and FORMULA.match(cell):
        return cell[1:].strip()
    if cell.startswith("=") and (match := _EXCEL_TEXT.fullmatch(cell)):
        return match[1].strip()
    return cell


def records(lines: Iterable[tuple[int, str]], delimiter: str) -> Iterator[Record]:
    """Rows of trimmed cells. A stray quote spoils its own line and swallows none after it."""
    source = iter(lines)
    ahead: deque[tuple[int, str]] = deque()
    while entry := (ahead.popleft() if ahead else next(source, None)):
        number, line = entry
        problem = ""
        try:
            cells = split_line(line, delimiter, strict=True)
        except csv.Error:
            cells = split_line(line, delimiter)
            if ends_inside_quotes(line, delimiter):
                while len(ahead) < limits.LINES_IN_A_CELL and (following := next(source, None)):
                    ahead.append(following)
                if joined := _continue_cell(line, ahead, delimiter):
                    cells = joined
                else:
                    problem = "A quotation mark is opened and never closed."
        yield Record(number, [clean_cell(cell) for cell in cells], problem)


def ends_inside_quotes(text: str, delimiter: str) -> bool:
    reader = csv.reader([text, ""], delimiter=delimiter, skipinitialspace=True)
    next(reader)
    return reader.line_num > 1


def _continue_cell(text: str, ahead: deque[tuple[int, str]], delimiter: str) -> list[str] | None:
    """The cells of a row that has line breaks inside quotes, taking its lines from `ahead`."""
    for used, (_, line) in enumerate(ahead, 1):
        text += "\n" + line
        if len(text) > limits.LINE_CHARACTERS:
            return None
        if '"' in line and not ends_inside_quotes(text, delimiter):
            try:
                cells = split_line(text, delimiter, strict=True)
            except csv.Error:
                return None
            for _ in range(used):
                ahead.popleft()
            return cells
    return None
