"""Recording a payment."""

from datetime import date

from django.db import transaction

from billing.ledger.models import Book, Entry
from billing.ledger.posting import post
from billing.payments.models import Payment
from common import audit, clock
from common.actors import Actor
from common.errors import Refusal
from common.money import format_cents
from common.validation import save_valid
from orders.customers.changes import lock_account
from orders.customers.models import Account


@transaction.atomic
def record_payment(
    *,
    actor: Actor,
    account: Account,
    cents: int,
    received_on: date,
    method: str = Payment.Method.CHEQUE,
    reference: str = "",
) -> Payment:
    if cents <= 0:
        raise Refusal("A payment must be more than $0.00.")
    if received_on > clock.today():
        raise Refusal("A payment cannot be dated in the future.")
    lock_account(account.pk)
    payment = save_valid(
        Payment(
            account=account,
            received_on=received_on,
            cents=cents,
            method=method,
            reference=reference,
        )
    )
    post(
        actor=actor,
        account_id=account.pk,
        day=received_on,
        kind=Entry.Kind.PAYMENT,
        debit=Book.CASH,
        credit=Book.RECEIVABLE,
        cents=cents,
        memo=str(payment),
        source=payment.source,
    )
    summary = f"{payment}: {format_cents(cents)}"
    audit.record(actor, "payment.recorded", summary, subject=payment, account_id=account.pk)
    return payment
