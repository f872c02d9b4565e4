"""A CSV file or worksheet of calls with a header row."""

import re
from collections.abc import Callable, Iterator, Mapping
from datetime import datetime, time, timedelta, tzinfo
from decimal import ROUND_HALF_UP
from functools import lru_cache

from billing.usage.formats.records import (
    NO_DETAILS,
    ORIGINATING,
    TERMINATING,
    CallRecord,
    Details,
    Outcome,
    call_seconds,
    clean_number,
    plausible_seconds,
    reject,
)
from billing.usage.formats.zones import SwitchClock, call_time, optional_call_time, unix_time
from common import tables
from common.errors import Refusal
from common.phones import ten_digits
from common.tables import Column, Row, RowRefusal, Table
from common.tables.cells import quoted
from common.tables.headers import heading_key
from common.tables.unpacking import Stream


def _column(names: str, *, required: bool = False, unless: str = "") -> Column:
    return Column(*names.split(", "), required=required, unless=unless.split())


COLUMNS = [
    _column(
        "from, from number, src, calling number, calling party number, calling party, calling, "
        "caller number, caller id number, originating number, source number, ani, a number, "
        "caller, call from, from phone, source, origin, orig, caller id, cli, clid",
        required=True,
        unless="carrier_code",
    ),
    _column(
        "to, to number, dst, called number, called party number, called party, called, "
        "dialed number, dialled number, number dialed, number called, destination number, "
        "terminating number, dnis, b number, callee, callee number, call to, to phone, dialed, "
        "dialled, dialed digits, destination, dest, cld",
        required=True,
        unless="item carrier_code",
    ),
    _column(
        "start, start time, start stamp, start date time, started, started at, start at, "
        "call start, call start time, date time, date and time, call date time, timestamp, "
        "call time, time, time of day, setup time, begin, when, at",
        required=True,
        unless="date answer",
    ),
    _column("date, call date, start date"),
    _column("answer, answer time, answer stamp, answered at, connect time, connected at"),
    _column("end, end time, end stamp, ended, ended at, disconnect time"),
    _column(
        "seconds, billsec, billsecs, bill seconds, billable seconds, billed seconds, billable sec, "
        "billable duration, billed duration, talk time, talk seconds, secs, sec",
        required=True,
        unless="duration minutes item",
    ),
    _column(
        "duration, duration seconds, duration in seconds, duration sec, duration secs, duration s, "
        "duration hh mm ss, duration mm ss, call duration, call length, length, elapsed, dur"
    ),
    _column(
        "minutes, billable minutes, billed minutes, duration minutes, duration in minutes, "
        "duration min, duration mins, mins, min"
    ),
    _column("disposition, call status, status, call result, result, outcome, answered"),
    _column("account_code, acct code, project code"),
    _column("call_id, unique id, uuid, call uuid, call sid, cdr id"),
    _column("item, item code, usage item, feature code"),
    _column("quantity, qty, uses"),
    _column("payphone, from payphone"),
    _column("billed_number, card number, calling card, card, bill to number, charge number"),
    _column("carrier_code, cic, acna"),
    _column("direction"),
    _column("jurisdiction"),
    _column("toll_free_query, 8yy query"),
]
MAPPABLE_COLUMNS = [column.name for column in COLUMNS]
_STARTS_AS_TIME = re.compile(r"\d\d?(?::| ?[ap]\.?m)|0?\.\d", re.IGNORECASE)
_MOST_USES = 10_000_000


def _vocabulary(kind: str, meanings: dict[str, str]) -> Callable[[str], str]:
    words = {word: meaning for meaning, others in meanings.items() for word in others.split()}
    words |= {meaning: meaning for meaning in meanings}

    @lru_cache(maxsize=64)
    def parse(text: str) -> str:
        if (key := heading_key(text)) not in words:
            known = ", ".join(filter(None, meanings))
            raise Refusal(f"{quoted(text)} is not a known {kind}. Use one of: {known}.")
        return words[key]

    return parse


_disposition = _vocabulary(
    "disposition",
    {
        "answered": "answer completed complete connected success successful ok yes y true 1",
        "unanswered": "noanswer notanswered busy userbusy failed failure congestion cancel "
        "canceled cancelled missed rejected abandoned originatorcancel callrejected no n false 0",
        # These end answered and unanswered calls alike.
        "": "normalclearing normalunspecified unknown",
    },
)
_direction = _vocabulary("direction", {ORIGINATING: "orig o 1", TERMINATING: "term t 2"})
_jurisdiction = _vocabulary(
    "jurisdiction",
    {"interstate": "", "intrastate": "", "local": "", "international": "", "": "unknown"},
)


def read_headed_file(
    stream: Stream, name: str, zone: tzinfo, mapping: Mapping[str, str] | None
) -> Iterator[Outcome]:
    chosen = {column for column, heading in (mapping or {}).items() if heading}
    table = tables.read_table(stream, name, COLUMNS, mapping=mapping)
    lengths = ("seconds", "duration", "minutes")
    preferred = [each for each in lengths if each in chosen] + list(filter(table.has, lengths))
    return _outcomes(table, preferred[0] if preferred else "seconds", SwitchClock(zone))


