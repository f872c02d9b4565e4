"""From a switch's wall clock to UTC, across changes of daylight-saving time."""

import re
from datetime import UTC, datetime, timedelta, tzinfo
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from common.errors import Refusal
from common.tables import parse_datetime
from common.tables.cells import quoted

# Asterisk names a channel after the Unix time at which it was made, perhaps after a system name.
ASTERISK_ID = re.compile(r"(?:.*-)?(1[0-9]{9})\.[0-9]+")
_ROUNDING = timedelta(seconds=2)


def find_zone(zone: str | tzinfo) -> tzinfo:
    try:
        return ZoneInfo(zone) if isinstance(zone, str) else zone
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise Refusal(f"“{zone}” is not a time zone. Use one like America/New_York.") from None


def call_time(text: str) -> datetime:
    moment = parse_datetime(text)
    if moment.year < 1980:
        raise Refusal(f"{quoted(text)} is too early for a call. Check the switch's clock.")
    return moment


def optional_call_time(text: str) -> datetime | None:
    """None for the ways in which switches and databases write a time that was never set."""
    unset = not text.strip("0-:/ ") or text.upper() in ("NULL", "\\N", "N/A", "NONE")
    return None if unset or text.startswith("1970-01-01") else call_time(text)


def unix_time(moment: datetime) -> int:
    return int(moment.timestamp())


class HourStarts(dict[str, int | None]):
    """The Unix time of each `YYYY-MM-DD HH`; None for an hour that needs a closer look."""

    def __init__(self, zone: tzinfo) -> None:
        self.zone = zone

    def __missing__(self, hour: str) -> int | None:
        try:
            wall = call_time(f"{hour}:00").replace(tzinfo=self.zone)
        except Refusal:
            return None
        offsets = {wall.replace(minute=m, fold=f).utcoffset() for m in (0, 59) for f in (0, 1)}
        self[hour] = unix_time(wall) if len(offsets) == 1 else None
        return self[hour]


class SwitchClock:
    """Places the calls of one file in time.

    A row is placed by what it says itself, not by its neighbours, so that it comes out the same
    in every file that holds it and is recognised as a duplicate. The one exception is a twin.
    """

    def __init__(self, zone: tzinfo) -> None:
        self.zone = zone
        self._first_twins: dict[tuple[object, ...], str] = {}

    def readings(self, wall: datetime) -> list[datetime]:
        """What a time can mean: two moments in the repeated hour, otherwise one."""
        if wall.tzinfo:
            return [wall.astimezone(UTC)]
        first = wall.replace(tzinfo=self.zone).astimezone(UTC)
        second = wall.replace(tzinfo=self.zone, fold=1).astimezone(UTC)
        # In the missing hour `first` reads the clock as not yet put forward.
        return [first, second] if first < second else [first]

    def start(
        self,
        wall: datetime,
        *,
        end: datetime | None = None,
        duration: int | None = None,
        call_id: str = "",
        likeness: tuple[object, ...] = (),
    ) -> datetime:
        """When a call began. Twins share a `likeness` (numbers and length) but not an id."""
        readings = self.readings(wall)
        if len(readings) == 1:
            return readings[0]
        if end is not None and duration is not None:
            expected = [each - timedelta(seconds=duration) for each in self.readings(end)]
            fitting = [r for r in readings if any(abs(r - each) <= _ROUNDING for each in expected)]
            if len(fitting) == 1:
                return fitting[0]
        if match := ASTERISK_ID.fullmatch(call_id):
            made = datetime.fromtimestamp(int(match[1]), UTC)
            for reading in readings:
                if -_ROUNDING <= reading - made <= timedelta(days=1):
                    return reading
        if call_id and self._first_twins.setdefault((wall, *likeness), call_id) != call_id:
            return readings[1]
        return readings[0]

    def after(self, start: datetime, wall: datetime) -> datetime:
        """When a call that began at `start` was answered, or ended."""
        readings = self.readings(wall)
        return next((each for each in readings if each >= start - _ROUNDING), readings[-1])
