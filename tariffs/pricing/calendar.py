"""The holidays that a tariff observes."""

from datetime import date
from functools import cache

import holidays
from dateutil.relativedelta import MO, TH, relativedelta

from common.periods import DAY
from tariffs.schema.rules import CalendarRule


@cache
def _named_holidays(year: int) -> dict[str, date]:
    thanksgiving = date(year, 11, 1) + relativedelta(weekday=TH(4))
    return {
        "new_years_day": date(year, 1, 1),
        "martin_luther_king_day": date(year, 1, 1) + relativedelta(weekday=MO(3)),
        "presidents_day": date(year, 2, 1) + relativedelta(weekday=MO(3)),
        "memorial_day": date(year, 5, 31) + relativedelta(weekday=MO(-1)),
        "juneteenth": date(year, 6, 19),
        "independence_day": date(year, 7, 4),
        "labor_day": date(year, 9, 1) + relativedelta(weekday=MO(1)),
        "columbus_day": date(year, 10, 1) + relativedelta(weekday=MO(2)),
        "veterans_day": date(year, 11, 11),
        "thanksgiving": thanksgiving,
        "day_after_thanksgiving": thanksgiving + DAY,
        "christmas_eve": date(year, 12, 24),
        "christmas": date(year, 12, 25),
    }


@cache
def _public_holidays(year: int, state: str) -> frozenset[date]:
    federal = holidays.country_holidays("US", years=year, categories=("government", "public"))
    return frozenset([*federal, *holidays.country_holidays("US", subdiv=state, years=year)])


def is_holiday(day: date, rule: CalendarRule, state: str) -> bool:
    named = _named_holidays(day.year)
    if any(named[name] == day for name in rule.holidays):
        return True
    return rule.public_holidays and day in _public_holidays(day.year, state)
