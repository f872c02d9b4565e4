"""Reading a batch of accounts' receivables from the ledger, in a fixed number of queries.

An entry that has been reversed is left out, with its reversal. So a returned payment reopens the
debt with its first dates, and a voided bill frees the credit that it used.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import date
from itertools import accumulate
from typing import Any

from django.db.models import BigIntegerField, Case, Count, F, Q, QuerySet, Sum, When

from billing.invoices.models import CreditLine, InvoiceLine
from billing.ledger.models import Book, Entry
from billing.receivables.allocating import Movement, replay
from billing.receivables.positions import History, Position
from common import clock
from common.bulk import Among
from common.periods import DAY
from common.prepared import prepared
from orders.customers.models import Account
from orders.inventory.models import Service
from tariffs.catalogues import load_catalogue
from tariffs.pricing.catalogue import Catalogue, remembered

Documents = list[tuple[str, Movement]]
"""Movements, each with its ledger source."""


def load_positions(account_ids: Iterable[int], as_of: date | None = None) -> dict[int, Position]:
    """Each account at the end of a day, today by default. One query if none owes anything."""
    day = as_of or clock.today()
    histories = load_histories(account_ids, since=day + DAY, as_of=day)
    return {account_id: history.closing for account_id, history in histories.items()}


def position_of(account_id: int, as_of: date | None = None) -> Position:
    return load_positions([account_id], as_of)[account_id]


def position_without(account_id: int, sources: Collection[str]) -> Position:
    """After all its entries, whatever their dates, as if those of `sources` were never posted."""
    histories = load_histories([account_id], since=date.max, as_of=date.max - DAY, without=sources)
    return histories[account_id].closing


def load_histories(
    account_ids: Iterable[int], *, since: date, as_of: date, without: Collection[str] = ()
) -> dict[int, History]:
    """Each account from `since` through `as_of`, as it is known on `as_of`."""
    ids = list(account_ids)
    credits = {} if without else _credit_of_settled_accounts(ids, since, as_of)
    unsettled = [pk for pk in ids if pk not in credits]
    settled = list(credits) if since <= as_of else []
    documents = _documents(
        _entries(unsettled, settled, since, as_of) if unsettled or settled else []
    )
    for pk in unsettled:
        kept = [pair for pair in documents[pk] if pair[0] not in without]
        credits[pk], documents[pk] = _after_last_settled(kept, since)
    details = _details([source for own in documents.values() for source, _ in own])
    local_first = _local_first_spans([pk for pk, own in documents.items() if own])
    return {
        pk: replay(
            (_detailed(movement, details.get(source)) for source, movement in documents[pk]),
            since=since,
            credit=credits[pk],
            local_first=local_first[pk],
        )
        for pk in ids
    }


def _credit_of_settled_accounts(ids: list[int], since: date, as_of: date) -> dict[int, int]:
    """Those that owed nothing before `since`, whose earlier entries need not be read."""
    credits = dict.fromkeys(ids, 0)
    for pk, net, reversals in _totals_before(ids, since, as_of) if ids else ():
        if net > 0 or reversals:
            del credits[pk]
        else:
            credits[pk] = -int(net)
    return credits


@prepared
def _totals_before(ids: list[int], since: date, as_of: date) -> QuerySet[Entry, Any]:
    before = Sum(
        Case(
            When(posted_on__gte=since, then=0),
            When(debit=Book.RECEIVABLE, then=F("cents")),
            When(credit=Book.RECEIVABLE, then=-F("cents")),
            output_field=BigIntegerField(),
        ),
        default=0,
    )
    return (
        Entry.objects.filter(Among("account_id", ids), posted_on__lte=as_of)
        .order_by()
        .values_list("account_id")
        .annotate(net=before, reversals=Count("reverses", filter=Q(posted_on__gte=since)))
    )


@prepared
def _entries(
    unsettled: list[int], settled: list[int], since: date, as_of: date
) -> QuerySet[Entry, Any]:
    return Entry.objects.filter(
        Q(Among("account_id", unsettled)) | Q(Among("account_id", settled), posted_on__gte=since),
        Q(debit=Book.RECEIVABLE) | Q(credit=Book.RECEIVABLE),
        posted_on__lte=as_of,
    ).values_list(
        "id", "reverses", "account", "posted_on", "kind", "debit", "cents", "memo", "source"
    )


def _documents(rows: Iterable[Any]) -> dict[int, Documents]:
    standing: dict[int, list[Any]] = {}
    for pk, reverses, *row in rows:
        if reverses is None or standing.pop(reverses, None) is None:
            standing[pk] = row
    # A bill or credit note has an entry for each book that it touches.
    merged: dict[int, dict[tuple[str, str, date], Movement]] = defaultdict(dict)
    for account_id, day, kind, debit, cents, memo, source in standing.values():
        own = merged[account_id]
        so_far = own[source, kind, day].cents if (source, kind, day) in own else 0
        signed = cents if debit == Book.RECEIVABLE else -cents
        own[source, kind, day] = Movement(day, kind, so_far + signed, memo)
    documents: dict[int, Documents] = defaultdict(list)
    for account_id, own in merged.items():
        pairs = ((key[0], movement) for key, movement in own.items())
        documents[account_id] = sorted(pairs, key=lambda pair: pair[1].day)
    return documents


def _after_last_settled(documents: Documents, since: date) -> tuple[int, Documents]:
    """The credit when nothing was last owed before `since`, and all that followed."""
    credit = start = 0
    balances = accumulate(movement.cents for _, movement in documents)
    for index, balance in enumerate(balances):
        if balance <= 0 and documents[index][1].day < since:
            credit, start = -balance, index + 1
    return credit, documents[start:]


Detail = tuple[int, str, date, date, dict[str, int]]
"""A bill's id, number, date and due date, and the cents by basket of it or of a credit on it."""


