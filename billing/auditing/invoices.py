"""Each bill against its own lines and the bill before it, and the series of numbers."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise

from django.db.models import Count, F, Max, Q, Sum

from billing.auditing.findings import Check, Finding
from billing.invoices.models import CreditLine, CreditNote, Invoice, InvoiceLine
from billing.ledger.models import Book, Entry
from common.models import Counter
from common.money import format_cents
from tariffs.kinds import Total
from tariffs.models import Company


def invoice_totals(account_ids: Sequence[int]) -> Iterator[Finding]:
    lines = InvoiceLine.objects.filter(invoice__account__in=account_ids).order_by()
    rows = lines.values_list("invoice", "total").annotate(Sum("cents"))
    sums = {(pk, total): int(cents) for pk, total, cents in rows}
    activity = _activity(account_ids)
    last: dict[int, Invoice] = {}
    for bill in Invoice.objects.filter(account__in=account_ids).defer("copy").reverse():
        figures = [
            (total.label, getattr(bill, total), "its lines come to", sums.get((bill.pk, total), 0))
            for total in Total
        ]
        if not bill.voided_on:
            before = last.get(bill.account_id)
            carried, seen = (before.amount_due, before.last_entry_id) if before else (0, 0)
            ids, amounts = activity[bill.account_id]
            moved = sum(amounts[bisect_right(ids, seen) : bisect_right(ids, bill.last_entry_id)])
            figures += [
                ("Previous balance", bill.previous_balance, "the bill before left", carried),
                ("Payments and credits", bill.activity, "the ledger has", moved),
            ]
            last[bill.account_id] = bill
        for label, shown, source, found in figures:
            if shown != found:
                text = (
                    f"{bill} shows {format_cents(shown)} as “{label}”, "
                    f"but {source} {format_cents(found)}."
                )
                yield Finding(Check.INVOICES, text, bill.account_id)


def _activity(account_ids: Sequence[int]) -> dict[int | None, tuple[list[int], list[int]]]:
    """The ids and amounts of what moved each balance, other than bills and their voids."""
    entries = Entry.objects.filter(
        Q(debit=Book.RECEIVABLE) | Q(credit=Book.RECEIVABLE), account__in=account_ids
    ).exclude(kind__in=[Entry.Kind.INVOICE, Entry.Kind.VOID])
    activity: dict[int | None, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for pk, account_id, debit, cents in entries.values_list("pk", "account", "debit", "cents"):
        activity[account_id][0].append(pk)
        activity[account_id][1].append(cents if debit == Book.RECEIVABLE else -cents)
    return activity


def credit_totals(account_ids: Sequence[int]) -> Iterator[Finding]:
    notes = CreditNote.objects.filter(invoice__account__in=account_ids).select_related("invoice")
    for note in notes.annotate(lined=Sum("lines__cents", default=0)):
        if note.cents != note.lined:
            text = (
                f"{note} is for {format_cents(note.cents)}, "
                f"but its lines come to {format_cents(int(note.lined))}."
            )
            yield Finding(Check.INVOICES, text, note.invoice.account_id)
        if note.invoice.voided_on and not note.reversed_on:
            text = f"{note} still stands, though {note.invoice.number} is void."
            yield Finding(Check.INVOICES, text, note.invoice.account_id)
    for _, account_id, number, description, charged, credited in (
        CreditLine.objects.filter(note__invoice__account__in=account_ids, note__reversed_on=None)
        .values_list(
            "line",
            "line__invoice__account",
            "line__invoice__number",
            "line__description",
            "line__cents",
        )
        .annotate(credited=Sum("cents"))
        .filter(credited__gt=F("line__cents"))
    ):
        text = (
            f"“{description}” on {number} charged {format_cents(charged)}, "
            f"but {format_cents(int(credited))} of it is credited."
        )
        yield Finding(Check.INVOICES, text, account_id)


def numbering() -> Iterator[Finding]:
    for company in Company.objects.all():
        bills = Invoice.objects.filter(company=company)
        found = bills.aggregate(count=Count("pk"), last=Max("sequence", default=0))
        counter = Counter.objects.filter(name=f"invoice:{company.code}").first()
        issued = counter.last if counter else 0
        if found["last"] > issued:
            text = f"{company} has a bill numbered {found['last']}, but gave out only {issued}."
            yield Finding(Check.INVOICES, text)
        if found["count"] == found["last"] == issued:
            continue
        sequences = bills.order_by("sequence").values_list("sequence", flat=True).iterator()
        for before, after in pairwise(chain([0], sequences, [issued + 1])):
            if after - before > 1:
                gap = f"{before + 1}" + (f" to {after - 1}" if after - before > 2 else "")
                yield Finding(Check.INVOICES, f"{company} has no bill numbered {gap}.")
