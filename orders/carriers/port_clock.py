"""The porting intervals of 47 CFR 52.35."""

from collections.abc import Callable
from datetime import date, datetime, time, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

from common.periods import add_business_days

OPENING, CUT_OFF = time(8), time(13)
SIMPLE_FOC = timedelta(hours=4)
SIMPLE_DAYS, OTHER_DAYS = 1, 4
# The main zone of each state's NPAC region, where that is not Eastern.
_STATES_BY_ZONE = {
    "America/Chicago": "IL IN MI OH WI AR KS MO OK TX",
    "America/Denver": "AK AZ CO IA ID MN MT ND NE NM OR SD UT WA WY",
    "America/Los_Angeles": "CA HI NV",
}


class PortClock(NamedTuple):
    foc_due_at: datetime
    ready_on: date
    """The port can be activated from the midnight that starts this day."""


def npac_zone(state: str) -> ZoneInfo:
    zones = (zone for zone, states in _STATES_BY_ZONE.items() if state in states.split())
    return ZoneInfo(next(zones, "America/New_York"))


def port_clock(
    received_at: datetime, state: str, is_business_day: Callable[[date], bool], *, is_simple: bool
) -> PortClock:
    zone = npac_zone(state)
    local = received_at.astimezone(zone)
    day, start = local.date(), max(local.time(), OPENING)
    if start > CUT_OFF or not is_business_day(day):
        day, start = add_business_days(day, 1, is_business_day), OPENING
    if is_simple:
        foc_due_at = datetime.combine(day, start, zone) + SIMPLE_FOC
    else:
        foc_due_at = datetime.combine(add_business_days(day, 1, is_business_day), start, zone)
    days = SIMPLE_DAYS if is_simple else OTHER_DAYS
    return PortClock(foc_due_at, add_business_days(day, days, is_business_day))
