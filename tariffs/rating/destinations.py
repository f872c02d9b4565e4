"""What was dialed, and where it leads."""

import re
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from enum import IntEnum, auto
from typing import NamedTuple

from common.phones import TOLL_FREE_AREA_CODES, ten_digits
from tariffs.rating.area_codes import FOREIGN, STATES

# Hiding or showing caller ID and canceling call waiting do not change the call that follows.
_PER_CALL_CODES = re.compile(r"(?:(?:\*|11)(?:67|70|82)#?)+(?=[0-9]{3})")
_FEATURE_CODE = re.compile(r"(?:\*|11)([0-9]{2})#?([0-9]*)#?")
_DIAL_AROUND = re.compile(r"101[0-9]{4}[01][0-9]{7,}")
_DIRECTORY = "5551212"


class Reach(IntEnum):
    DOMESTIC = auto()
    FOREIGN = auto()
    DIRECTORY = auto()
    TOLL_FREE = auto()
    OTHER_CARRIER = auto()
    CODE = auto()
    UNKNOWN = auto()


class Destination(NamedTuple):
    """All that the price of a call can depend on, so calls that share one share a rating."""

    reach: Reach
    state: str = ""
    exchange: str = ""
    lata: int | None = None
    digits: str = ""
    """A code, a foreign number's longest priced prefix, or digits to name when a call is held."""


class ForeignRate(NamedTuple):
    effective_on: date
    destination: str
    per_minute: Decimal


ForeignRates = Mapping[str, list[ForeignRate]]
"""By prefix, latest first."""

TOLL_FREE = Destination(Reach.TOLL_FREE)


class Numbering:
    """The operator's prefixes, and those that have an international rate."""

    def __init__(self) -> None:
        self.exchanges: dict[str, Destination] = {}
        self.foreign: set[str] = set()
        self._lengths: dict[str, list[int]] = {}
        self._settled: dict[str, Destination] = {}
        """By area code and prefix, where the last four digits cannot matter."""
        self._states = {area: Destination(Reach.DOMESTIC, state) for area, state in STATES.items()}

    def add_prefix(self, digits: str, exchange: str, state: str, lata: int | None) -> None:
        self.exchanges[digits] = Destination(Reach.DOMESTIC, state, exchange, lata)
        self._settled.clear()
        lengths = self._lengths.setdefault(digits[:3], [])
        if len(digits) not in lengths:
            lengths[:] = sorted([*lengths, len(digits)], reverse=True)

    def locate(self, dialed: str, caller: str = "") -> Destination:
        """Seven digits are in the caller's own area code."""
        if len(dialed) != 10 or not dialed.isdigit() or dialed < "2":
            return self._locate_other(dialed, caller)
        if found := self._settled.get(dialed[:6]):
            return found
        area = dialed[:3]
        if area in TOLL_FREE_AREA_CODES:
            return TOLL_FREE
        if area in FOREIGN:
            return self._locate_foreign("1" + dialed)
        if dialed.endswith(_DIRECTORY) and area in STATES:
            return Destination(Reach.DIRECTORY, STATES[area])
        lengths = self._lengths.get(area, ())
        known = filter(None, (self.exchanges.get(dialed[:length]) for length in lengths))
        found = next(known, None) or self._states.get(area)
        if found and dialed[3:6] != _DIRECTORY[:3] and (not lengths or lengths[0] <= 6):
            self._settled[dialed[:6]] = found
        return found or Destination(Reach.UNKNOWN, digits=area)

    def _locate_other(self, dialed: str, caller: str) -> Destination:
        if dialed.isdigit():
            if dialed.startswith("011") and len(dialed) >= 10:
                number = ten_digits(dialed[3:]) if dialed[3] == "1" else None
                return self.locate(number) if number else self._locate_foreign(dialed[3:])
            if dialed in ("411", "1411"):
                return Destination(Reach.DIRECTORY)
            if _DIAL_AROUND.fullmatch(dialed):
                return Destination(Reach.OTHER_CARRIER)
            if number := ten_digits(caller[:3] + dialed if len(dialed) == 7 else dialed):
                return self.locate(number)
            if len(dialed) == 3 or (len(dialed) == 4 and dialed[0] == "1"):
                return Destination(Reach.CODE, digits=dialed[-3:])
        if dialed.startswith(("*", "#")):
            return Destination(Reach.CODE, digits="*")
        return Destination(Reach.UNKNOWN)

    def _locate_foreign(self, digits: str) -> Destination:
        for length in range(len(digits), 0, -1):
            if digits[:length] in self.foreign:
                return Destination(Reach.FOREIGN, digits=digits[:length])
        return Destination(Reach.FOREIGN, digits=digits[: 4 if digits[0] == "1" else 3])


def split_feature_code(dialed: str) -> tuple[str, str]:
    """A feature's star code, if one was dialed, and the number that follows it."""
    dialed = _PER_CALL_CODES.sub("", dialed, count=1) if _PER_CALL_CODES.match(dialed) else dialed
    if match := _FEATURE_CODE.fullmatch(dialed):
        return "*" + match[1], match[2]
    return "", dialed


def foreign_rate(rates: ForeignRates, digits: str, day: date) -> ForeignRate | None:
    for length in range(len(digits), 0, -1):
        for rate in rates.get(digits[:length], ()):
            if rate.effective_on <= day:
                return rate
    return None
