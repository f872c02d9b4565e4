"""The late charges that an account's history has earned. Pure: it reads and writes nothing."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from billing.collections.disputed import Withheld, undisputed, withheld
from billing.collections.models import Dispute
from billing.ledger.models import Entry
from billing.receivables.positions import Debt, History, Position
from common.money import format_cents, format_percent, percent_of, to_cents
from common.periods import (
    DAY,
    DAYS_IN_A_BILLING_MONTH,
    Period,
    add_months,
    format_day,
    next_bill_date,
    periods_between,
)
from tariffs.kinds import Basket
from tariffs.pricing.catalogue import Catalogue
from tariffs.schema.rules import LatePaymentRule

BEARING = frozenset(Basket.values) - {Basket.LATE}


class LateCharge(NamedTuple):
    judged_on: date
    """The deadline that was missed, or the day that closes a month of interest."""
    cause: str
    description: str
    cents: int
    section: str
    working: str


class Deadline(NamedTuple):
    last_day: date
    """The last day on which a payment is in time."""
    chargeable_on: date
    rule: LatePaymentRule

    @property
    def baskets(self) -> Collection[str]:
        return BEARING - {Basket.TOLL} if self.rule.toll_finance_percent else BEARING


def before_the_bill(history: History, day: date) -> Position:
    """With that day's payments, but not its bill and deposit, which come after its late charges."""
    debts = {
        (debt.invoice_id, debt.label, debt.dated): debt for debt in history.on(day - DAY).debts
    }
    for paid in history.settlements:
        if paid.day == day and paid.kind not in (Entry.Kind.INVOICE, Entry.Kind.DEPOSIT_APPLIED):
            cents = paid.cents
            for key, debt in debts.items():
                if debt.invoice_id == paid.invoice_id:
                    left = debt.unpaid.get(paid.basket, 0)
                    unpaid = {**debt.unpaid, paid.basket: max(0, left - cents)}
                    debts[key], cents = debt._replace(unpaid=unpaid), max(0, cents - left)
    return Position(tuple(debt for debt in debts.values() if debt.cents))


