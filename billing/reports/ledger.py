"""The trial balance, the journal and the deposits held, all summed from the ledger."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from typing import Any

from django.db.models import Min, Q, Sum

from billing.deposits.models import Deposit
from billing.ledger.balances import net_debit
from billing.ledger.models import Book, Entry
from billing.reports.tables import Report, Row, Scope
from common.money import to_dollars

ENTRY_HEADINGS = ("Date", "Entry", "Kind", "Book", "Debit", "Credit", "Account", "Document", "Memo")


def _book(scope: Scope, name: str) -> Book:
    """Stray money becomes one company's cash by being matched to one of its accounts."""
    return Book.CASH if scope.company and name == Book.UNMATCHED else Book(name)


def _notes(scope: Scope) -> list[str]:
    unmatched = "Unmatched payments belong to no company. They show under “All companies”."
    return [unmatched] if scope.company else []


def net_debits(scope: Scope) -> dict[Book, int]:
    """How far each book moved within the dates."""
    _, debits, credits = _movements(scope)
    return {book: debits[book] - credits[book] for book in Book}


def _movements(scope: Scope) -> tuple[Counter[Book], Counter[Book], Counter[Book]]:
    opening: Counter[Book] = Counter()
    debits: Counter[Book] = Counter()
    credits: Counter[Book] = Counter()
    is_before = Q(posted_on__lt=scope.first_day)
    pairs = scope.entries().values_list("debit", "credit")
    for debit, credit, before, within in pairs.annotate(
        before=Sum("cents", filter=is_before, default=0),
        within=Sum("cents", filter=~is_before, default=0),
    ):
        opening[_book(scope, debit)] += int(before)
        opening[_book(scope, credit)] -= int(before)
        debits[_book(scope, debit)] += int(within)
        credits[_book(scope, credit)] += int(within)
    return opening, debits, credits


def trial_balance(scope: Scope) -> Report:
    opening, debits, credits = _movements(scope)
    rows = []
    for book in Book:
        moves = [opening[book], debits[book], credits[book]]
        closing = opening[book] + debits[book] - credits[book]
        if any(moves):
            rows.append(Row([book.label], [*moves, max(closing, 0), max(-closing, 0)]))
    return Report(
        ["Book"],
        ["Opening", "Debits", "Credits", "Closing debit", "Closing credit"],
        rows,
        notes=["A negative opening balance is a credit.", *_notes(scope)],
    )


def journal(scope: Scope) -> Report:
    """One line for each day, kind of entry and pair of books."""
    entries = scope.entries().filter(posted_on__gte=scope.first_day)
    days: Counter[tuple[date, str, str, str]] = Counter()
    for day, kind, debit, credit, cents in entries.values_list(
        "posted_on", "kind", "debit", "credit"
    ).annotate(Sum("cents")):
        names = (Entry.Kind(kind).label, _book(scope, debit).label, _book(scope, credit).label)
        days[day, str(names[0]), str(names[1]), str(names[2])] += int(cents)
    return Report(
        ["Date", "Kind", "Debit", "Credit"],
        ["Amount"],
        [Row(labels, [cents]) for labels, cents in sorted(days.items())],
        notes=_notes(scope),
    )


def journal_entries(scope: Scope) -> Iterator[list[Any]]:
    """Every entry as a debit line and a credit line, under `ENTRY_HEADINGS`."""
    entries = scope.entries().filter(posted_on__gte=scope.first_day).order_by("posted_on", "pk")
    rows = entries.values_list(
        "posted_on", "pk", "kind", "debit", "credit", "cents", "account__number", "source", "memo"
    )
    for day, pk, kind, debit, credit, cents, *about in rows.iterator(5000):
        head, dollars = (day, pk, Entry.Kind(kind).label), to_dollars(cents)
        yield [*head, _book(scope, debit).label, dollars, None, *about]
        yield [*head, _book(scope, credit).label, None, dollars, *about]


def deposits_held(scope: Scope) -> Report:
    """At the end of the last day."""
    entries = scope.entries().filter(Q(debit=Book.DEPOSITS) | Q(credit=Book.DEPOSITS))
    held = (
        entries.values_list("account", "account__number", "account__name", "source")
        .annotate(received=Min("posted_on"), net=net_debit(Book.DEPOSITS))
        .exclude(net=0)
        .order_by("received", "account")
    )
    rows = []
    for account_id, number, name, source, received, net in held:
        deposit = Deposit(pk=int(source.partition(":")[2]))
        rows.append(Row([number, name, deposit.number, received], [-int(net)], account_id))
    return Report(
        ["Account", "Name", "Deposit", "Received"],
        ["Held"],
        rows,
        notes=["Interest enters the books when it is credited, so it is not included."],
    )