def _outcomes(table: Table, length: str, clock: SwitchClock) -> Iterator[Outcome]:
    detailed = any(map(table.has, ("item", "payphone", "billed_number", "carrier_code")))
    for row in table:
        try:
            yield _record(row, table, length, clock, _details(row) if detailed else NO_DETAILS)
        except RowRefusal as error:
            yield reject(row.line, error.reason, ",".join(row.cells))


def _record(
    row: Row, table: Table, length: str, clock: SwitchClock, details: Details
) -> CallRecord:
    # A withheld caller is usual on an incoming call; a feature has no called number.
    caller = row.optional("from", clean_number) or ""
    called = row.optional("to", clean_number) or ""
    if not (called or details.item or details.carrier):
        raise row.refusal(f"“{table.heading('to')}” is empty.")
    begins = next(filter(table.has, ("start", "date", "answer")))
    wall = row.required(begins, lambda text: _moment(text, row, begins))
    answer = row.optional("answer", lambda text: _later_moment(text, wall))
    outcome = row.optional("disposition", _disposition)
    parse_length = _minutes if length == "minutes" else call_seconds
    if details.item or outcome == "unanswered" or (table.has("answer") and not answer):
        seconds = row.optional(length, parse_length)
    else:
        seconds = row.required(length, parse_length)
    if outcome:
        answered = outcome == "answered"
    elif details.item and not seconds:
        answered = True
    else:
        answered = answer is not None if table.has("answer") else bool(seconds)
    if seconds is None and answered and not details.item:
        raise row.refusal(f"“{table.heading(length)}” is empty.")
    seconds = seconds or 0
    start, *doubt = clock.readings(wall)
    may_include_ringing = length == "duration" and answer is not None
    end = None
    if doubt or may_include_ringing:
        end = row.optional("end", lambda text: _later_moment(text, wall))
    if doubt:
        start = clock.start(
            wall,
            end=end,
            duration=row.optional("duration", call_seconds) or seconds,
            call_id=row["call_id"],
            likeness=(caller, called, seconds),
        )
    answered_at = clock.after(start, answer) if answer else start
    if may_include_ringing and end:
        talk = int((clock.after(answered_at, end) - answered_at).total_seconds())
        if talk < 0:
            raise row.refusal("The call ends before it is answered.")
        if talk < seconds - 1:  # Printed times can be a second off the switch's own count.
            seconds = talk
    return CallRecord(
        line=row.line,
        from_number=caller,
        to_number=called,
        start=unix_time(start),
        answer=unix_time(answered_at) if answered else None,
        seconds=seconds if answered else 0,
        answered=answered,
        account_code=row["account_code"],
        call_id=row["call_id"],
        details=details,
    )


def _moment(text: str, row: Row, column: str) -> datetime:
    """A time of day takes its date from the date column."""
    if column == "start" and row["date"] and (clock := _time_of_day(text)):
        return call_time(datetime.combine(tables.parse_date(row["date"]), clock).isoformat())
    return call_time(text)


def _later_moment(text: str, start: datetime) -> datetime | None:
    """A time of day is on the day of `start`, or on the next if the call crossed midnight."""
    clock = _time_of_day(text)
    if clock is None:
        return optional_call_time(text)
    moment = datetime.combine(start.date(), clock, clock.tzinfo or start.tzinfo)
    return moment + timedelta(days=1) if start.hour - moment.hour > 1 else moment


def _time_of_day(text: str) -> time | None:
    if not _STARTS_AS_TIME.match(text):
        return None
    try:
        return tables.parse_time(text)
    except Refusal:
        return None


def _minutes(text: str) -> int:
    if ":" in text:
        return call_seconds(text)
    return plausible_seconds(int((tables.parse_decimal(text) * 60).to_integral(ROUND_HALF_UP)))


def _quantity(text: str) -> int:
    quantity = tables.parse_whole_number(text)
    if not 1 <= quantity <= _MOST_USES:
        raise Refusal(f"{quoted(text)} is not from 1 to {_MOST_USES:,}.")
    return quantity


def _details(row: Row) -> Details:
    details = Details(
        item=row["item"],
        quantity=row.optional("quantity", _quantity) or 1,
        payphone=bool(row.optional("payphone", tables.parse_yes_no)),
        billed_number=row.optional("billed_number", _billed_number) or "",
    )
    carrier = row.optional("carrier_code", tables.parse_digits)
    if not carrier:
        return details
    return details._replace(
        carrier=carrier.zfill(4) if carrier.isdigit() else carrier.upper(),
        direction=row.required("direction", _direction),
        jurisdiction=row.optional("jurisdiction", _jurisdiction) or "",
        toll_free_query=bool(row.optional("toll_free_query", tables.parse_yes_no)),
    )


def _billed_number(text: str) -> str:
    """A telephone number, or a card number that may only look like a foreign one."""
    code = tables.parse_digits(text)
    return ten_digits(code) or code.replace(" ", "").replace("-", "")
