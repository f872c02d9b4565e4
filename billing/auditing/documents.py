"""What each document should have done to the books, worked out without the ledger."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date

from django.db.models import Sum

from billing.corrections.models import WriteOff
from billing.deposits.models import Deposit
from billing.invoices.models import CreditLine, CreditNote, Invoice, InvoiceLine
from billing.ledger.models import Book
from billing.ledger.posting import book_for
from billing.payments.models import Payment, Refund


@dataclass
class Document:
    account_id: int | None
    source: str
    name: str
    stands: bool = True
    """If not, its entries and their reversals cancel out."""
    dated: date | None = None
    """The day of its first entries, where that is fixed."""
    debits: Counter[str] = field(default_factory=Counter)

    def move(self, debit: str, credit: str, cents: int) -> "Document":
        self.debits[debit] += cents
        self.debits[credit] -= cents
        return self


def documents_of(account_ids: Sequence[int]) -> Iterator[Document]:
    yield from _bills(account_ids)
    yield from _credit_notes(account_ids)
    for payment in Payment.objects.filter(account__in=account_ids):
        name = f"{payment} of {payment.received_on}"
        document = Document(payment.account_id, payment.source, name, payment.stands)
        document.dated = payment.received_on
        yield document.move(Book.CASH, Book.RECEIVABLE, payment.cents)
    for refund in Refund.objects.filter(account__in=account_ids):
        name, stands = f"{refund} of {refund.paid_on}", not refund.reversed_on
        document = Document(refund.account_id, refund.source, name, stands, refund.paid_on)
        yield document.move(Book.RECEIVABLE, Book.CASH, refund.cents)
    for debt in WriteOff.objects.filter(account__in=account_ids):
        document = Document(debt.account_id, debt.source, str(debt))
        yield document.move(Book.BAD_DEBT, Book.RECEIVABLE, debt.cents - debt.recovered_cents)
    yield from map(_deposit, Deposit.objects.filter(account__in=account_ids))


def _bills(account_ids: Sequence[int]) -> Iterator[Document]:
    found = Invoice.objects.filter(account__in=account_ids).defer("copy")
    bills = {
        bill.pk: Document(
            bill.account_id, bill.source, str(bill), not bill.voided_on, bill.posted_on
        )
        for bill in found
    }
    lines = InvoiceLine.objects.filter(invoice__account__in=account_ids).order_by()
    sums = lines.values_list("invoice", "total", "basket", "is_tax").annotate(Sum("cents"))
    for pk, total, basket, is_tax, cents in sums:
        bills[pk].move(Book.RECEIVABLE, book_for(total, basket, is_tax), int(cents))
    return iter(bills.values())


def _credit_notes(account_ids: Sequence[int]) -> Iterator[Document]:
    found = CreditNote.objects.filter(invoice__account__in=account_ids).select_related("invoice")
    notes = {
        note.pk: Document(
            note.invoice.account_id,
            note.source,
            str(note),
            not note.reversed_on,
            max(note.issued_on, note.invoice.bill_date),
        )
        for note in found
    }
    for pk, total, basket, is_tax, cents in CreditLine.objects.filter(
        note__invoice__account__in=account_ids
    ).values_list("note", "line__total", "line__basket", "line__is_tax", "cents"):
        notes[pk].move(book_for(total, basket, is_tax), Book.RECEIVABLE, cents)
    return iter(notes.values())


def _deposit(deposit: Deposit) -> Document:
    stands = deposit.state != Deposit.State.REVERSED
    document = Document(deposit.account_id, deposit.source, str(deposit), stands)
    if deposit.state == Deposit.State.REFUNDED:
        return document.move(Book.ADJUSTMENTS, Book.CASH, deposit.refunded_interest_cents)
    rests_in = Book.DEPOSITS if deposit.is_held else Book.RECEIVABLE
    return document.move(Book.CASH, rests_in, deposit.cents)
