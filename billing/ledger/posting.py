"""Writing to the ledger. Callers hold the account's lock, which keeps its entries in order."""

from collections.abc import Iterable
from datetime import date

from billing.ledger.models import Book, Entry
from common.actors import Actor
from tariffs.kinds import Basket, Total

REVENUE: dict[str, Book] = {
    Basket.LOCAL: Book.LOCAL_REVENUE,
    Basket.TOLL: Book.TOLL_REVENUE,
    Basket.ACCESS: Book.ACCESS_REVENUE,
    Basket.NON_TELECOM: Book.NON_TELECOM_REVENUE,
    Basket.SURCHARGE: Book.SURCHARGE_REVENUE,
    Basket.EMERGENCY: Book.SURCHARGE_REVENUE,
    Basket.LATE: Book.LATE_REVENUE,
    Basket.OTHER: Book.OTHER_REVENUE,
}


def book_for(total: str, basket: str, is_tax: bool) -> Book:
    """The book that a bill line is credited to."""
    if is_tax:
        return Book.TAXES
    if total == Total.ADJUSTMENTS and basket == Basket.OTHER:
        return Book.ADJUSTMENTS
    return REVENUE[basket]


def post(
    *,
    actor: Actor,
    account_id: int | None,
    day: date,
    kind: Entry.Kind,
    debit: Book,
    credit: Book,
    cents: int,
    memo: str,
    source: str,
) -> Entry:
    """Post an amount; a negative one swaps the sides."""
    if cents < 0:
        debit, credit = credit, debit
    return Entry.objects.create(
        account_id=account_id,
        posted_on=day,
        kind=kind,
        debit=debit,
        credit=credit,
        cents=abs(cents),
        memo=memo[:200],
        source=source,
        posted_by=actor.name,
    )


def reverse(
    entries: Iterable[Entry], *, actor: Actor, day: date, kind: Entry.Kind, memo: str
) -> list[Entry]:
    """Undo entries with linked ones. The database lets each be reversed only once."""
    return Entry.objects.bulk_create(
        Entry(
            account_id=entry.account_id,
            posted_on=day,
            kind=kind,
            debit=entry.credit,
            credit=entry.debit,
            cents=entry.cents,
            memo=memo[:200],
            source=entry.source,
            reverses=entry,
            posted_by=actor.name,
        )
        for entry in entries
    )
