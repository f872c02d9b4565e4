"""An account as its customer sees it. A bill in review is on the ledger, but not yet theirs."""

from datetime import date
from typing import NamedTuple

from billing.bank.authorising import pending_debits
from billing.collections.disputed import load_disputes, undisputed, withheld
from billing.invoices.unsent import unsent_sources
from billing.receivables.loading import position_without
from billing.receivables.positions import Debt, Position
from billing.receivables.statements import StatementLine, statement
from common import clock
from orders.customers.models import Account


class Owing(NamedTuple):
    balance: int
    """Negative for a credit."""
    debts: tuple[Debt, ...]
    """Oldest first, without the sums in dispute."""
    on_the_way: int
    """Bank debits that are not yet in the balance."""

    @property
    def credit(self) -> int:
        return max(0, -self.balance)

    @property
    def due(self) -> int:
        return sum(debt.cents for debt in self.debts)

    @property
    def disputed(self) -> int:
        """The part of the balance that need not be paid for now."""
        return max(0, self.balance - self.due)

    @property
    def to_pay(self) -> int:
        return max(0, self.due - self.on_the_way)

    @property
    def past_due(self) -> int:
        return Position(self.debts).past_due(clock.today())

    @property
    def next_due_on(self) -> date | None:
        return min((d.due_on for d in self.debts if d.due_on >= clock.today()), default=None)

    @property
    def next_due(self) -> int:
        return sum(debt.cents for debt in self.debts if debt.due_on == self.next_due_on)


def owing_of(account: Account) -> Owing:
    position = position_without(account.pk, unsent_sources(account.pk))
    disputes = load_disputes([account.pk], only_open=True)[account.pk]
    return Owing(
        balance=position.balance,
        debts=tuple(undisputed(position, map(withheld, disputes))),
        on_the_way=pending_debits(account),
    )


def activity_of(account: Account) -> list[StatementLine]:
    """Newest first. A bill that was never sent is left out, with its credits and its voiding."""
    hidden = unsent_sources(account.pk)
    lines, balance = [], 0
    for line in statement(account.pk):
        if line.source not in hidden:
            balance += line.cents
            lines.append(line._replace(balance=balance))
    return lines[::-1]