def _details(sources: Collection[str]) -> dict[str, Detail]:
    def ids(prefix: str) -> list[int]:
        return [int(each.removeprefix(prefix)) for each in sources if each.startswith(prefix)]

    details: dict[str, Detail] = {}
    for prefix, baskets in (("invoice", _billed_baskets), ("credit", _credited_baskets)):
        wanted = ids(f"{prefix}:")
        for pk, invoice_id, number, dated, due_on, basket, cents in (
            baskets(wanted) if wanted else ()
        ):
            detail = details.setdefault(f"{prefix}:{pk}", (invoice_id, number, dated, due_on, {}))
            detail[4][basket] = int(cents)
    return details


_BILL = ("invoice", "invoice__number", "invoice__bill_date", "invoice__due_on", "basket")


@prepared
def _billed_baskets(invoice_ids: list[int]) -> QuerySet[InvoiceLine, Any]:
    lines = InvoiceLine.objects.filter(Among("invoice_id", invoice_ids)).order_by()
    return lines.values_list("invoice", *_BILL).annotate(sum=Sum("cents"))


@prepared
def _credited_baskets(note_ids: list[int]) -> QuerySet[CreditLine, Any]:
    lines = CreditLine.objects.filter(Among("note_id", note_ids)).order_by()
    columns = (f"line__{name}" for name in _BILL)
    return lines.values_list("note", *columns).annotate(sum=Sum("cents"))


def _detailed(movement: Movement, detail: Detail | None) -> Movement:
    if detail is None or movement.kind not in (Entry.Kind.INVOICE, Entry.Kind.CREDIT):
        return movement
    invoice_id, number, dated, due_on, baskets = detail
    return movement._replace(
        invoice_id=invoice_id,
        label=number,
        bill_date=dated,
        due_on=due_on,
        baskets=dict(sorted(baskets.items())),
    )


def _local_first_spans(ids: list[int]) -> dict[int, list[tuple[date, date]]]:
    spans = defaultdict(list)
    for tariff_id in _tariff_ids(ids) if ids else ():
        if codes := _paid_first(load_catalogue(tariff_id)):
            flagged = Service.objects.filter(
                Among("account_id", ids), account__tariff=tariff_id, item_code__in=codes
            )
            for pk, first, last in flagged.values_list("account", "starts_on", "ends_on"):
                spans[pk].append((first, last or date.max))
    return spans


@prepared
def _tariff_ids(account_ids: list[int]) -> QuerySet[Account, int]:
    accounts = Account.objects.filter(Among("id", account_ids)).order_by()
    return accounts.values_list("tariff", flat=True).distinct()


@remembered
def _paid_first(catalogue: Catalogue) -> set[str]:
    items = (item for filing in catalogue.filings for item in filing.items)
    return {item.code for item in items if item.local_paid_first}
