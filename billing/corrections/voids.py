"""Voiding a bill. Whatever it billed is due again, so the next run bills it afresh."""

from django.db import transaction
from django.db.models import Min

from billing.corrections.credits import reverse_credit
from billing.corrections.models import ApprovalRequest
from billing.corrections.reversing import required_reason, reverse_document
from billing.corrections.writeoffs import recover_if_closed
from billing.invoices.models import Invoice
from billing.ledger.models import Entry
from billing.payments.mail import tell_customer
from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.money import format_cents
from common.periods import format_day
from orders.customers.changes import lock_account, note_change


def why_not_voidable(invoice: Invoice) -> str:
    """Empty if the bill can be voided."""
    if invoice.voided_on:
        return f"{invoice} is already void."
    later = Invoice.objects.standing().filter(
        account=invoice.account_id, bill_date__gt=invoice.bill_date
    )
    if number := later.values_list("number", flat=True).first():
        return f"Only the latest bill can be voided, and {number} is later. Credit this one."
    return ""


@transaction.atomic
def void_invoice(*, actor: Actor, invoice: Invoice, reason: str) -> Invoice:
    actor.require(Permission.KEEP_BOOKS)
    reason = required_reason(reason)
    account = lock_account(invoice.account_id)
    invoice.refresh_from_db()
    if obstacle := why_not_voidable(invoice):
        raise Refusal(obstacle)
    memo = f"{invoice} voided"
    for note in invoice.credit_notes.filter(reversed_on=None):
        reverse_credit(actor=actor, note=note, reason=f"{memo}.")
    account.approval_requests.filter(invoice=invoice, state=ApprovalRequest.State.WAITING).update(
        state=ApprovalRequest.State.DECLINED, decided_by=actor.name, answer=f"{memo}."
    )
    reverse_document(invoice.source, account.pk, actor=actor, kind=Entry.Kind.VOID, memo=memo)
    invoice.voided_on = clock.today()
    invoice.save(update_fields=["voided_on"])
    earliest = invoice.lines.aggregate(first=Min("period", default=invoice.bill_date))["first"]
    note_change([account.pk], min(earliest, invoice.bill_date))
    summary = f"{memo}: {format_cents(invoice.new_charges)}. {reason}"
    audit.record(actor, "invoice.voided", summary, subject=invoice, account_id=account.pk)
    recover_if_closed(account, actor)
    if invoice.released_at:
        tell_customer(
            account,
            key=f"void:{invoice.pk}",
            subject=f"Bill {invoice.number} has been withdrawn",
            paragraphs=[
                f"Please disregard bill {invoice.number} of {format_day(invoice.bill_date)}. "
                "Any charges that are due will be on a new bill, and anything that you have "
                "paid counts toward it."
            ],
        )
    return invoice
