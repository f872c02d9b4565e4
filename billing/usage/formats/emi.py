"""EMI category 11: carrier access usage, in fixed positions.

The positions follow one vendor's published layout and have not met a carrier's real file.
"""

import re
from collections.abc import Iterator
from datetime import datetime, tzinfo
from itertools import chain, islice

from billing.usage.formats.records import (
    ORIGINATING,
    TERMINATING,
    CallRecord,
    Details,
    Outcome,
    reject,
)
from billing.usage.formats.zones import SwitchClock, unix_time
from common.errors import Refusal
from common.tables.text import read_lines
from common.tables.unpacking import Stream

_RECORD_LENGTH = 210
_LAST_POSITION_READ = 100
_SAMPLE_LINES = 200
_ACCESS = re.compile(r"11[0-9]{10}")
_HEADER_OR_TRAILER = re.compile(r"20[0-9]{4}(?![-,./])")
_DATABASE_QUERY = "110125"
_DIRECTIONS = {"1": ORIGINATING, "2": TERMINATING}
_LATAS = {"1": "intralata", "2": "interlata"}


def read_emi_file(stream: Stream, name: str, zone: tzinfo) -> Iterator[Outcome]:
    lines = (entry for entry in read_lines(stream, name) if entry[1].strip())
    sample = list(islice(lines, _SAMPLE_LINES))
    if not sample:
        raise Refusal(f"{name} is empty.")
    if not any(_ACCESS.match(line) and len(line) >= _LAST_POSITION_READ for _, line in sample):
        for number, line in sample:
            _check_one_record(name, number, line)
            if not _HEADER_OR_TRAILER.match(line) or "," in line:
                raise Refusal(f"{name} is not in EMI format. Line {number}: {_fault(line)}")
    return _outcomes(chain(sample, lines), name, SwitchClock(zone))


def _outcomes(lines: Iterator[tuple[int, str]], name: str, clock: SwitchClock) -> Iterator[Outcome]:
    for number, line in lines:
        _check_one_record(name, number, line)
        if _HEADER_OR_TRAILER.match(line):
            continue
        try:
            yield _record(number, line, clock)
        except Refusal as error:
            yield reject(number, str(error), line)


def _check_one_record(name: str, number: int, line: str) -> None:
    following = line[_RECORD_LENGTH:]
    if _ACCESS.match(following) or _HEADER_OR_TRAILER.match(following):
        raise Refusal(
            f"Line {number} of {name} holds several records. "
            f"End a line after every {_RECORD_LENGTH} characters."
        )


def _fault(line: str) -> str:
    if not line.startswith("11"):
        return f"The record starts “{line[:6]}”; access records start with 11."
    if len(line) < _LAST_POSITION_READ:
        return f"The record has {len(line)} characters, not {_RECORD_LENGTH}."
    return "" if _ACCESS.match(line) else "Positions 1-12 are not a record type and a date."


def _digits(line: str, first: int, last: int, meaning: str) -> str:
    text = line[first - 1 : last]
    if not (text.isascii() and text.isdigit()):
        raise Refusal(f"The {meaning} (positions {first}-{last}) is “{text}”, not digits.")
    return text


def _number(line: str, first: int, meaning: str) -> str:
    if not line[first - 1 : first + 9].strip("0 "):
        return ""
    return _digits(line, first, first + 9, meaning)


def _record(number: int, line: str, clock: SwitchClock) -> CallRecord:
    if fault := _fault(line):
        raise Refusal(fault)
    day, time = line[6:12], _digits(line, 55, 60, "connect time")
    try:
        start = unix_time(clock.start(datetime.fromisoformat(f"20{day}T{time}")))
    except ValueError:
        raise Refusal(f"“{day} {time}” is not a date and time (YYMMDD HHMMSS).") from None
    length = _digits(line, 61, 67, "billable time")
    if int(length[4:6]) > 59:
        raise Refusal(f"The billable time “{length}” is not minutes, seconds and tenths (MMMMSST).")
    if line[39] not in _DIRECTIONS:
        raise Refusal(f"Position 40 is “{line[39]}”, not 1 (originating) or 2 (terminating).")
    tenths = int(length[:4]) * 600 + int(length[4:])
    return CallRecord(
        line=number,
        from_number=_number(line, 15, "from number"),
        to_number=_number(line, 30, "to number"),
        start=start,
        answer=start if tenths else None,
        seconds=(tenths + 5) // 10,
        answered=tenths > 0,
        details=Details(
            carrier=_digits(line, 46, 49, "carrier code"),
            direction=_DIRECTIONS[line[39]],
            lata=_LATAS.get(line[99], ""),
            toll_free_query=line.startswith(_DATABASE_QUERY),
            tenths=tenths,
        ),
    )
