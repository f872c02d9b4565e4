"""A month of made-up calls as Asterisk logs them, with a count of what each line should owe."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime, time, timedelta
from typing import NamedTuple

from common.periods import Period
from portal.demo.switch import asterisk_row


def _prefixes(first: int, count: int) -> list[str]:
    return [f"304{code}" for code in range(first, first + count)]


# Name, LATA, prefixes, and the kind of a call to it from the first.
EXCHANGES = [
    ("Bridgeport", 256, _prefixes(200, 100), "local"),
    ("Clarksburg", 256, _prefixes(320, 20), "local"),
    *((f"Made-up North {n}", 256, _prefixes(420 + n, 1), "intralata") for n in range(40)),
    *((f"Made-up South {n}", 254, _prefixes(620 + n, 1), "intrastate") for n in range(80)),
]
FAR_AREAS = ("202", "212", "215", "312", "404", "412", "415", "502", "540", "614", "703", "713")
SHARES = {"local": 45, "intralata": 12, "intrastate": 10, "interstate": 28, "toll-free": 5}
UNANSWERED_ONE_IN = 12
FIRST_HOUR, HOURS = 7, 15


class Line(NamedTuple):
    number: str
    account_id: int
    service_id: int
    item_code: str


class Traffic:
    def __init__(self, lines: Sequence[Line], month: Period) -> None:
        self.lines, self.month = lines, month
        self.counts: Counter[str] = Counter()
        """Rows by the outcome that they should have."""
        self.toll_seconds: Counter[tuple[int, str]] = Counter()
        """By account and kind."""
        self.messages: Counter[Line] = Counter()
        """The local calls of each message rate line."""

    def rows(self, calls: int) -> Iterator[str]:
        """That many answered calls in order of time, with unanswered ones among them."""
        chance = random.Random(str(self.month.start))
        kinds = [kind for kind, share in SHARES.items() for _ in range(share)]
        prefixes = {
            "interstate": [f"{area}{code}" for area in FAR_AREAS for code in range(220, 400)],
            "toll-free": ["800555", "888555"],
        }
        for _, _, own, kind in EXCHANGES:
            prefixes.setdefault(kind, []).extend(own)
        opening = datetime.combine(self.month.start, time(FIRST_HOUR))
        open_seconds = (self.month.end - self.month.start).days * HOURS * 3600
        for index in range(calls):
            days, second = divmod(index * open_seconds // calls, HOURS * 3600)
            start = opening + timedelta(days, second)
            line, kind = chance.choice(self.lines), chance.choice(kinds)
            called = f"{chance.choice(prefixes[kind])}{int(chance.random() * 10_000):04d}"
            seconds = 1 + int(chance.expovariate(1 / 180))
            if index % UNANSWERED_ONE_IN == 0:
                self.counts["unanswered"] += 1
                yield asterisk_row(line.number, called, start, 0)
            self._count(line, kind, seconds)
            yield asterisk_row(line.number, called, start, seconds)

    def _count(self, line: Line, kind: str, seconds: int) -> None:
        if kind == "toll-free" or (kind == "local" and line.item_code == "line-flat"):
            self.counts["free"] += 1
            return
        self.counts["rated"] += 1
        if kind == "local":
            self.messages[line] += 1
        else:
            self.toll_seconds[line.account_id, kind] += seconds
