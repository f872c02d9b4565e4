"""The scenario file. `docs/scenarios.md` describes it."""

import datetime as dt
from decimal import Decimal
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, StringConstraints, model_validator

from common.errors import Refusal
from common.phones import parse_number
from tariffs.kinds import CustomerClass
from tariffs.schema.base import Amount, Code, Name, Percent, Spec


def _telephone_number(text: str) -> str:
    try:
        return parse_number(text)
    except Refusal as refusal:
        raise ValueError(str(refusal)) from None


Number = Annotated[str, AfterValidator(_telephone_number)]
Dollars = Annotated[Decimal, Field(gt=0, max_digits=12, decimal_places=2)]
Times = Annotated[int, Field(ge=1, le=100_000)]
Quantity = Annotated[int, Field(ge=0, le=10**12)]
Day = Annotated[dt.date, Field(ge=dt.date(1990, 1, 1), le=dt.date(2199, 12, 31))]
Point = tuple[Annotated[int, Field(ge=0, le=99_999)], Annotated[int, Field(ge=0, le=99_999)]]
TotalName = Literal[
    "recurring",
    "one_time",
    "usage",
    "surcharges",
    "late_charges",
    "adjustments",
    "new_charges",
    "balance",
]


class Addition(Spec):
    item: Code
    number: Number | None = None
    count: Annotated[int, Field(ge=1, le=2000)] = 1
    features: tuple[Code, ...] = Field((), alias="with")


class Removal(Spec):
    number: Number | None = None
    item: Code | None = None


class OrderStep(Spec):
    add: tuple[Addition, ...] = ()
    remove: tuple[Removal, ...] = ()
    term_months: Annotated[int, Field(ge=0, le=240)] = 0
    waive_termination: bool = False


class Call(Spec):
    caller: str = Field(alias="from")
    to: str
    at: dt.datetime
    seconds: Quantity
    count: Times = 1


class Uses(Spec):
    number: Number
    item: Code
    count: Times = 1


class Outage(Spec):
    number: str
    hours: Annotated[Amount, Field(gt=0, le=9000)]


class RateChange(Spec):
    item: Code
    monthly: Amount
    effective: Day


class Asr(Spec):
    item: Code
    a: Point | None = None
    z: Point | None = None
    features: tuple[Code, ...] = Field((), alias="with")
    piu: Annotated[int, Field(ge=0, le=100)] | None = None
    outcome: Literal["completed", "cancelled-before-foc", "cancelled-after-foc"] = "completed"


class Lsr(Spec):
    lines: Annotated[int, Field(ge=1, le=2000)] = 1
    manual: bool = False


class AccessUsage(Spec):
    originating_seconds: Quantity = 0
    terminating_seconds: Quantity = 0
    toll_free_queries: Quantity = 0


class Step(Spec):
    date: Day
    order: OrderStep | None = None
    calls: tuple[Call, ...] | None = None
    uses: Uses | None = None
    payment: Dollars | None = None
    returned_payment: bool | None = None
    deposit: Dollars | None = None
    dispute: Dollars | None = None
    outage: Outage | None = None
    rate_change: RateChange | None = None
    asr: Asr | None = None
    lsr: Lsr | None = None
    access_usage: AccessUsage | None = None

    @property
    def actions(self) -> list[tuple[str, Any]]:
        return [(name, value) for name, value in self if name != "date" and value]

    @model_validator(mode="after")
    def _has_one_action(self) -> Self:
        if len(self.actions) != 1:
            raise ValueError("a step has a date and exactly one action")
        return self


class ExchangeEntry(Spec):
    name: Name
    state: Annotated[str, StringConstraints(pattern=r"^[A-Z]{2}$")]
    lata: Annotated[int, Field(ge=1, le=99_999)] | None = None
    prefixes: tuple[Annotated[str, StringConstraints(pattern=r"^[0-9]{3,10}$")], ...] = ()
    local_to: tuple[Name, ...] = ()


class Scenario(Spec):
    tariff: Code
    customer_class: CustomerClass = Field(CustomerClass.BUSINESS, alias="class")
    exchange: Name | None = None
    territory: str = ""
    exchanges: tuple[ExchangeEntry, ...] = ()
    reference_rates: dict[Literal["prime", "deposit_interest"], Percent] = {}
    pays_on_time: bool = False
    steps: tuple[Step, ...] = Field(min_length=1)
    bill_through: Day
    expect: dict[dt.date, dict[TotalName, Decimal]] = {}
