"""Undoing a payment: the bank sent it back, or it should never have been recorded."""

from datetime import date

from django.db import transaction

from billing.corrections.reversing import required_reason, reverse_document
from billing.ledger.models import Entry
from billing.payments.mail import tell_customer
from billing.payments.models import Payment
from billing.payments.receiving import count_advance, lock_payment
from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.money import format_cents
from common.periods import format_day
from orders.charges.charging import FeePricer, record_charges
from orders.customers.models import Account
from tariffs.kinds import FeeEvent

# The tariffs charge for a check or draft that the customer's bank does not accept.
DRAWN_ON_A_BANK = (Payment.Method.CHEQUE, Payment.Method.ACH)


@transaction.atomic
def return_payment(
    *,
    actor: Actor,
    payment: Payment,
    reason: str,
    returned_on: date | None = None,
    waive_fee: bool = False,
) -> Payment:
    """The debt reopens with its first dates, and the tariff's fee goes on the next bill."""
    actor.require(Permission.KEEP_BOOKS)
    if waive_fee:
        actor.require(Permission.OVERRIDE_RULES)
    day = returned_on or clock.today()
    if not payment.received_on <= day <= clock.today():
        raise Refusal(f"A return must be dated from {format_day(payment.received_on)} to today.")
    if payment.method == Payment.Method.CASH:
        raise Refusal("A bank cannot return cash. If it was recorded by mistake, cancel it.")
    _undo(payment, actor, Payment.State.RETURNED, Entry.Kind.RETURN, reason, day)
    fee = 0
    if payment.account:
        if payment.method in DRAWN_ON_A_BANK and not waive_fee:
            fee = _charge_fee(payment, payment.account, day)
        _tell_of_return(payment, payment.account, fee)
    charged = "waived" if waive_fee else format_cents(fee)
    summary = f"{payment} returned: {format_cents(payment.cents)}, fee {charged}. {payment.reason}"
    audit.record(actor, "payment.returned", summary, subject=payment, account_id=payment.account_id)
    return payment


@transaction.atomic
def cancel_payment(*, actor: Actor, payment: Payment, reason: str) -> Payment:
    """For one that was mistyped, entered twice, not a customer's, or sent back. There is no fee."""
    actor.require(Permission.KEEP_BOOKS)
    _undo(payment, actor, Payment.State.CANCELLED, Entry.Kind.REVERSAL, reason, clock.today())
    summary = f"{payment} canceled: {format_cents(payment.cents)}. {payment.reason}"
    audit.record(
        actor, "payment.cancelled", summary, subject=payment, account_id=payment.account_id
    )
    return payment


def _undo(
    payment: Payment, actor: Actor, state: Payment.State, kind: Entry.Kind, reason: str, day: date
) -> None:
    reason = required_reason(reason)
    lock_payment(payment)
    if not payment.stands:
        raise Refusal(f"This payment was already {payment.get_state_display().lower()}.")
    memo = f"{payment} {state.label.lower()}"
    # One that passed through the unmatched queue also has an entry on no account.
    for account_id in {payment.account_id, None}:
        reverse_document(payment.source, account_id, actor=actor, kind=kind, memo=memo, day=day)
    count_advance(payment, -payment.cents)
    payment.state, payment.reason, payment.reversed_on = state, reason, day
    payment.save()


def _charge_fee(payment: Payment, account: Account, day: date) -> int:
    fees = FeePricer(account, day).event(FeeEvent.RETURNED_PAYMENT)
    for fee in fees:
        fee.source = f"return:{payment.pk}:{fee.item_code}"[:80]
    record_charges(fees)
    return sum(fee.cents for fee in fees)


def _tell_of_return(payment: Payment, account: Account, fee: int) -> None:
    paragraphs = [
        f"Your bank returned your payment of {format_cents(payment.cents)}, which we received on "
        f"{format_day(payment.received_on)}. The charges that it paid are owed again, with their "
        "original due dates."
    ]
    if fee:
        paragraphs.append(
            f"A returned payment fee of {format_cents(fee)} will be on your next bill."
        )
    tell_customer(
        account,
        key=f"{payment.source}:returned",
        subject="Your payment was returned",
        paragraphs=paragraphs,
        facts=[("Reason", payment.reason)],
    )
