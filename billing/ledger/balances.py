"""Balances, summed from the ledger."""

from collections.abc import Iterable

from django.db.models import Case, F, Sum, When

from billing.ledger.models import Book, Entry


def net_debit(book: str) -> Sum:
    """An aggregate over entries: cents debited less cents credited to a book."""
    return Sum(
        Case(When(debit=book, then=F("cents")), When(credit=book, then=-F("cents"))), default=0
    )


def balances(account_ids: Iterable[int], book: str = Book.RECEIVABLE) -> dict[int, int]:
    """Each account's net debit in a book. An account with no entries is left out."""
    entries = Entry.objects.filter(account__in=list(account_ids)).order_by()
    rows = entries.values_list("account_id").annotate(net=net_debit(book))
    return {account_id: int(net) for account_id, net in rows}


def balance(account_id: int) -> int:
    """What the customer owes, in cents; negative for a credit. A deposit is not counted."""
    return balances([account_id]).get(account_id, 0)
