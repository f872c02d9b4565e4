"""Issuing and reversing credit notes."""

from collections import Counter
from datetime import timedelta

from django.db import transaction
from django.db.models import Min, Q, Sum

from billing.corrections.creditable import CreditRoom, Shares
from billing.corrections.models import CreditPolicy
from billing.corrections.reversing import required_reason, reverse_document
from billing.corrections.writeoffs import recover_if_closed
from billing.invoices.models import CreditLine, CreditNote, Invoice, InvoiceLine
from billing.ledger.models import Book, Entry
from billing.ledger.posting import book_for, post
from billing.payments.mail import tell_customer
from common import audit, clock
from common.actors import Actor, Permission
from common.errors import NotPermitted, Refusal
from common.money import format_cents
from orders.customers.changes import lock_account, note_change

COUNTED_TOGETHER = timedelta(days=30)


class NeedsApproval(NotPermitted):
    """The credit is in order, but too large for this actor."""


@transaction.atomic
def issue_credit(
    *, actor: Actor, invoice: Invoice, cents: int, reason: str, line: InvoiceLine | None = None
) -> CreditNote:
    """Credit `cents` of a line and the percentage taxes on it, or `cents` of the whole bill."""
    actor.require(Permission.POST_PAYMENTS)
    reason = required_reason(reason)
    account = lock_account(invoice.account_id)
    invoice.refresh_from_db(fields=["voided_on", "released_at"])
    if invoice.voided_on:
        raise Refusal(f"{invoice} is void, so there is nothing to credit.")
    shares = CreditRoom(invoice).share(cents, line)
    total = sum(shares.values())
    if not actor.can(Permission.APPROVE):
        _check_limit(invoice, total)
    note = CreditNote.objects.create(
        invoice=invoice, issued_on=clock.today(), issued_by=actor.name, cents=total, reason=reason
    )
    CreditLine.objects.bulk_create(
        CreditLine(note=note, line=each, cents=part) for each, part in shares.items()
    )
    _post(note, shares, actor)
    # The next bill gives back any tax on it that this bill does not show.
    note_change([account.pk], invoice.bill_date)
    summary = f"{note} on {invoice.number}: {format_cents(total)}. {reason}"
    audit.record(actor, "credit.issued", summary, subject=note, account_id=account.pk)
    recover_if_closed(account, actor)
    if invoice.released_at:
        tell_customer(
            account,
            key=note.source,
            subject=f"We have credited your account {format_cents(total)}",
            paragraphs=[f"{note} takes {format_cents(total)} off bill {invoice.number}."],
        )
    return note


def _check_limit(invoice: Invoice, cents: int) -> None:
    """Credits count together, so that a large one cannot be given in small parts."""
    limit = CreditPolicy.current().limit_cents
    earlier = CreditNote.objects.filter(
        Q(invoice=invoice) | Q(issued_on__gt=clock.today() - COUNTED_TOGETHER),
        invoice__account=invoice.account_id,
        reversed_on=None,
    ).aggregate(sum=Sum("cents", default=0))["sum"]
    if earlier + cents > limit:
        counted = f", counting {format_cents(int(earlier))} already given," if earlier else ""
        raise NeedsApproval(f"Credits over {format_cents(limit)}{counted} need a supervisor.")


def _post(note: CreditNote, shares: Shares, actor: Actor) -> None:
    books: Counter[Book] = Counter()
    for line, cents in shares.items():
        books[book_for(line.total, line.basket, line.is_tax)] += cents
    for book, cents in books.items():
        post(
            actor=actor,
            account_id=note.invoice.account_id,
            day=max(note.issued_on, note.invoice.bill_date),
            kind=Entry.Kind.CREDIT,
            debit=book,
            credit=Book.RECEIVABLE,
            cents=cents,
            memo=f"{note} on {note.invoice.number}",
            source=note.source,
        )


@transaction.atomic
def reverse_credit(*, actor: Actor, note: CreditNote, reason: str) -> CreditNote:
    actor.require(Permission.KEEP_BOOKS)
    reason = required_reason(reason)
    account = lock_account(note.invoice.account_id)
    note.refresh_from_db()
    if note.reversed_on:
        raise Refusal(f"{note} has already been reversed.")
    note.reversed_on = clock.today()
    note.save(update_fields=["reversed_on"])
    reverse_document(note.source, account.pk, actor=actor, memo=f"{note} reversed")
    # A correction that this credit held back is now due.
    note_change([account.pk], note.lines.aggregate(first=Min("line__period"))["first"])
    summary = f"{note} reversed: {format_cents(note.cents)}. {reason}"
    audit.record(actor, "credit.reversed", summary, subject=note, account_id=account.pk)
    return note


@transaction.atomic
def set_credit_limit(*, actor: Actor, cents: int) -> CreditPolicy:
    actor.require(Permission.APPROVE)
    if cents < 0:
        raise Refusal("The limit cannot be negative.")
    policy = CreditPolicy.current()
    changes = audit.assign(policy, limit_cents=cents)
    policy.save()
    summary = f"Credits over {format_cents(cents)} need a supervisor"
    audit.record(actor, "credit.limit_set", summary, subject=policy, changes=changes)
    return policy
