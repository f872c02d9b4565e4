"""What rating decides about a call: its prices, or why it is free or held."""

from dataclasses import dataclass, fields, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from hashlib import blake2b
from math import lcm
from typing import Any

from django.db.models import TextChoices

from common.money import to_cents

MICROS = 1_000_000
_DECIMALS = ("per_call", "payphone", "first_minute", "per_minute", "percent")


class Outcome(TextChoices):
    RATED = "rated"
    FREE = "free"
    HELD = "held"


class Hold(TextChoices):
    NUMBER = "number", "Unknown number"
    EXCHANGE = "exchange", "Unknown exchange"
    DESTINATION = "destination", "Unknown destination"
    RATE = "rate", "No rate"


class UsageKind(TextChoices):
    """The kinds of call that tariffs price, and those that no usage rule names."""

    LOCAL = "local"
    INTRALATA = "intralata", "IntraLATA toll"
    INTRASTATE = "intrastate"
    INTERSTATE = "interstate"
    INTERNATIONAL = "international"
    TOLL_FREE_IN = "toll_free_in", "Inbound toll-free"
    DIRECTORY = "directory", "Directory assistance"
    NATIONAL_DIRECTORY = "national_directory", "National directory assistance"
    CARD = "card", "Calling card"
    CONFERENCE = "conference"
    FEATURE = "feature", "Per-use feature"
    OPERATOR = "operator", "Operator service"
    TOLL_FREE_OUT = "toll_free_out", "Outgoing toll-free"
    SERVICE = "service", "Service code"
    INCOMING = "incoming"


def digest(value: object) -> int:
    """A stable positive number for a value made of text, numbers and dates."""
    return int.from_bytes(blake2b(repr(value).encode(), digest_size=7).digest()) + 1


@dataclass(frozen=True, eq=False)
class Rating:
    outcome: str
    description: str
    """The item's name, or why the call is free or held."""
    kind: str = ""
    hold: str = ""
    place: str = ""
    """A foreign destination."""
    item_code: str = ""
    basket: str = ""
    jurisdiction: str = ""
    tax_included: bool = False
    section: str = ""
    filing_id: int | None = None
    note: str = ""
    per_call: Decimal | None = None
    payphone: Decimal | None = None
    first_minute: Decimal | None = None
    per_minute: Decimal | None = None
    increment: int = 1
    percent: Decimal | None = None
    """The share of the price that is charged, off peak."""
    also: "Rating | None" = None
    """An operator service or a feature that the same record is charged for."""

    @cached_property
    def id(self) -> int:
        return digest(sorted(self.as_json().items()))

    @cached_property
    def alone(self) -> "Rating":
        return replace(self, also=None)

    @property
    def is_timed(self) -> bool:
        return self.per_minute is not None

    @property
    def noun(self) -> str:
        return "use" if self.kind in (UsageKind.FEATURE, UsageKind.OPERATOR) else "call"

    @cached_property
    def scale(self) -> tuple[int, int, int]:
        """The price of a call and that of a second, as integers over the last."""
        share = Fraction(1) if self.percent is None else Fraction(self.percent) / 100
        minute = Fraction(self.per_minute or 0)
        call = Fraction(self.per_call or 0) + Fraction(self.payphone or 0)
        if self.first_minute is not None:
            call += Fraction(self.first_minute) - minute
        call, second = call * share, minute * share / 60
        over = lcm(call.denominator, second.denominator)
        return int(call * over), int(second * over), over

    def dollars(self, calls: int, billable_seconds: int) -> Fraction:
        call, second, over = self.scale
        return Fraction(calls * call + billable_seconds * second, over)

    def measure(self, seconds: int, quantity: int) -> tuple[int, int]:
        """A record's billable seconds, and its price in millionths of a dollar."""
        call, second, over = self.scale
        billable = 0
        if self.per_minute is not None:
            billable = -(-seconds // self.increment) * self.increment
            if billable < 60 and self.first_minute is not None:
                billable = 60
            billable *= quantity
        micros = ((quantity * call + billable * second) * 2 * MICROS + over) // (2 * over)
        return billable, micros + (self.also.measure(0, quantity)[1] if self.also else 0)

    def as_json(self) -> dict[str, Any]:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        values |= {
            name: f"{values[name].normalize():f}" for name in _DECIMALS if values[name] is not None
        }
        values["also"] = self.also and self.also.as_json()
        return {name: value for name, value in values.items() if value not in (None, "")}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> "Rating":
        values = dict(stored)
        values |= {name: Decimal(stored[name]) for name in _DECIMALS if name in stored}
        if "also" in stored:
            values["also"] = cls.from_json(stored["also"])
        return cls(**values)


def free(why: str, kind: str = "") -> Rating:
    return Rating(Outcome.FREE.value, why, str(kind))


def held(hold: Hold, why: str, kind: str = "") -> Rating:
    return Rating(Outcome.HELD.value, why, str(kind), hold.value)


def to_whole_cents(micros: int) -> int:
    return to_cents(Fraction(int(micros), MICROS))
