"""Taking a deposit, or taking one over from a previous system."""

from datetime import date

from django.db import transaction

from billing.deposits.interest import deposit_rule
from billing.deposits.models import Deposit
from billing.deposits.requiring import deposit_terms
from billing.ledger.models import Book, Entry
from billing.ledger.posting import post
from billing.payments.mail import tell_customer
from billing.payments.models import Payment
from billing.payments.receiving import MOST_CENTS
from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.money import format_cents
from common.periods import format_day
from common.validation import save_valid
from orders.customers.changes import lock_account
from orders.customers.links import portal_link
from orders.customers.models import Account
from orders.workflow.models import Order


@transaction.atomic
def receive_deposit(
    *,
    actor: Actor,
    account: Account,
    cents: int,
    received_on: date,
    method: str = Payment.Method.CHEQUE,
    reference: str = "",
    order: Order | None = None,
) -> Deposit:
    """With `order`, it counts toward what that order's acceptance waits on."""
    actor.require(Permission.POST_PAYMENTS)
    lock_account(account.pk)
    deposit = Deposit(
        account=account,
        order=order,
        cents=cents,
        received_on=received_on,
        interest_from=received_on,
        method=method,
        reference=" ".join(reference.split()),
    )
    _check(deposit)
    if order:
        _count_toward(order, deposit)
    else:
        _check_cap(actor, account, cents)
    _hold(deposit, actor, Entry.Kind.DEPOSIT, Book.CASH, "received")
    tell_customer(
        account,
        key=f"{deposit.source}:received",
        subject=f"We have received your deposit of {format_cents(cents)}",
        paragraphs=[
            "We hold it apart from your balance, so your bills are due as usual. "
            "It comes back to you, with any interest, by your final bill."
        ],
        facts=[("Deposit", deposit.number), ("Received", format_day(received_on))],
        link=portal_link(account, "deposit"),
    )
    return deposit


@transaction.atomic
def carry_in_deposit(
    *,
    actor: Actor,
    account: Account,
    cents: int,
    received_on: date,
    interest_from: date | None = None,
) -> Deposit:
    """`interest_from` is the first day for which the previous system has not paid interest."""
    lock_account(account.pk)
    deposit = Deposit(
        account=account,
        cents=cents,
        received_on=received_on,
        interest_from=interest_from or received_on,
    )
    _check(deposit)
    if deposit.interest_from < received_on:
        raise Refusal("Interest cannot start before the deposit was received.")
    _hold(deposit, actor, Entry.Kind.OPENING, Book.OPENING, "brought over")
    return deposit


def _check(deposit: Deposit) -> None:
    deposit_rule(deposit.account.catalogue(), clock.today())
    if not 0 < deposit.cents <= MOST_CENTS:
        raise Refusal(f"A deposit must be from $0.01 to {format_cents(MOST_CENTS)}.")
    if deposit.received_on > clock.today():
        raise Refusal("A deposit cannot be dated in the future.")


def _count_toward(order: Order, deposit: Deposit) -> None:
    order.refresh_from_db()
    if order.account_id != deposit.account_id:
        raise Refusal(f"{order} belongs to another account.")
    if not order.is_open:
        raise Refusal(f"{order} is {order.status}. Record the deposit without an order.")
    owed = max(0, order.deposit_required_cents - order.deposit_received_cents)
    if deposit.cents > owed:
        raise Refusal(f"{order} needs only {format_cents(owed)} more in deposit.")
    order.deposit_received_cents += deposit.cents
    order.save(update_fields=["deposit_received_cents"])


def _check_cap(actor: Actor, account: Account, cents: int) -> None:
    if deposit_rule(account.catalogue(), clock.today()).cap == "none":
        return
    if account.services.exists():
        deposit_terms(actor=actor, account=account).check(cents)
    elif not actor.can(Permission.OVERRIDE_RULES):
        raise Refusal(
            "The tariff limits a deposit by the monthly charges, and this account has none yet. "
            "Require the deposit on its order first."
        )


def _hold(deposit: Deposit, actor: Actor, kind: Entry.Kind, came_from: Book, how: str) -> None:
    save_valid(deposit)
    post(
        actor=actor,
        account_id=deposit.account_id,
        day=deposit.received_on,
        kind=kind,
        debit=came_from,
        credit=Book.DEPOSITS,
        cents=deposit.cents,
        memo=f"{deposit} {how}",
        source=deposit.source,
    )
    summary = f"{deposit} {how}: {format_cents(deposit.cents)}"
    audit.record(actor, "deposit.received", summary, subject=deposit, account_id=deposit.account_id)
