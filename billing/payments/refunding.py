"""Paying a credit balance back."""

from django.db import transaction
from django.db.models import Sum

from billing.corrections.reversing import required_reason, reverse_document
from billing.corrections.writeoffs import written_off
from billing.ledger.balances import balance
from billing.ledger.models import Book, Entry
from billing.ledger.posting import post
from billing.payments.mail import tell_customer
from billing.payments.models import Payment, Refund
from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.money import format_cents
from common.validation import save_valid
from orders.customers.changes import lock_account
from orders.customers.models import Account
from orders.workflow.models import Order

CLOSED = (Order.State.COMPLETED, Order.State.REJECTED, Order.State.CANCELLED)


def refundable(account: Account) -> tuple[int, str]:
    """The most that can be refunded, and a sentence that says why."""
    credit = max(0, -balance(account.pk))
    advances = account.orders.exclude(state__in=CLOSED).aggregate(
        sum=Sum("advance_received_cents", default=0)
    )
    kept = {
        "paid in advance for open orders": int(advances["sum"]),
        "written off and not recovered": written_off(account.pk),
    }
    less = "".join(f", less {format_cents(cents)} {why}" for why, cents in kept.items() if cents)
    return (
        max(0, credit - sum(kept.values())),
        f"The credit balance is {format_cents(credit)}{less}.",
    )


@transaction.atomic
def refund_credit(
    *,
    actor: Actor,
    account: Account,
    cents: int,
    method: str = Payment.Method.CHEQUE,
    reference: str = "",
) -> Refund:
    """Record a refund. The money itself is sent from the company's bank."""
    actor.require(Permission.KEEP_BOOKS)
    if cents <= 0:
        raise Refusal("A refund must be more than $0.00.")
    lock_account(account.pk)
    most, why = refundable(account)
    if cents > most:
        raise Refusal(f"At most {format_cents(most)} can be refunded. {why}")
    refund = save_valid(
        Refund(
            account=account, paid_on=clock.today(), cents=cents, method=method, reference=reference
        )
    )
    post(
        actor=actor,
        account_id=account.pk,
        day=refund.paid_on,
        kind=Entry.Kind.REFUND,
        debit=Book.RECEIVABLE,
        credit=Book.CASH,
        cents=cents,
        memo=str(refund),
        source=refund.source,
    )
    summary = f"{refund}: {format_cents(cents)}"
    audit.record(actor, "refund.paid", summary, subject=refund, account_id=account.pk)
    tell_customer(
        account,
        key=refund.source,
        subject=f"We are refunding {format_cents(cents)}",
        paragraphs=[f"We are paying back {format_cents(cents)} of the credit on your account."],
        facts=[("Paid by", f"{refund.get_method_display()} {reference}".strip())],
    )
    return refund


@transaction.atomic
def reverse_refund(*, actor: Actor, refund: Refund, reason: str) -> Refund:
    """For a refund that was never sent or never cashed. The credit comes back."""
    actor.require(Permission.KEEP_BOOKS)
    reason = required_reason(reason)
    lock_account(refund.account_id)
    refund.refresh_from_db()
    if refund.reversed_on:
        raise Refusal("This refund has already been reversed.")
    refund.reversed_on = clock.today()
    refund.save(update_fields=["reversed_on"])
    reverse_document(refund.source, refund.account_id, actor=actor, memo=f"{refund} reversed")
    summary = f"{refund} reversed: {format_cents(refund.cents)}. {reason}"
    audit.record(actor, "refund.reversed", summary, subject=refund, account_id=refund.account_id)
    return refund
