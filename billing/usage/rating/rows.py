"""Calls as plain tuples, which is how they travel in bulk."""

import json
from datetime import date
from typing import NamedTuple

FACT_COLUMNS = (
    "batch_id", "started", "from_number", "to_number", "seconds",
    "ring_seconds", "quantity", "account_code", "extras",
)  # fmt: skip
COLUMNS = (
    *FACT_COLUMNS, "number", "account_id", "line_id", "day",
    "period", "rating_id", "outcome", "billable_seconds", "micros",
)  # fmt: skip

Fact = tuple[int, int, str, str, int, int, int, str, str]
"""What a record said, in the order of `FACT_COLUMNS`."""


class CallRow(NamedTuple):
    """A fact and its rating, in the order of `COLUMNS`."""

    batch_id: int
    started: int
    from_number: str
    to_number: str
    seconds: int
    ring_seconds: int
    quantity: int
    account_code: str
    extras: str
    number: str
    account_id: int | None
    line_id: int | None
    day: date
    period: date | None
    rating_id: int
    outcome: str
    billable_seconds: int
    micros: int


class Extras(NamedTuple):
    """What few records say, kept in one column that is empty for the rest."""

    item: str = ""
    payphone: bool = False
    billed_number: str = ""
    waived: bool = False

    def pack(self) -> str:
        said = {name: value for name, value in self._asdict().items() if value}
        return json.dumps(said) if said else ""

    @classmethod
    def unpack(cls, text: str) -> "Extras":
        return cls(**json.loads(text)) if text else cls()
