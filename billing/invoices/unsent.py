"""Bills that are on the ledger, but that their customer has never been sent."""

from billing.invoices.models import CreditNote, Invoice
from billing.ledger.balances import net_debit
from billing.ledger.models import Book, Entry


def unsent_sources(account_id: int) -> set[str]:
    """The ledger's names for those bills, void ones included, and for credit notes on them."""
    bills = list(Invoice.objects.filter(account=account_id, released_at=None).only("pk"))
    notes = CreditNote.objects.filter(invoice__in=bills).only("pk")
    return {bill.source for bill in bills} | {note.source for note in notes}


def released_balance(account_id: int) -> int:
    """The balance that a customer is told, in cents; negative for a credit."""
    seen = Entry.objects.filter(account=account_id).exclude(source__in=unsent_sources(account_id))
    return int(seen.aggregate(net=net_debit(Book.RECEIVABLE))["net"])
