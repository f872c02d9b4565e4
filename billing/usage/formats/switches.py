"""Asterisk's and FreeSWITCH's `Master.csv`."""

import re
from collections.abc import Callable, Iterator
from datetime import tzinfo
from itertools import chain, islice, pairwise
from typing import TypeVar

from billing.usage.formats.layouts import ASTERISK, FREESWITCH, LAYOUTS, Layout, has_outcome
from billing.usage.formats.records import (
    NO_DETAILS,
    CallRecord,
    Outcome,
    call_seconds,
    clean_number,
    reject,
)
from billing.usage.formats.zones import (
    HourStarts,
    SwitchClock,
    call_time,
    optional_call_time,
    unix_time,
)
from common.errors import Refusal
from common.tables.cells import quoted
from common.tables.delimited import DELIMITERS, clean_cell, ends_inside_quotes, split_line
from common.tables.headers import heading_key
from common.tables.limits import LINE_CHARACTERS
from common.tables.reading import (
    day_first_refusal,
    has_total_label,
    is_footer,
    refuse_thousands_point,
)
from common.tables.text import line_blocks, numbered
from common.tables.times import is_day_first
from common.tables.unpacking import Stream, unpack
from common.tables.workbooks import worksheets

T = TypeVar("T")
Lines = Iterator[tuple[int, str]]

