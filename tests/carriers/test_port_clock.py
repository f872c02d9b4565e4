from datetime import date, datetime
from zoneinfo import ZoneInfo

import pytest

from orders.carriers.port_clock import port_clock

EASTERN = ZoneInfo("America/New_York")


def is_business_day(day):
    return day.weekday() < 5 and day != date(2026, 9, 7)


def at(text):
    return datetime.fromisoformat(f"2026-{text}").replace(tzinfo=EASTERN)


@pytest.mark.parametrize(
    ("received", "state", "is_simple", "foc_due", "ready"),
    [
        ("03-02 10:00", "WV", True, "03-02 14:00", "03-03"),
        ("03-02 13:00", "WV", True, "03-02 17:00", "03-03"),
        ("03-02 13:01", "WV", True, "03-03 12:00", "03-04"),
        ("03-02 06:00", "TN", True, "03-02 12:00", "03-03"),
        # Ohio's NPAC region keeps Central time, an hour behind its own clocks.
        ("03-02 13:30", "OH", True, "03-02 17:30", "03-03"),
        ("03-02 14:01", "OH", True, "03-03 13:00", "03-04"),
        ("03-06 09:00", "WV", True, "03-06 13:00", "03-09"),
        ("03-07 09:00", "WV", True, "03-09 12:00", "03-10"),
        ("09-04 15:00", "WV", True, "09-08 12:00", "09-09"),
        ("03-02 10:00", "WV", False, "03-03 10:00", "03-06"),
        ("09-04 10:00", "WV", False, "09-08 10:00", "09-11"),
    ],
)
def test_the_clock(received, state, is_simple, foc_due, ready):
    timing = port_clock(at(received), state, is_business_day, is_simple=is_simple)
    assert timing == (at(foc_due), at(ready).date())
