"""An account's ledger as a customer reads it, and what it owes now."""

from datetime import date
from itertools import groupby
from typing import NamedTuple

from django.db.models import Q

from billing.ledger.models import Book, Entry
from billing.receivables.loading import position_of
from billing.receivables.positions import Debt
from common import clock


class StatementLine(NamedTuple):
    day: date
    kind: str
    memo: str
    source: str
    posted_by: str
    cents: int
    balance: int


def statement(account_id: int) -> list[StatementLine]:
    """Oldest first, with one line for each document, however many books it touched."""
    entries = Entry.objects.filter(
        Q(debit=Book.RECEIVABLE) | Q(credit=Book.RECEIVABLE), account=account_id
    ).order_by("posted_on", "id")
    lines, balance = [], 0
    for facts, group in groupby(
        entries, key=lambda e: (e.posted_on, e.get_kind_display(), e.memo, e.source, e.posted_by)
    ):
        cents = sum(entry.effect_on(Book.RECEIVABLE) for entry in group)
        balance += cents
        lines.append(StatementLine(*facts, cents, balance))
    return lines


class Standing(NamedTuple):
    balance: int
    credit: int
    past_due: int
    past_due_since: date | None
    next_due: int
    next_due_on: date | None
    debts: tuple[Debt, ...]


def standing_of(account_id: int) -> Standing:
    """What is owed and when. It counts a bill that was issued ahead of its date."""
    position, today = position_of(account_id, date.max - date.resolution), clock.today()
    days = [debt.due_on for debt in position.debts]
    next_due_on = min((day for day in days if day >= today), default=None)
    return Standing(
        balance=position.balance,
        credit=position.credit,
        past_due=position.past_due(today),
        past_due_since=min((day for day in days if day < today), default=None),
        next_due=sum(debt.cents for debt in position.debts if debt.due_on == next_due_on),
        next_due_on=next_due_on,
        debts=position.debts,
    )
