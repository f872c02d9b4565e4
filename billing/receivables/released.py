"""An account as its customer sees it. A bill in review is on the ledger, but not yet theirs."""

from datetime import date
from typing import NamedTuple

from billing.bank.authorising import pending_debits
from billing.collections.disputed import load_disputes, undisputed, withheld
from billing.invoices.models import Invoice
from billing.receivables.positions import Debt, Position
from billing.receivables.statements import StatementLine, standing_of, statement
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
    in_review = account.invoices.standing().filter(released_at=None)
    hidden = dict(in_review.values_list("pk", "new_charges"))
    standing = standing_of(account.pk)
    disputes = load_disputes([account.pk], only_open=True)[account.pk]
    debts = undisputed(Position(standing.debts), map(withheld, disputes))
    return Owing(
        balance=standing.balance - sum(hidden.values()),
        debts=tuple(debt for debt in debts if debt.cents and debt.invoice_id not in hidden),
        on_the_way=pending_debits(account),
    )


def activity_of(account: Account) -> list[StatementLine]:
    """Newest first. A bill that was never sent is left out, and so is its voiding."""
    unsent = Invoice.objects.filter(account=account, released_at=None).only("pk")
    hidden = {invoice.source for invoice in unsent}
    lines, balance = [], 0
    for line in statement(account.pk):
        if line.source not in hidden:
            balance += line.cents
            lines.append(line._replace(balance=balance))
    return lines[::-1]
