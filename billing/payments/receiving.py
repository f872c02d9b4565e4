"""Recording a payment, and putting it on the right account."""

from datetime import date

from django.db import transaction
from django.db.models import F
from django.db.models.functions import Greatest

from billing.corrections.reversing import required_reason, reverse_document, standing_entries
from billing.corrections.writeoffs import recover_if_closed
from billing.ledger.models import Book, Entry
from billing.ledger.posting import post
from billing.payments.mail import tell_customer
from billing.payments.models import Payment
from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.money import format_cents
from common.periods import format_day
from common.validation import save_valid
from orders.customers.changes import lock_account, lock_accounts
from orders.customers.models import Account
from orders.workflow.models import Order

MOST_CENTS = 99_999_999_99  # Also the most that an ACH entry can hold.


def check_payment(cents: int, received_on: date) -> None:
    if cents <= 0:
        raise Refusal("A payment must be more than $0.00.")
    if cents > MOST_CENTS:
        raise Refusal(f"A payment cannot be more than {format_cents(MOST_CENTS)}.")
    if received_on > clock.today():
        raise Refusal("A payment cannot be dated in the future.")


@transaction.atomic
def record_payment(
    *,
    actor: Actor,
    account: Account,
    cents: int,
    received_on: date,
    method: str = Payment.Method.CHEQUE,
    reference: str = "",
    order: Order | None = None,
) -> Payment:
    """With `order` it is an advance payment, which stays as credit until there is a bill."""
    check_payment(cents, received_on)
    lock_account(account.pk)
    if order:
        order.refresh_from_db()
        if order.account_id != account.pk:
            raise Refusal(f"{order} belongs to another account.")
        if not order.is_open:
            raise Refusal(f"{order} is no longer open. Record an ordinary payment instead.")
    payment = Payment(
        account=account,
        received_on=received_on,
        cents=cents,
        method=method,
        reference=" ".join(reference.split()),
        order=order,
    )
    post_payment(save_valid(payment), actor)
    return payment


def post_payment(payment: Payment, actor: Actor) -> None:
    """Post a saved payment to its locked account or, if it has none, to the unmatched book."""
    _post(payment, Book.CASH, actor)
    summary = f"{payment}: {format_cents(payment.cents)}"
    audit.record(actor, "payment.recorded", summary, subject=payment, account_id=payment.account_id)
    _credited(payment, actor)


@transaction.atomic
def match_payment(*, actor: Actor, payment: Payment, account: Account) -> Payment:
    """Take a payment from the unmatched queue. It counts from the day that it was received."""
    actor.require(Permission.POST_PAYMENTS)
    lock_payment(payment, also=account)
    if payment.state != Payment.State.UNMATCHED:
        raise Refusal("This payment is no longer waiting to be matched.")
    payment.account, payment.state, payment.reason = account, Payment.State.POSTED, ""
    payment.save()
    _post(payment, Book.UNMATCHED, actor)
    summary = f"{payment} matched: {format_cents(payment.cents)}"
    audit.record(actor, "payment.matched", summary, subject=payment, account_id=account.pk)
    _credited(payment, actor)
    return payment


@transaction.atomic
def move_payment(*, actor: Actor, payment: Payment, account: Account, reason: str) -> Payment:
    """Move a misapplied payment. Both accounts stand as if it had been right from the start."""
    actor.require(Permission.KEEP_BOOKS)
    reason = required_reason(reason)
    lock_payment(payment, also=account)
    wrong = payment.account
    if payment.state != Payment.State.POSTED or wrong is None:
        raise Refusal(f"This payment is {payment.get_state_display().lower()}, so it cannot move.")
    if wrong == account:
        raise Refusal("The payment is already on that account.")
    if hasattr(payment, "debit"):
        raise Refusal("An ACH debit stays on the account that authorized it.")
    came_from = Book(standing_entries(payment.source, wrong.pk).get().debit)
    memo = f"{payment} moved to another account"
    reverse_document(payment.source, wrong.pk, actor=actor, memo=memo, day=payment.received_on)
    count_advance(payment, -payment.cents)
    payment.account, payment.order = account, None
    payment.save()
    _post(payment, came_from, actor)
    for each, direction in ((wrong, "off"), (account, "onto")):
        summary = f"{payment} moved {direction} this account: {format_cents(payment.cents)}"
        audit.record(
            actor, "payment.moved", f"{summary}. {reason}", subject=payment, account_id=each.pk
        )
    _credited(payment, actor)
    return payment


def lock_payment(payment: Payment, *, also: Account | None = None) -> None:
    """Lock a payment's account, then the payment, and read it again."""
    rows = Payment.objects.filter(pk=payment.pk).values_list("account", flat=True)
    account_id = rows.get()
    lock_accounts(filter(None, [account_id, also.pk if also else None]))
    if rows.select_for_update(no_key=True).get() != account_id:
        raise Refusal("Somebody has just moved this payment. Look at it again.")
    payment.refresh_from_db()


def count_advance(payment: Payment, cents: int) -> None:
    if payment.order:
        received = Greatest(F("advance_received_cents") + cents, 0)
        Order.objects.filter(pk=payment.order.pk).update(advance_received_cents=received)
        payment.order.refresh_from_db()


def _post(payment: Payment, came_from: Book, actor: Actor) -> None:
    post(
        actor=actor,
        account_id=payment.account_id,
        day=payment.received_on,
        kind=Entry.Kind.PAYMENT,
        debit=came_from,
        credit=Book.RECEIVABLE if payment.account_id else Book.UNMATCHED,
        cents=payment.cents,
        memo=str(payment),
        source=payment.source,
    )


def _credited(payment: Payment, actor: Actor) -> None:
    if payment.account is None:
        return
    paragraphs = ["Thank you. Your payment has been credited to your account."]
    if payment.order:
        count_advance(payment, payment.cents)
        paragraphs.append(f"It is an advance on order {payment.order.number}, for its first bill.")
    else:
        recover_if_closed(payment.account, actor)
    tell_customer(
        payment.account,
        key=f"{payment.source}:received:{payment.account_id}",
        subject=f"We have received your payment of {format_cents(payment.cents)}",
        paragraphs=paragraphs,
        facts=[
            ("Received", format_day(payment.received_on)),
            ("Paid by", f"{payment.get_method_display()} {payment.reference}".strip()),
        ],
    )
