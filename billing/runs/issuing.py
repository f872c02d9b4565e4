"""Turning drafts into invoices and ledger entries. The accounts are locked."""

from collections import Counter as Tally
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import timedelta
from typing import Any

from django.db.models import Max, Q

from billing.invoices.models import Invoice, InvoiceLine
from billing.ledger.models import Book, Entry
from billing.ledger.posting import book_for
from billing.runs.calculating import Draft
from billing.runs.notices import notices_for
from common import clock
from common.actors import Actor
from common.bulk import Among
from common.database import insert_models, insert_rows
from common.models import Counter
from orders.customers.models import Account
from tariffs.models import Tariff
from tariffs.pricing.charges import Charge

ENTRY_COLUMNS = "account_id posted_on kind debit credit cents memo source posted_by".split()  # noqa: SIM905


def issue(drafts: Sequence[Draft], actor: Actor) -> dict[int, Invoice]:
    """Issue a bill to each account that has something to be told. Returns them by account id."""
    activity = _activity_since_last_bill(drafts)
    drafts = [draft for draft in drafts if _needs_bill(draft, activity[draft.case.account.pk])]
    if not drafts:
        return {}
    tariffs = Tariff.objects.select_related("company").in_bulk()
    invoices = [
        _invoice(draft, tariffs[draft.case.account.tariff_id], activity[draft.case.account.pk])
        for draft in drafts
    ]
    notices = notices_for(drafts)
    for invoice in invoices:
        invoice.copy["notices"] = notices[invoice.account_id]
    _mark_reissued(invoices)
    by_account = {invoice.account_id: invoice for invoice in invoices}
    rechecked = Account.objects.filter(Among("id", by_account), recheck_from__isnull=False)
    rechecked.update(recheck_from=None)
    # Batches take turns from here to the commit, so that invoice numbers have no gaps.
    _number(invoices)
    insert_models(invoices)
    pairs = list(zip(invoices, drafts, strict=True))
    insert_rows(
        InvoiceLine,
        ("invoice_id", *Charge._fields),
        ((invoice.pk, *line) for invoice, draft in pairs for line in draft.lines),
        typed=True,
    )
    insert_rows(
        Entry,
        ENTRY_COLUMNS,
        (row for invoice, draft in pairs for row in _entries(invoice, draft.lines, actor)),
    )
    return by_account


def _activity_since_last_bill(drafts: Sequence[Draft]) -> dict[int, list[Entry]]:
    """What moved each balance, other than bills: a voided bill and its void cancel out."""
    seen = {
        draft.case.account.pk: draft.case.last_bill.last_entry_id if draft.case.last_bill else 0
        for draft in drafts
    }
    entries = Entry.objects.filter(
        Among("account_id", seen),
        Q(debit=Book.RECEIVABLE) | Q(credit=Book.RECEIVABLE),
        pk__gt=min(seen.values(), default=0),
    ).exclude(kind__in=[Entry.Kind.INVOICE, Entry.Kind.VOID])
    # One new account takes the bound down to nothing, so only the ids are read at first.
    new = [pk for pk, owner in entries.values_list("pk", "account_id") if pk > seen[owner]]
    activity = defaultdict(list)
    for entry in Entry.objects.filter(Among("id", new)):
        activity[entry.account_id or 0].append(entry)
    return activity


def _needs_bill(draft: Draft, activity: list[Entry]) -> bool:
    case = draft.case
    if draft.lines or any(held.in_service(case.bill_date) for held in case.holdings.subscriptions):
        return True
    owed = case.last_bill.amount_due if case.last_bill else 0
    moved = sum(entry.effect_on(Book.RECEIVABLE) for entry in activity)
    applied = any(entry.kind == Entry.Kind.DEPOSIT_APPLIED for entry in activity)
    return owed + moved > 0 or applied


def _invoice(draft: Draft, tariff: Tariff, activity: list[Entry]) -> Invoice:
    case, last_bill = draft.case, draft.case.last_bill
    previous_balance = last_bill.amount_due if last_bill else 0
    moved = sum(entry.effect_on(Book.RECEIVABLE) for entry in activity)
    due_days = case.catalogue.on(case.bill_date).billing.due_days
    return Invoice(
        account_id=case.account.pk,
        company=tariff.company,
        bill_date=case.bill_date,
        due_on=case.bill_date + timedelta(days=due_days),
        previous_balance=previous_balance,
        activity=moved,
        **draft.totals,
        new_charges=draft.new_charges,
        amount_due=previous_balance + moved + draft.new_charges,
        last_entry_id=activity[-1].pk if activity else last_bill.last_entry_id if last_bill else 0,
        filing_serial=case.catalogue.serial,
        copy=_copy(draft, tariff, activity),
        issued_at=clock.now(),
    )


def _copy(draft: Draft, tariff: Tariff, activity: list[Entry]) -> dict[str, Any]:
    account, company = draft.case.account, tariff.company
    return {
        "account": {
            "number": account.number,
            "name": account.name,
            "address": account.billing_address,
            "class": account.customer_class,
            "delivery": account.delivery,
        },
        "company": {
            "name": company.name,
            "address": company.address,
            "remittance_address": company.remittance_address,
            "support_phone": company.support_phone,
            "support_email": company.support_email,
            "logo": company.logo.name or "",
            "offers_third_party_blocking": company.offers_third_party_blocking,
        },
        "tariff": {"name": tariff.name, "commission": tariff.commission},
        "locations": {str(place.id): place.label for place in draft.case.holdings.places.values()},
        "activity": [
            {
                "date": entry.posted_on.isoformat(),
                "memo": entry.memo,
                "cents": entry.effect_on(Book.RECEIVABLE),
            }
            for entry in activity
        ],
    }


def _mark_reissued(invoices: Sequence[Invoice]) -> None:
    by_account = {invoice.account_id: invoice for invoice in invoices}
    voided = Invoice.objects.filter(
        Among("account_id", by_account), voided_on__gt=invoices[0].bill_date
    )
    for account_id, day in voided.order_by().values_list("account").annotate(Max("voided_on")):
        by_account[account_id].reissued_on = day


def _number(invoices: Sequence[Invoice]) -> None:
    for company_id in sorted({invoice.company_id for invoice in invoices}):
        own = [invoice for invoice in invoices if invoice.company_id == company_id]
        sequences = Counter.take(f"invoice:{own[0].company.code}", len(own))
        for invoice, sequence in zip(own, sequences, strict=True):
            invoice.sequence = sequence
            invoice.number = f"{invoice.company.invoice_prefix}-{sequence:07d}"


def _entries(invoice: Invoice, lines: Sequence[Charge], actor: Actor) -> Iterator[tuple[Any, ...]]:
    books: Tally[str] = Tally()
    for line in lines:
        books[book_for(line.total, line.basket, line.is_tax)] += line.cents
    for book, cents in books.items():
        if cents:
            sides = (Book.RECEIVABLE, book) if cents > 0 else (book, Book.RECEIVABLE)
            yield (
                invoice.account_id,
                invoice.posted_on,
                Entry.Kind.INVOICE,
                *sides,
                abs(cents),
                str(invoice),
                invoice.source,
                actor.name,
            )
