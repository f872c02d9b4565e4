"""A made-up Asterisk log for the lines in service. Every number in it is reserved for fiction."""

import random
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta

from django.db.models import Q
from django.utils import timezone

from common import clock
from common.periods import DAY
from orders.numbers.models import Assignment
from tariffs.models import Prefix

FAR_AWAY = ("2125550123", "3125550147", "4125550168", "7035550112", "4155550190", "2025550135")
SPECIAL = ("411", "8005550100", "8005550100", "*69", "811")
ACCOUNT_CODES = ("", "", "", "", "1040", "2210")
OPENS, HOURS = 7, 15


def master_csv(first_day: date, last_day: date, *, seed: str, most_calls: int = 4) -> str:
    """A line's calls of a day depend only on `seed`, so files that overlap hold duplicates."""
    held = Assignment.objects.filter(
        Q(ends_on=None) | Q(ends_on__gte=first_day), starts_on__lte=last_day, service__kind="line"
    )
    nearby: dict[str, list[str]] = {}
    for digits, state in Prefix.objects.values_list("digits", "exchange__state"):
        if digits[3:8] == "55501":
            nearby.setdefault(state, []).append((digits + "99")[:10])
    calls: list[tuple[datetime, str]] = []
    for line in held.select_related("service__location")[:200]:
        day, neighbors = max(first_day, line.starts_on), nearby.get(line.service.location.state, [])
        while day <= min(last_day, line.ends_on or last_day):
            chance = random.Random(f"{seed} {line.number} {day}")
            calls += _calls_of_a_day(chance, line.number, day, neighbors, most_calls)
            day += DAY
    return "".join(row for _, row in sorted(calls))


def _calls_of_a_day(
    chance: random.Random, number: str, day: date, neighbors: list[str], most: int
) -> Iterator[tuple[datetime, str]]:
    now = timezone.localtime(clock.now()).replace(tzinfo=None)
    # A line that was connected today has had the whole day so far.
    opens = datetime.combine(day, time() if day == now.date() else time(OPENS))
    hours = max(now.hour, 1) if day == now.date() else HOURS
    next_door = [other for other in neighbors if other[:8] == number[:8]]
    next_door = [other for other in next_door if other[8] == number[8]] or next_door
    for _ in range(
        most if day == now.date() else chance.randint(0, most if day.weekday() < 5 else 1)
    ):
        start = opens + timedelta(seconds=chance.randrange(hours * 3600))
        pools = (next_door or FAR_AWAY, neighbors or FAR_AWAY, FAR_AWAY, SPECIAL)
        called = chance.choice(chance.choices(pools, (35, 25, 35, 5))[0])
        seconds = 0 if chance.random() < 0.12 else 5 + int(chance.expovariate(1 / 200))
        code = chance.choice(ACCOUNT_CODES)
        if start <= now:
            yield start, asterisk_row(number, called, start, seconds, code)


def asterisk_row(caller: str, called: str, start: datetime, seconds: int, code: str = "") -> str:
    """A line of `Master.csv`. A call of no seconds was not answered."""
    answer = start + timedelta(seconds=6)
    end = answer + timedelta(seconds=seconds)
    answered = f'"{answer}"' if seconds else ""
    return (
        f'"{code}","{caller}","{called}","outbound","""Made up"" <{caller}>",'
        f'"PJSIP/{caller}-0001","PJSIP/trunk-0002","Dial","PJSIP/{called}@trunk",'
        f'"{start}",{answered},"{end}",{seconds + 6},{seconds},'
        f'"{"ANSWERED" if seconds else "NO ANSWER"}","DOCUMENTATION"\n'
    )
