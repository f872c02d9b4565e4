"""Quotes. The order is completed and billed in a rehearsal, so quote and bill cannot differ."""

from collections import Counter
from datetime import date
from typing import Any

from pydantic import BaseModel

from billing.runs.calculating import Calculation, Draft
from common import clock
from common.actors import Actor
from common.database import rehearsal
from common.errors import Refusal
from common.money import format_cents
from common.periods import DAY, Period, add_months, next_bill_date
from orders.workflow.drafting import lock_order
from orders.workflow.fulfilment.carrying_out import carry_out
from orders.workflow.models import Order
from tariffs.kinds import Total
from tariffs.pricing.charges import Charge


class QuoteLine(BaseModel):
    total: str
    description: str
    number: str
    cents: int
    section: str
    working: str
    first_day: date | None
    last_day: date | None


class Quote(BaseModel):
    """What an order changes. `model_dump(mode="json")` is the form that a signed order keeps."""

    bill_date: date
    first_bill: list[QuoteLine]
    """The lines that the order adds to, or takes from, the bill of `bill_date`."""
    each_month: list[QuoteLine]
    """The change in an ordinary month afterwards."""

    @property
    def one_time(self) -> list[QuoteLine]:
        return [line for line in self.first_bill if line.total == Total.ONE_TIME]

    @property
    def one_time_cents(self) -> int:
        return sum(line.cents for line in self.one_time)

    @property
    def monthly_cents(self) -> int:
        return sum(line.cents for line in self.each_month if line.total == Total.RECURRING)

    @property
    def monthly_surcharge_cents(self) -> int:
        return sum(line.cents for line in self.each_month if line.total == Total.SURCHARGES)

    @property
    def first_bill_cents(self) -> int:
        return sum(line.cents for line in self.first_bill)


def quote_order(*, actor: Actor, order: Order) -> Quote:
    """Raises the refusal that completing the order would."""
    with rehearsal():
        lock_order(order)
        if not order.is_open:
            raise Refusal(f"{order} is {order.state}.")
        bill_date = _first_bill_date(order)
        bill_before, month_before = _bill_and_month(order, bill_date)
        carry_out(order, actor)
        bill_after, month_after = _bill_and_month(order, bill_date)
    return Quote(
        bill_date=bill_date,
        first_bill=_difference(bill_before, bill_after),
        each_month=_difference(month_before, month_after),
    )


def _first_bill_date(order: Order) -> date:
    last = order.account.invoices.standing().values_list("bill_date", flat=True).first()
    earliest = max(order.effective_on, clock.today(), last + DAY if last else date.min)
    return next_bill_date(earliest, order.account.bill_day)


def _bill_and_month(order: Order, bill_date: date) -> tuple[list[Charge], list[Charge]]:
    calculation = Calculation([order.account_id], bill_date)
    draft: Draft = calculation.drafts[0]
    if draft.held_for:
        raise Refusal(draft.held_for)
    # A line that ends on a bill day still has that day in the period, so look at the next one.
    start = add_months(bill_date, 1) if order.effective_on == bill_date else bill_date
    month = calculation.ordinary_month(draft.case, Period(start, add_months(start, 1)))
    return draft.lines, month


def _difference(before: list[Charge], after: list[Charge]) -> list[QuoteLine]:
    was: Counter[tuple[str, date]] = Counter()
    for line in before:
        was[line.key, line.period] += line.cents
    changed = [(line, line.cents - was.pop((line.key, line.period), 0)) for line in after]
    changed += [(line, -line.cents) for line in before if (line.key, line.period) in was]
    return [_line(line, cents) for line, cents in changed if cents]


def _line(charge: Charge, cents: int) -> QuoteLine:
    values: dict[str, Any] = charge._asdict()
    if cents == -charge.cents:
        values["working"] = f"No longer due: {charge.working}"
    elif cents != charge.cents:
        before = format_cents(charge.cents - cents)
        values["working"] = f"{charge.working}, against {before} without this order"
    return QuoteLine.model_validate({**values, "cents": cents})
