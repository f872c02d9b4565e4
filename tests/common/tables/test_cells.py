from datetime import UTC, date, datetime, time
from decimal import Decimal

import pytest

from common import tables
from common.errors import Refusal

READINGS = [
    ("cents", 123450, ["1234.5", "$1,234.50", "$ 1,234.50 ", "1234.50 USD", "1\u00a0234.50"]),
    ("cents", -1200, ["(12.00)", "($12.00)", "$(12.00)", "-$12", "$-12", "12.00-", "−12"]),
    ("cents", 1999, ["19.989999999999998"]),
    ("cents", 0, ["$ -", "(0.00)"]),
    ("money", Decimal("0.00009"), ["$0.00009", ".00009", "9E-05"]),
    ("percent", Decimal("37.6"), ["37.6%", "37.6"]),
    ("whole_number", 1200, ["1200", "1,200", "1200.0"]),
    ("yes_no", True, ["Yes", "Y", "TRUE", "1", "x"]),
    ("yes_no", False, ["no", "False", "0"]),
    ("zip", "02134", ["02134", "2134", "2134.0"]),
    ("zip", "02134-1001", ["02134-1001", "21341001", "2134 1001"]),
    ("digits", "12E4", ["12E4"]),
    ("phone", "3045551234", ["(304) 555-1234", "+1 304.555.1234", "3045551234.0", "'3045551234"]),
    (
        "phone",
        "3045551234",
        ["3.045551234E+09", "3,045,551,234", "３０４5551234", "1.3045551234e10"],
    ),
    ("date", date(2026, 3, 4), ["3/4/2026", "03-04-26", "2026/3/4", "20260304", "46085"]),
    ("date", date(2026, 3, 4), ["Wednesday, March 4th, 2026", "4-Mar-26", "Mar. 4 2026"]),
    ("date", date(2026, 3, 4), ["2026-03-04 00:00:00", "3/4/2026 12:00 AM"]),
    ("datetime", datetime(2026, 3, 4, 18), ["3/4/26 6:00 PM", "46085.75", "20260304180000"]),
    ("datetime", datetime(2026, 3, 4, 18), ["Mar 4, 2026 at 6pm", "2026-03-04T18:00:00.250"]),
    (
        "datetime",
        datetime(2026, 3, 4, 18, tzinfo=UTC),
        ["2026-03-04T18:00:00Z", "2026-03-04 13:00-05:00", "3/4/26 1:00 PM EST", "1772647200"],
    ),
    ("time", time(0, 30), ["12:30 a.m.", "0:30:00", "0.0208333333"]),
    ("duration", 185, ["185", "185.0", "184.2", "3:05", "00:03:05", "3m 5s", "185 sec"]),
]
REFUSALS = [
    ("cents", "fraction of a cent", ["1.234"]),
    ("cents", "decimal comma", ["12,50", "1.234,50", "0,025"]),
    ("cents", "not an amount", ["", "NaN", "€5", "(-5)", "1,23,456", "1_000", "$$5", "-"]),
    ("cents", "lost digits", ["1.2E+07"]),
    ("cents", "too large", ["9" * 18]),
    ("whole_number", "not a whole number", ["1.5", "two"]),
    ("whole_number", "negative", ["-1"]),
    ("yes_no", "neither", ["maybe"]),
    ("zip", "not a ZIP", ["12", "123456", "K1A 0B1"]),
    ("phone", "lost digits", ["3.04555E+09", "3,04555E+09", "3E+09"]),
    ("phone", "not a ten-digit", ["555-1234"]),
    ("date", "day before the month", ["25/04/2026"]),
    ("date", "not a date", ["2/30/2026", "soon", "2026", "3/4", "Smarch 4, 2026", "#####"]),
    ("date", "ambiguous", ["03.04.2026"]),
    ("datetime", "no time of day", ["3/4/2026"]),
    ("datetime", "unknown time zone", ["3/4/2026 1:00 IST"]),
    ("time", "time", ["13:00 PM", "25:00"]),
    ("duration", "not a duration", ["3:75", "long"]),
    ("duration", "negative", ["-5"]),
]


def each(cases):
    return [(kind, outcome, text) for kind, outcome, texts in cases for text in texts]


@pytest.mark.parametrize(("kind", "value", "text"), each(READINGS))
def test_spellings(kind, value, text):
    assert getattr(tables, f"parse_{kind}")(text) == value


@pytest.mark.parametrize(("kind", "cause", "text"), each(REFUSALS))
def test_refusals_name_the_cause(kind, cause, text):
    with pytest.raises(Refusal, match=cause):
        getattr(tables, f"parse_{kind}")(text)
