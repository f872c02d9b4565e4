"""Ceasing to hold a deposit."""

from datetime import date

from django.db import transaction
from django.db.models import F
from django.db.models.functions import Greatest

from billing.collections.restating import restate_charges
from billing.corrections.reversing import required_reason, reverse_document
from billing.deposits.interest import (
    as_credits,
    credited_interest,
    deposit_rule,
    earned,
    load_rates,
)
from billing.deposits.models import Deposit
from billing.ledger.models import Book, Entry
from billing.ledger.posting import post
from billing.payments.mail import tell_customer
from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.money import format_cents
from orders.customers.changes import lock_account
from orders.customers.links import portal_link
from orders.customers.models import Account
from orders.workflow.models import Order

State = Deposit.State


def release(
    deposit: Deposit, actor: Actor, *, state: State, day: date, held_until: date, note: str
) -> None:
    """Move the money to the balance or, for a refund, out of the bank. Hold the account's lock."""
    deposit.state, deposit.note = state, note
    deposit.released_on, deposit.held_until = day, held_until
    deposit.save()
    is_paid_out = state == State.REFUNDED
    memo = f"{deposit} {'refunded' if is_paid_out else 'applied'}"
    for book, cents in (
        (Book.DEPOSITS, deposit.cents),
        (Book.ADJUSTMENTS, deposit.refunded_interest_cents),
    ):
        if cents:
            post(
                actor=actor,
                account_id=deposit.account_id,
                day=day,
                kind=Entry.Kind.DEPOSIT_REFUND if is_paid_out else Entry.Kind.DEPOSIT_APPLIED,
                debit=book,
                credit=Book.CASH if is_paid_out else Book.RECEIVABLE,
                cents=cents,
                memo=memo if book == Book.DEPOSITS else f"Interest on deposit {deposit.number}",
                source=deposit.source,
            )
    summary = f"{memo}: {format_cents(deposit.cents)}. {note}"
    audit.record(actor, f"deposit.{state}", summary, subject=deposit, account_id=deposit.account_id)


@transaction.atomic
def refund_deposit(*, actor: Actor, deposit: Deposit, reason: str, to_account: bool) -> Deposit:
    """Give it back with its interest: as a credit, or as money sent from the company's bank."""
    actor.require(Permission.KEEP_BOOKS)
    reason, today = required_reason(reason), clock.today()
    account = _lock_held(deposit)
    rule = deposit_rule(account.catalogue(), today)
    ends = [each.ends_on or today for each in account.services.all() if not each.is_withdrawn]
    last_day = max(ends, default=today)
    held_until = last_day if deposit.received_on <= last_day < today else today
    pieces = earned(deposit, rule, load_rates(), held_until)
    credited = credited_interest([deposit])[deposit.pk]
    interest = max(0, sum(piece.cents for piece in pieces) + sum(row.cents for row in credited))
    if to_account:
        restate_charges(as_credits(deposit, rule, pieces, today), credited)
        how = "It is credited to your account, and any interest will be on your next bill."
    else:
        deposit.refunded_interest_cents = interest
        how = f"We are sending you {format_cents(deposit.cents + interest)}."
    state = State.CREDITED if to_account else State.REFUNDED
    release(deposit, actor, state=state, day=today, held_until=held_until, note=reason)
    _uncount(deposit)
    tell_customer(
        account,
        key=f"{deposit.source}:refunded",
        subject=f"We are refunding your deposit of {format_cents(deposit.cents)}",
        paragraphs=[f"We no longer hold your deposit. {how}"],
        facts=[("Deposit", format_cents(deposit.cents)), ("Interest", format_cents(interest))],
        link=portal_link(account, "deposit"),
    )
    return deposit


@transaction.atomic
def reverse_deposit(*, actor: Actor, deposit: Deposit, reason: str) -> Deposit:
    """For a deposit that the bank returned, or that was recorded in error. It earns nothing."""
    actor.require(Permission.KEEP_BOOKS)
    reason = required_reason(reason)
    account = _lock_held(deposit)
    reverse_document(deposit.source, account.pk, actor=actor, memo=f"{deposit} reversed")
    restate_charges([], credited_interest([deposit])[deposit.pk])
    deposit.state, deposit.note = State.REVERSED, reason
    deposit.released_on, deposit.held_until = clock.today(), deposit.received_on
    deposit.save()
    _uncount(deposit)
    amount = format_cents(deposit.cents)
    summary = f"{deposit} reversed: {amount}. {reason}"
    audit.record(actor, "deposit.reversed", summary, subject=deposit, account_id=account.pk)
    tell_customer(
        account,
        key=f"{deposit.source}:reversed",
        subject=f"Your deposit of {amount} has been reversed",
        paragraphs=[f"We no longer hold deposit {deposit.number}.", reason],
        link=portal_link(account, "deposit"),
    )
    return deposit


def _lock_held(deposit: Deposit) -> Account:
    account = lock_account(deposit.account_id)
    deposit.refresh_from_db()
    if not deposit.is_held:
        raise Refusal(f"{deposit} is no longer held: {deposit.get_state_display().lower()}.")
    return account


def _uncount(deposit: Deposit) -> None:
    """An order that is still open waits for its deposit again."""
    if deposit.order and deposit.order.is_open:
        received = Greatest(F("deposit_received_cents") - deposit.cents, 0)
        Order.objects.filter(pk=deposit.order.pk).update(deposit_received_cents=received)
