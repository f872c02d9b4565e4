"""The ledger against its documents, against itself, and against the replay of receivables."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date

from django.db.models import F, Q

from billing.auditing.documents import Document, documents_of
from billing.auditing.findings import Check, Finding
from billing.ledger.balances import balances, net_debit
from billing.ledger.models import Book, Entry
from billing.payments.models import Payment
from billing.receivables.loading import load_histories
from common.money import format_cents
from common.periods import format_day

BOOK_NAMES = dict(Book.choices)
EVER = date(1900, 1, 1), date(9000, 1, 1)


def entries_against_documents(account_ids: Sequence[int]) -> Iterator[Finding]:
    posted: dict[tuple[int | None, str], list[Entry]] = defaultdict(list)
    for entry in Entry.objects.filter(account__in=account_ids):
        posted[entry.account_id, entry.source].append(entry)
    for document in documents_of(account_ids):
        yield from _compare(document, posted.pop((document.account_id, document.source), []))
    for (account_id, source), entries in posted.items():
        # A balance brought from another system is its own record. A moved payment nets to nothing.
        entries = [each for each in entries if not _is_opening_balance(each)]
        name = f"“{source}”, which is no document of this account,"
        yield from _compare(Document(account_id, source, name), entries)


def _is_opening_balance(entry: Entry) -> bool:
    books = {entry.debit, entry.credit}
    return entry.kind == Entry.Kind.OPENING and books == {Book.RECEIVABLE, Book.OPENING}


def _compare(document: Document, entries: list[Entry]) -> Iterator[Finding]:
    first = [entry for entry in entries if not entry.reverses_id]
    problems = _differences(document.debits if document.stands else {}, entries)
    if not problems and not document.stands and document.source.startswith(("invoice", "credit")):
        # The month in which it was issued still counts it.
        problems = _differences(document.debits, first)
    if document.dated:
        problems += [
            f"should be posted on {format_day(document.dated)}, not {format_day(day)}"
            for day in sorted({entry.posted_on for entry in first} - {document.dated})
        ]
    if problems:
        text = f"{document.name} {'; and '.join(problems)}."
        yield Finding(Check.LEDGER, text, document.account_id)


def _differences(wanted: Mapping[str, int], entries: list[Entry]) -> list[str]:
    found: Counter[str] = Counter()
    for entry in entries:
        # Money may come by way of the unmatched book, and a deposit from another system.
        debit = Book.CASH if entry.debit in (Book.UNMATCHED, Book.OPENING) else entry.debit
        credit = Book.CASH if entry.credit in (Book.UNMATCHED, Book.OPENING) else entry.credit
        found[debit] += entry.cents
        found[credit] -= entry.cents
    return [
        f"should leave {_side(wanted.get(book, 0))} in “{BOOK_NAMES.get(book, book)}”, "
        f"but the ledger has {_side(found[book])}"
        for book in sorted({*wanted, *found})
        if wanted.get(book, 0) != found[book]
    ]


def _side(debit: int) -> str:
    if not debit:
        return "nothing"
    return f"a {'debit' if debit > 0 else 'credit'} of {format_cents(abs(debit))}"


def receivables(account_ids: Sequence[int]) -> Iterator[Finding]:
    ledger = balances(account_ids)
    for pk, history in load_histories(account_ids, since=EVER[0], as_of=EVER[1]).items():
        if history.closing.balance != ledger.get(pk, 0):
            text = (
                f"Its unpaid bills less its credit come to {format_cents(history.closing.balance)}"
                f", but its balance is {format_cents(ledger.get(pk, 0))}."
            )
            yield Finding(Check.RECEIVABLES, text, pk)


def malformed_entries() -> Iterator[Finding]:
    """An entry holds both its sides, so the ledger balances if both are in the chart."""
    in_the_chart = Q(debit__in=Book.values, credit__in=Book.values, cents__gt=0)
    loose = [Book.CASH, Book.UNMATCHED]
    mirrors = Q(
        debit=F("reverses__credit"),
        credit=F("reverses__debit"),
        cents=F("reverses__cents"),
        source=F("reverses__source"),
        posted_on__gte=F("reverses__posted_on"),
    )
    for wrong, why in (
        (~in_the_chart, "is not a positive amount between two books, so the ledger cannot balance"),
        (Q(account=None) & ~Q(debit__in=loose, credit__in=loose), "belongs to no account"),
        (Q(reverses__isnull=False) & ~mirrors, "does not mirror the entry that it reverses"),
    ):
        for entry in Entry.objects.filter(wrong).iterator():
            text = f"Entry {entry.pk} ({entry.memo}, {format_cents(entry.cents)}) {why}."
            yield Finding(Check.LEDGER, text, entry.account_id)


def unmatched_money() -> Iterator[Finding]:
    entries = Entry.objects.filter(Q(debit=Book.UNMATCHED) | Q(credit=Book.UNMATCHED)).order_by()
    nets = entries.values_list("source").annotate(net=net_debit(Book.UNMATCHED)).exclude(net=0)
    held = {source: -int(net) for source, net in nets}
    waiting = {p.source: p.cents for p in Payment.objects.filter(state=Payment.State.UNMATCHED)}
    for source in sorted({*held, *waiting}):
        if held.get(source) != waiting.get(source):
            text = (
                f"The unmatched queue has {format_cents(waiting.get(source, 0))} for “{source}”, "
                f"but the ledger has {format_cents(held.get(source, 0))}."
            )
            yield Finding(Check.LEDGER, text)
