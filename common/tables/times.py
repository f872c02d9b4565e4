"""Dates, times and durations in their US, ISO and Excel spellings."""

import re
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, timezone
from decimal import Decimal

from common.errors import Refusal
from common.tables.cells import parse_decimal, plain, quoted

_MONTH_NAMES = "january february march april may june july august september october november"
_MONTHS = {
    spelling: number
    for number, month in enumerate([*_MONTH_NAMES.split(), "december"], 1)
    for spelling in (month, month[:3])
} | {"sept": 9}
_YEAR = r"(?P<year>\d{4}|\d\d)"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_DATES = [
    re.compile(rf"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?{form}(?!\d)", re.ASCII)
    for form in (
        r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",
        rf"(?P<month>\d\d?)[-/.](?P<day>\d\d?)[-/.]{_YEAR}",
        rf"(?P<month>[a-z]+)\.?[- ]{_DAY}(?:, ?|[- ]){_YEAR}",
        rf"{_DAY}[-/ ]?(?P<month>[a-z]+)\.?,?[-/ ]?{_YEAR}",
        r"(?P<year>(?:19|20)\d\d)(?P<month>\d\d)(?P<day>\d\d)",
    )
]
_ISO = re.compile(r"20\d\d-\d\d-\d\d[ T][0-2]\d:\d\d:\d\d(?:Z|[-+][01]\d:[0-5]\d)?", re.ASCII)
_COMPACT = re.compile(r"((?:19|20)\d{6})[t ]?(\d\d)(\d\d)(\d\d)(z?)", re.ASCII)
_DAY_FIRST = re.compile(r"(?:1[3-9]|2\d|3[01])([-/.])(?:0?[1-9]|1[0-2])\1(?:19|20)?\d\d(?:,? |$)")
_DOTTED = re.compile(r"(0?[1-9]|1[0-2])\.(0?[1-9]|1[0-2])\.\d")
_TIME = re.compile(
    r"(?P<hour>\d\d?)(?::(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,]\d+)?)?|(?= ?[ap]))"
    r" ?(?:(?P<half>[ap])\.?(?:m\.?)?)? ?(?P<zone>[a-z]{1,4})?"
    r" ?(?:(?P<sign>[-+])(?P<hours>[01]?\d)(?::?(?P<minutes>[0-5]\d))?)?",
    re.ASCII,
)
_ZONE_HOURS = {"z": 0, "utc": 0, "gmt": 0, "est": -5, "edt": -4, "cst": -6, "cdt": -5}
_ZONE_HOURS |= {"mst": -7, "mdt": -6, "pst": -8, "pdt": -7, "akst": -9, "akdt": -8, "hst": -10}
# Days since Excel's day zero, from 1954 to 2119. Smaller numbers are more likely something else.
_SERIAL = re.compile(r"[2-7]\d{4}(?:\.\d+)?", re.ASCII)
_EXCEL_DAY_ZERO = datetime(1899, 12, 30)
_UNIX_TIME = re.compile(r"(1\d{9})(?:\d{3}|\.\d+)?", re.ASCII)
_CLOCK_DURATION = re.compile(r"(?:(\d{1,4}):)?(\d{1,4}):([0-5]\d(?:\.\d{1,9})?)", re.ASCII)
_WORDED_DURATION = re.compile(
    r"(?:(\d{1,4}) ?h(?:ours?|rs?)? ?)?(?:(\d{1,6}) ?m(?:in(?:ute)?s?)? ?)?"
    r"(?:(\d{1,8}) ?s(?:ec(?:ond)?s?)?)?",
    re.ASCII,
)


def is_day_first(text: str) -> bool:
    return _DAY_FIRST.match(text) is not None


def parse_date(text: str) -> date:
    """The day as written, month first. A time after it is ignored."""
    return _date_and_time(text)[0]


def parse_datetime(text: str) -> datetime:
    """A moment to the second: aware if the text gives an offset or a zone, otherwise naive."""
    if _ISO.fullmatch(text):  # By far the commonest, and worth a short cut.
        with suppress(ValueError):
            return datetime.fromisoformat(text)
    if match := _UNIX_TIME.fullmatch(text):
        return datetime.fromtimestamp(int(match[1]), UTC)
    day, clock = _date_and_time(text)
    if clock is None:
        raise Refusal(f"{quoted(text)} has no time of day.")
    return datetime.combine(day, clock)


