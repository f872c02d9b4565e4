"""An account's deposits with their interest. `deposits/statement.html` draws it."""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from billing.deposits.interest import Interest, credited_interest, earned, load_rates
from billing.deposits.models import Deposit
from common import clock
from common.errors import Refusal
from common.pdf import data_uri, render_pdf
from orders.customers.models import Account
from tariffs.schema.rules import DepositRule


class Holding(NamedTuple):
    deposit: Deposit
    interest: list[Interest]
    paid_cents: int
    """Interest that has been credited or refunded."""
    problem: str
    """Why the interest cannot be worked out."""

    @property
    def accrued_cents(self) -> int:
        return max(0, sum(piece.cents for piece in self.interest) - self.paid_cents)


@dataclass
class Statement:
    day: date
    rule: DepositRule | None
    holdings: list[Holding]

    @property
    def held_cents(self) -> int:
        return sum(each.deposit.cents for each in self.holdings if each.deposit.is_held)

    @property
    def accrued_cents(self) -> int:
        return sum(each.accrued_cents for each in self.holdings if each.deposit.is_held)

    @property
    def paid_cents(self) -> int:
        return sum(each.paid_cents for each in self.holdings)

    @property
    def is_complete(self) -> bool:
        return not any(each.problem for each in self.holdings)


def statement_of(account: Account) -> Statement:
    today, deposits = clock.today(), list(account.deposits.all())
    rule, rates = account.catalogue().on(today).rules.deposits, load_rates()
    credited, holdings = credited_interest(deposits), []
    for deposit in deposits:
        paid = deposit.refunded_interest_cents - sum(row.cents for row in credited[deposit.pk])
        try:
            pieces = earned(deposit, rule, rates, deposit.held_until or today) if rule else []
            holdings.append(Holding(deposit, pieces, paid, ""))
        except Refusal as refusal:
            holdings.append(Holding(deposit, [], paid, str(refusal)))
    return Statement(today, rule, holdings)


def statement_pdf(account: Account) -> bytes:
    company = account.tariff.company
    context = {
        "title": "Deposit statement",
        "company": company,
        "logo": data_uri(company.logo),
        "account": account,
        "statement": statement_of(account),
    }
    return render_pdf("deposits/statement_pdf.html", context)