_NAMES = {ASTERISK: "Asterisk", FREESWITCH: "FreeSWITCH"}
_WIDTHS = {ASTERISK: "16 to 21", FREESWITCH: "13, 15 or 18"}
_SAMPLE_LINES = 200
_HEADINGS = {"billsec", "duration", "src", "dst", "from", "to", "start", "startstamp", "seconds"}
_BETWEEN_QUOTED_FIELDS = re.compile(r'", ?"')
_STAMP = re.compile(r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d")
_PAST_THE_HOUR = {f"{second // 60:02}:{second % 60:02}": second for second in range(3600)}
_WITHOUT_SECONDS = re.compile(r".* \d\d?:\d\d(?: ?[AP]M)?", re.IGNORECASE)


def read_switch_file(stream: Stream, name: str, switch: str, zone: tzinfo) -> Iterator[Outcome]:
    lines = _lines(stream, name)
    sample = list(islice((entry for entry in lines if entry[1].strip()), _SAMPLE_LINES))
    if not sample:  # A log that was rotated and has had no call since.
        return iter(())
    reader = _Reader(name, switch, zone)
    reader.recognise(sample)
    titles = next(at for at, (_, line) in enumerate(sample) if not reader.is_title(line))
    return reader.outcomes(chain(sample[titles:], lines))


def _lines(stream: Stream, name: str) -> Iterator[tuple[int, str]]:
    contents = unpack(stream, name)
    if not contents.is_workbook:
        return numbered(line_blocks(contents.chunks, name))
    return (
        (row.line, ",".join(cell and '"' + cell.replace('"', "'") + '"' for cell in row.cells))
        for rows in worksheets(contents.chunks, name).values()
        for row in rows
    )


class _Reader:
    def __init__(self, name: str, switch: str, zone: tzinfo) -> None:
        self.name = name
        self.switch = switch
        self.layouts = [layout for layout in LAYOUTS if layout.switch == switch]
        self.clock = SwitchClock(zone)
        self.delimiter = ","
        self.layout = self.layouts[0]

    def recognise(self, sample: list[tuple[int, str]]) -> None:
        """Settle the delimiter and the first layout, or refuse the file."""
        pairs = pairwise(sample)
        joined = [(at, f"{line} {more}") for (at, line), (_, more) in pairs if line.count('"') % 2]
        broken = [(at, line) for at, line in joined if len(line) <= LINE_CHARACTERS]
        for self.delimiter in DELIMITERS:
            for number, line in sample + broken:
                cells, layout = self._split(line)
                if layout:
                    start = cells[layout.fields.index("start")]
                    if _WITHOUT_SECONDS.fullmatch(start):
                        raise Refusal(
                            f"Line {number} of {self.name} has the time “{start}”: a spreadsheet "
                            "dropped the seconds, so duplicate calls could not be recognised. "
                            "Import the switch's own file."
                        )
                    self.layout = layout
                    return
        self.delimiter = ","
        raise Refusal(f"{self.name} is not in {_NAMES[self.switch]} format. {self._why(sample)}")

    def is_title(self, line: str) -> bool:
        cells = [cell for cell in self._cells(line) if cell]
        is_row_end = line.count('"') % 2 or "DOCUMENTATION" in cells
        return _is_header(cells) or (len(cells) <= 2 and not is_row_end)

    def outcomes(self, lines: Lines) -> Iterator[Outcome]:
        """The loop that a month's calls go through: one match and some look-ups for a clean row."""
        hours, new = HourStarts(self.clock.zone), tuple.__new__
        match, pick = self.layout.native_row.fullmatch, self.layout.pick
        for number, line in lines:
            if native := match(line):
                caller, called, start, answer, seconds, outcome, account, call_id, sequence = pick(
                    native.groups()
                )
                answered = outcome == "ANSWERED" if outcome else answer != ""
                start_hour = hours[start[:13]]
                answer_hour = hours[answer[:13]] if answered else start_hour
                if start_hour and answer_hour:
                    yield new(
                        CallRecord,
                        (
                            number,
                            caller,
                            called,
                            start_hour + _PAST_THE_HOUR[start[14:]],
                            answer_hour + _PAST_THE_HOUR[answer[14:]] if answered else None,
                            int(seconds) if answered else 0,
                            answered,
                            account,
                            call_id,
                            sequence,
                            NO_DETAILS,
                        ),
                    )
                    continue
            yield from self._read_carefully(number, line, lines)
            match, pick = self.layout.native_row.fullmatch, self.layout.pick

    def _read_carefully(self, number: int, line: str, lines: Lines) -> Iterator[Outcome]:
        """Any other row. One that breaks off inside quotes may go on in the next line."""
        while True:
            cells, found = self._split(line)
            following = next(lines, None) if self._is_open(line) else None
            if following and following[1].strip() and not self._split(following[1])[1]:
                joined = f"{line} {following[1]}"
                whole = len(joined) <= LINE_CHARACTERS and not self._is_open(joined)
                if whole and self._split(joined)[1]:
                    line, following = joined, None
                    cells, found = self._split(line)
            if found or not _is_decoration(cells):
                yield self._outcome(number, line, cells, found)
            if following is None:
                return
            number, line = following

    def _outcome(self, number: int, line: str, cells: list[str], found: Layout | None) -> Outcome:
        # A row that breaks off in its last field, the user's, has lost nothing that is billed.
        spared = found is self.layout and found.fields[-2:] == ["id", "userfield"]
        if not spared and self._is_open(line):
            return reject(number, "The row is cut short: a quotation mark is never closed.", line)
        if found:
            self.layout = found  # Logging options can change part-way through a file.
            if is_day_first(start := cells[found.fields.index("start")]):
                raise day_first_refusal(self.name, number, start)
        try:
            return self._record(number, cells)
        except Refusal as error:
            return reject(number, str(error), line)

    def _cells(self, line: str) -> list[str]:
        return self._split(line)[0]

    def _split(self, line: str) -> tuple[list[str], Layout | None]:
        """A line's cells, and the layout that they fit."""
        cells = list(map(clean_cell, split_line(line, self.delimiter)))
        if layout := self._layout_of(cells):
            return cells, layout
        others = [_split_unescaped(line)] if self.switch == FREESWITCH else []
        # A spreadsheet pads rows with empty cells, or drops the empty cells at their end.
        filled = max((at for at, cell in enumerate(cells, 1) if cell), default=0)
        if not ends_inside_quotes(line, self.delimiter):
            padded = cells if line.endswith('"') else cells + [""] * 3
            others += [padded[:width] for width in range(filled, filled + 4)]
        for other in others:
            if layout := self._layout_of(other):
                return other, layout
        return cells, None

    def _layout_of(self, cells: list[str]) -> Layout | None:
        for layout in self.layouts:
            if len(layout.fields) == len(cells) and layout.fits(cells):
                return layout
        return None

    def _is_open(self, line: str) -> bool:
        if line.count('"') % 2 == 0:
            return False
        if self.switch == FREESWITCH and self._layout_of(_split_unescaped(line)):
            return False
        return ends_inside_quotes(line, self.delimiter)

    def _record(self, number: int, cells: list[str]) -> CallRecord:
        named = (layout.name_cells(cells) for layout in (self.layout, *self.layouts))
        row = next(filter(None, named), None)
        if row is None:
            raise Refusal(self._wrong_width(cells))
        wall = _field(row, "start", call_time)
        if not has_outcome(row):
            field = "disposition" if self.switch == ASTERISK else "cause"
            raise Refusal(f"{field}: {quoted(row[field])} is unknown to {_NAMES[self.switch]}.")
        answer = _field(row, "answer", optional_call_time)
        seconds = _field(row, "billsec", _whole_seconds)
        caller, called = _field(row, "from", clean_number), _field(row, "to", clean_number)
        call_id = row.get("id", "")
        start, *doubt = self.clock.readings(wall)
        if doubt:
            start = self.clock.start(
                wall,
                end=_field(row, "end", optional_call_time),
                duration=_field(row, "duration", call_seconds),
                call_id=call_id,
                likeness=(caller, called, seconds),
            )
        outcome = row.get("disposition")
        answered = outcome.upper() == "ANSWERED" if outcome else answer is not None
        answered_at = self.clock.after(start, answer) if answer else start
        return CallRecord(
            line=number,
            from_number=caller,
            to_number=called,
            start=unix_time(start),
            answer=unix_time(answered_at) if answered else None,
            seconds=seconds if answered else 0,
            answered=answered,
            account_code=row["account"],
            call_id=call_id,
            sequence=row.get("sequence", ""),
        )

    def _wrong_width(self, cells: list[str]) -> str:
        count = "1 column" if len(cells) == 1 else f"{len(cells)} columns"
        return f"The row has {count}; {_NAMES[self.switch]} writes {_WIDTHS[self.switch]}."

    def _why(self, sample: list[tuple[int, str]]) -> str:
        rows = [self._cells(line) for _, line in sample]
        for layout in LAYOUTS:
            if any(map(layout.fits, rows)):
                return f"It looks like the {layout.switch} format."
        if any(map(_is_header, rows)):
            return "It has a header row: try the csv format."
        try:
            self._record(0, rows[0])
        except Refusal as error:
            return f"Line {sample[0][0]}: {error}"
        return f"Line {sample[0][0]} has no start time where one belongs."


def _field(row: dict[str, str], field: str, parse: Callable[[str], T]) -> T:
    try:
        return parse(row[field])
    except Refusal as error:
        raise Refusal(f"{field}: {error}") from error


def _whole_seconds(text: str) -> int:
    refuse_thousands_point(text)
    return call_seconds(text)


def _is_decoration(cells: list[str]) -> bool:
    """A blank, total or header row."""
    if not any(cells) or is_footer(cells) or _is_header(cells):
        return True
    return has_total_label(cells) and not any(map(_STAMP.fullmatch, cells))


def _is_header(cells: list[str]) -> bool:
    words = set(map(heading_key, cells))
    return len(_HEADINGS & words) >= 2 and not any(map(_STAMP.fullmatch, cells))


def _split_unescaped(line: str) -> list[str]:
    """FreeSWITCH pastes the caller's name between quotes, whatever it holds."""
    line = line.strip()
    if not (line.startswith('"') and line.endswith('"')):
        return []
    cells = _BETWEEN_QUOTED_FIELDS.split(line[1:-1])
    stamps = [at for at, cell in enumerate(cells) if _STAMP.fullmatch(cell)]
    if not stamps or len(stamps) > 3:  # More than three is two rows run together.
        return []
    # A name holding `","` makes extra cells, which the place of the start time gives away.
    if len(cells) - stamps[0] == 9 and stamps[0] >= 9:
        return cells[:4] + cells[stamps[0] - 5 :]
    return cells[max(stamps[0] - 4, 0) :]