def parse_time(text: str) -> time:
    words = _words(text)
    if re.fullmatch(r"0?\.[0-9]+", words):  # Excel's fraction of a day.
        return (_EXCEL_DAY_ZERO + _excel_days(words)).time()
    return _time(words, text)


def parse_duration(text: str) -> int:
    """Seconds, from `185`, `3:05`, `0:03:05` or `3m 5s`. Part of a second counts as a second."""
    if len(text) < 10 and text.isascii() and text.isdigit():
        return int(text)
    words = _words(text)
    match = _CLOCK_DURATION.fullmatch(words) or _WORDED_DURATION.fullmatch(words)
    if words and match:
        hours, minutes, rest = match.groups("0")
        seconds = int(hours) * 3600 + int(minutes) * 60 + Decimal(rest)
    elif re.search(r"[:a-z]", words):
        raise Refusal(f"{quoted(text)} is not a duration. Write seconds or hours:minutes:seconds.")
    else:
        seconds = parse_decimal(text)
    if seconds < 0:
        raise Refusal(f"{quoted(text)} is negative.")
    return int(seconds.to_integral_value("ROUND_CEILING"))


def _words(text: str) -> str:
    return " ".join(plain(text).lower().split())


def _excel_days(serial: str) -> timedelta:
    return timedelta(seconds=round(Decimal(serial) * 86400))


def _date_and_time(text: str) -> tuple[date, time | None]:
    words = _words(text)
    if _SERIAL.fullmatch(words):
        moment = _EXCEL_DAY_ZERO + _excel_days(words)
        return moment.date(), moment.time() if "." in words else None
    if compact := _COMPACT.fullmatch(words):
        words = compact.expand(r"\1 \2:\3:\4\5")
    match = next((found for form in _DATES if (found := form.match(words))), None)
    if match is None:
        if words.startswith("##"):
            raise Refusal(f"{quoted(text)} is what Excel shows in a narrow column, not a date.")
        raise Refusal(f"{quoted(text)} is not a date. Write it like 3/31/2026 or 2026-03-31.")
    if is_day_first(words):
        raise Refusal(f"{quoted(text)} has the day before the month. Write month/day/year.")
    if (dotted := _DOTTED.match(words)) and int(dotted[1]) != int(dotted[2]):
        raise Refusal(
            f"{quoted(text)} is ambiguous: with dots, the day often comes first. "
            "Write month/day/year."
        )
    year = int(match["year"])
    if len(match["year"]) == 2:
        year += 2000 if year < 69 else 1900
    if not 1900 <= year <= 2199:
        raise Refusal(f"{quoted(text)} has an unlikely year.")
    try:
        day = date(year, _MONTHS.get(match["month"]) or int(match["month"]), int(match["day"]))
    except ValueError:
        raise Refusal(f"{quoted(text)} is not a date on the calendar.") from None
    rest = re.sub(r"^(?:t|,? at |, ?| )", "", words[match.end() :])
    return day, _time(rest, text) if rest else None


def _time(words: str, text: str) -> time:
    match = _TIME.fullmatch(words)
    if match is None or (match["half"] and not 1 <= int(match["hour"]) <= 12):
        raise Refusal(f"{quoted(text)} has no valid time. Write it like 14:30:00 or 2:30 PM.")
    hour = int(match["hour"])
    if match["half"]:
        hour = hour % 12 + (12 if match["half"] == "p" else 0)
    zone = None
    if match["zone"] and match["zone"] not in _ZONE_HOURS:
        raise Refusal(f"{quoted(text)} has an unknown time zone. Give an offset such as -05:00.")
    if match["sign"]:
        offset = timedelta(hours=int(match["hours"]), minutes=int(match["minutes"] or 0))
        zone = timezone(-offset if match["sign"] == "-" else offset)
    elif match["zone"]:
        zone = timezone(timedelta(hours=_ZONE_HOURS[match["zone"]]))
    try:
        return time(hour, int(match["minute"] or 0), int(match["second"] or 0), tzinfo=zone)
    except ValueError:
        raise Refusal(f"{quoted(text)} is not a time on the clock.") from None