@dataclass
class Lateness:
    catalogue: Catalogue
    bill_day: int
    history: History
    disputes: Sequence[Dispute]
    with_agency: Sequence[tuple[date, date]]
    since: date
    """The first day to judge. `history` starts a month or more before it."""
    until: date
    """The bill's date, or today if that has not come."""

    def charges(self) -> list[LateCharge]:
        found = [*self._on_bills(), *self._on_ended_disputes(), *self._monthly()]
        return [charge for charge in found if charge.cents]

    def _rule(self, day: date) -> LatePaymentRule | None:
        return self.catalogue.on(max(day, self.catalogue.change_days[0])).rules.late_payment

    def _deadline(self, billed_on: date) -> Deadline | None:
        rule = self._rule(billed_on)
        if rule and rule.method == "once_after_days":
            edition = self.catalogue.on(billed_on)
            received = edition.add_business_days(billed_on, rule.receipt_business_days)
            last_day = received + timedelta(days=rule.days)
            return Deadline(last_day, last_day + DAY, rule)
        if rule and rule.method == "once_after_bills":
            last_day = add_months(Period.containing(billed_on, self.bill_day).start, rule.bills)
            return Deadline(last_day, last_day, rule)
        return None

    def _missed(self, billed_on: date | None) -> Deadline | None:
        deadline = self._deadline(billed_on) if billed_on else None
        if deadline and self.since <= deadline.last_day and deadline.chargeable_on <= self.until:
            return deadline
        return None

    def _position(self, day: date) -> Position:
        is_bill_day = day.day == self.bill_day
        return before_the_bill(self.history, day) if is_bill_day else self.history.on(day)

    def _withheld(self, dispute: Dispute, day: date, charged_on: date) -> Withheld:
        """What a dispute shelters on `day` from a charge on the bill of `charged_on`.

        What it credited was never owed. What it left standing has the time of a new bill.
        """
        is_undecided = dispute.closed_on is None or day < dispute.closed_on
        cents = dispute.credited_cents if is_undecided else 0
        renewed = self._deadline(dispute.closed_on) if dispute.closed_on else None
        in_time = is_undecided or (renewed is not None and day <= renewed.last_day)
        if dispute.opened_on <= charged_on and in_time:
            cents += dispute.cents - dispute.credited_cents
        return withheld(dispute, cents)

    def _debts(self, day: date, charged_on: date, without: Dispute | None = None) -> list[Debt]:
        sums = [self._withheld(each, day, charged_on) for each in self.disputes if each != without]
        return undisputed(self._position(day), sums)

    def _at(self, deadline: Deadline, without: Dispute | None = None) -> list[Debt]:
        charged_on = next_bill_date(deadline.chargeable_on, self.bill_day)
        return self._debts(deadline.last_day, charged_on, without)

    def _on_bills(self) -> Iterator[LateCharge]:
        positions = (self.history.opening, *self.history.positions)
        bills = {debt.invoice_id: debt for each in positions for debt in each.debts}
        for pk, bill in bills.items():
            # An opening balance was billed, and charged for, by the previous system.
            if pk is None or not (deadline := self._missed(bill.dated)):
                continue
            whole, left = (
                sum(debt.unpaid_in(deadline.baskets) for debt in debts if debt.invoice_id == pk)
                for debts in (self._position(deadline.last_day).debts, self._at(deadline))
            )
            aside = f", apart from {format_cents(whole - left)} disputed" if whole > left else ""
            yield _once(deadline, f"bill-{pk}", f"bill {bill.label}", left, aside)

    def _on_ended_disputes(self) -> Iterator[LateCharge]:
        for dispute in self.disputes:
            if deadline := self._missed(dispute.closed_on):
                owed, sheltered = (
                    self._sheltered_from(dispute, debts, deadline)
                    for debts in (self._at(deadline, without=dispute), self._at(deadline))
                )
                what = f"the sum left by dispute {dispute.number}"
                yield _once(deadline, f"dispute-{dispute.pk}", what, owed - sheltered)

    def _sheltered_from(self, dispute: Dispute, debts: list[Debt], renewed: Deadline) -> int:
        """What is unpaid of the bills whose own deadlines passed under the dispute's shelter."""
        return sum(
            debt.unpaid_in(renewed.baskets)
            for debt in debts
            if debt.invoice_id
            and (own := self._deadline(debt.dated))
            and own.last_day <= renewed.last_day
            and dispute.opened_on <= next_bill_date(own.chargeable_on, self.bill_day)
        )

    def _monthly(self) -> Iterator[LateCharge]:
        for period in periods_between(self.since - DAY, self.until, self.bill_day):
            if period.end > self.until or not (rule := self._rule(period.start)):
                continue
            days = [period.start + DAY * n for n in range((period.end - period.start).days)]
            if rule.toll_finance_percent:
                # Nothing on a bill is past due until the day after its date.
                yield self._on_daily_balance(
                    period,
                    [day + DAY for day in days],
                    [Basket.TOLL],
                    rule.toll_finance_percent,
                    ("toll", "Finance charge on past-due long distance"),
                    rule.toll_finance_section or rule.section,
                )
            assigned = [day for day in days if any(a <= day <= z for a, z in self.with_agency)]
            if rule.method == "monthly_at_agency" and assigned:
                names = ("agency", "Collection fee on overdue charges")
                yield self._on_daily_balance(
                    period, assigned, BEARING, rule.percent, names, rule.section
                )

    def _on_daily_balance(
        self,
        period: Period,
        days: list[date],
        baskets: Collection[str],
        percent: Decimal,
        names: tuple[str, str],
        section: str,
    ) -> LateCharge:
        total = sum(
            debt.unpaid_in(baskets)
            for day in days
            if self.history.on(day - DAY).past_due(day, baskets)
            for debt in self._debts(day, period.end)
            if debt.due_on < day
        )
        is_whole = len(days) == (period.end - period.start).days
        divisor = len(days) if is_whole else DAYS_IN_A_BILLING_MONTH
        cents = to_cents(percent_of(total, percent) / divisor)
        working = (
            f"Past-due balances from {format_day(days[0])} to {format_day(days[-1])} add up to "
            f"{format_cents(total)}; ÷ {divisor} days × {format_percent(percent)} = "
            f"{format_cents(cents)}"
        )
        return LateCharge(period.end, *names, cents, section, working)


def _once(deadline: Deadline, cause: str, what: str, unpaid: int, aside: str = "") -> LateCharge:
    rule = deadline.rule
    cents = to_cents(percent_of(unpaid, rule.percent))
    working = (
        f"{format_cents(unpaid)} of {what} was unpaid on {format_day(deadline.last_day)}{aside}: "
        f"{format_cents(unpaid)} × {format_percent(rule.percent)} = {format_cents(cents)}"
    )
    description = f"Late charge on {what}"
    return LateCharge(deadline.last_day, cause, description, cents, rule.section, working)
