from datetime import date

from tests.builders import add_line, bill, make_account
from tests.support.calls import calls, draw_exchanges, load, usage_lines


def test_unlimited_long_distance_stops_at_the_states(db):
    draw_exchanges()
    account = make_account("hardy-wv", customer_class="residence")
    line = add_line(account, date(2026, 1, 15), "3045550141", item="line-unlimited")
    hawaii, washington, puerto_rico, guam = "8085550100", "2025550100", "7875550100", "6715550100"
    peak = {"seconds": 600, "at": "2026-01-20 10:00:00", "caller": line.number}
    load(*(calls(to, **peak) for to in (hawaii, washington, puerto_rico, guam)))
    charged = usage_lines(bill(account, date(2026, 2, 15)))
    assert charged == {"toll-anytime-anywhere interstate": 2 * 10 * 14}
