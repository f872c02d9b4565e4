"""Quotes. The order is completed and billed in a rehearsal, so quote and bill cannot differ."""

from collections import Counter
from datetime import date
from hashlib import sha256
from typing import Any

from django.db import transaction
from django.db.models import Max
from pydantic import BaseModel

from billing.ledger.balances import balance
from billing.runs.calculating import Calculation, Draft
from common import clock
from common.actors import Actor
from common.database import rehearsal
from common.errors import Refusal
from common.money import format_cents
from common.periods import DAY, Period, add_months, next_bill_date
from orders.customers.models import Account
from orders.workflow.drafting import lock_draft, lock_order, require_staff
from orders.workflow.fulfilment.carrying_out import carry_out
from orders.workflow.fulfilment.consequences import order_notes
from orders.workflow.models import Order
from orders.workflow.states import see_through, submit_order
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
    is_termination: bool = False


class Quote(BaseModel):
    """What an order changes. `model_dump(mode="json")` is the form that a signed order keeps."""

    bill_date: date
    first_bill: list[QuoteLine]
    """The lines that the order adds to, or takes from, the bill of `bill_date`."""
    each_month: list[QuoteLine]
    """The change in an ordinary month afterwards."""
    notes: list[str] = []
    """What the figures do not show, such as a commitment or a feature that is lost."""
    receiving: "Quote | None" = None
    """For a transfer: the same for the account that takes over."""

    @property
    def termination(self) -> list[QuoteLine]:
        return [line for line in self.first_bill if line.is_termination]

    @property
    def termination_cents(self) -> int:
        return sum(line.cents for line in self.termination)

    @property
    def one_time(self) -> list[QuoteLine]:
        return [line for line in self.first_bill if line.total == Total.ONE_TIME]

    @property
    def one_time_cents(self) -> int:
        return sum(line.cents for line in self.one_time)

    @property
    def order_charges(self) -> list[QuoteLine]:
        return [line for line in self.one_time if not line.is_termination]

    @property
    def order_charge_cents(self) -> int:
        return sum(line.cents for line in self.order_charges)

    @property
    def monthly(self) -> list[QuoteLine]:
        return [line for line in self.each_month if line.total == Total.RECURRING]

    @property
    def monthly_cents(self) -> int:
        return sum(line.cents for line in self.monthly)

    @property
    def monthly_surcharges(self) -> list[QuoteLine]:
        return [line for line in self.each_month if line.total == Total.SURCHARGES]

    @property
    def monthly_surcharge_cents(self) -> int:
        return sum(line.cents for line in self.monthly_surcharges)

    @property
    def first_bill_cents(self) -> int:
        return sum(line.cents for line in self.first_bill)

    @property
    def monthly_total_cents(self) -> int:
        return sum(line.cents for line in self.each_month)

    @property
    def fingerprint(self) -> str:
        """Stands for the figures, so that a signature can be tied to the quote that was shown."""
        figures = [
            [(line.description, line.number, line.cents) for line in lines]
            for lines in (self.first_bill, self.each_month)
        ]
        return sha256(repr(figures).encode()).hexdigest()[:16]


def quote_order(*, actor: Actor, order: Order) -> Quote:
    """Raises the refusal that completing the order would."""
    with rehearsal():
        lock_order(order)
        if not order.is_open:
            raise Refusal(f"{order} is {order.status}.")
        accounts = list(filter(None, (order.account, order.to_account)))
        days = [_first_bill_date(order, account) for account in accounts]
        before = [_bill_and_month(order, *each) for each in zip(accounts, days, strict=True)]
        work = carry_out(order, actor)
        notes = list(order_notes(work))
        after = [_bill_and_month(order, *each) for each in zip(accounts, days, strict=True)]
    termination = {f"charge:{pk}" for pk in work.termination_charge_ids}
    quote, *receiving = (
        Quote(
            bill_date=day,
            first_bill=_difference(was[0], now[0], termination),
            each_month=_difference(was[1], now[1], termination),
        )
        for day, was, now in zip(days, before, after, strict=True)
    )
    quote.receiving = receiving[0] if receiving else None
    quote.notes = notes
    return quote


def signed_quote(order: Order) -> Quote | None:
    return Quote.model_validate(order.signed_quote) if order.signed_quote else None


@transaction.atomic
def sign_order(
    *, actor: Actor, order: Order, authorised_by: str, shown: str = "", complete: bool = False
) -> Order:
    """Submit a draft with its quote. `shown` is the fingerprint of the quote that was agreed to."""
    lock_draft(order)
    quote = quote_order(actor=actor, order=order)
    if shown and shown != quote.fingerprint:
        raise Refusal("The order or its price has changed. Check the new quote, then sign again.")
    submit_order(
        actor=actor,
        order=order,
        authorised_by=authorised_by,
        quote=quote.model_dump(mode="json"),
        quiet=complete,
    )
    return finish_order(actor=actor, order=order) if complete else order


@transaction.atomic
def finish_order(*, actor: Actor, order: Order) -> Order:
    """Take a submitted order the rest of the way, checking for a transfer that nothing is owed."""
    require_staff(actor, "complete an order")
    lock_order(order)
    return see_through(actor=actor, order=order, paid_up=is_paid_up(order.account))


def is_paid_up(account: Account) -> bool:
    return balance(account.pk) <= 0


def _first_bill_date(order: Order, account: Account) -> date:
    last = account.invoices.standing().aggregate(day=Max("bill_date"))["day"]
    earliest = max(order.effective_on, clock.today(), last + DAY if last else date.min)
    return next_bill_date(earliest, account.bill_day)


def _bill_and_month(
    order: Order, account: Account, bill_date: date
) -> tuple[list[Charge], list[Charge]]:
    calculation = Calculation([account.pk], bill_date)
    draft: Draft = calculation.drafts[0]
    if draft.held_for:
        raise Refusal(draft.held_for)
    # A line that ends on a bill day still has that day in the period, so look at the next one.
    start = add_months(bill_date, 1) if order.effective_on == bill_date else bill_date
    month = calculation.ordinary_month(draft.case, Period(start, add_months(start, 1)))
    return draft.lines, month


def _difference(
    before: list[Charge], after: list[Charge], termination: set[str]
) -> list[QuoteLine]:
    was: Counter[tuple[str, date]] = Counter()
    for line in before:
        was[line.key, line.period] += line.cents
    changed = [(line, line.cents - was.pop((line.key, line.period), 0)) for line in after]
    changed += [(line, -line.cents) for line in before if (line.key, line.period) in was]
    # An item that only moved ends in one place and starts in another, which changes nothing.
    net: Counter[tuple[str, str, date]] = Counter()
    for line, cents in changed:
        net[line.item_code, line.number, line.period] += cents
    return [
        _line(line, cents, line.key in termination)
        for line, cents in changed
        if cents and net[line.item_code, line.number, line.period]
    ]


def _line(charge: Charge, cents: int, is_termination: bool) -> QuoteLine:
    values: dict[str, Any] = charge._asdict()
    if cents == -charge.cents:
        values["working"] = f"No longer due: {charge.working}"
    elif cents != charge.cents:
        before = format_cents(charge.cents - cents)
        values["working"] = f"{charge.working}, against {before} without this order"
    return QuoteLine.model_validate({**values, "cents": cents, "is_termination": is_termination})
