"""Writing off a bad debt, and putting it back when it is paid after all."""

from django.db import transaction
from django.db.models import F, Sum

from billing.corrections.models import WriteOff
from billing.corrections.reversing import required_reason, reverse_document
from billing.ledger.balances import balance
from billing.ledger.models import Book, Entry
from billing.ledger.posting import post
from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.money import format_cents
from orders.customers.changes import lock_account
from orders.customers.models import Account


def written_off(account_id: int) -> int:
    """Cents written off and not recovered."""
    left = Sum(F("cents") - F("recovered_cents"), default=0)
    return int(WriteOff.objects.filter(account=account_id).aggregate(left=left)["left"])


def check_write_off(account: Account, cents: int) -> None:
    if cents <= 0:
        raise Refusal("A write-off must be more than $0.00.")
    if cents > (owed := max(0, balance(account.pk))):
        raise Refusal(f"The account owes only {format_cents(owed)}.")


@transaction.atomic
def write_off(*, actor: Actor, account: Account, cents: int, reason: str) -> WriteOff:
    actor.require(Permission.APPROVE)
    reason = required_reason(reason)
    lock_account(account.pk)
    check_write_off(account, cents)
    record = WriteOff.objects.create(
        account=account,
        written_on=clock.today(),
        cents=cents,
        reason=reason,
        approved_by=actor.name,
    )
    _post(record, Entry.Kind.WRITE_OFF, cents, str(record), actor)
    summary = f"{record}: {format_cents(cents)}. {reason}"
    audit.record(actor, "write_off.made", summary, subject=record, account_id=account.pk)
    return record


@transaction.atomic
def recover_write_off(*, actor: Actor, account: Account, cents: int) -> None:
    """Put written-off debt back on the account, where a payment or credit can clear it."""
    actor.require(Permission.KEEP_BOOKS)
    lock_account(account.pk)
    if cents <= 0:
        raise Refusal("A recovery must be more than $0.00.")
    if cents > (left := written_off(account.pk)):
        raise Refusal(f"Only {format_cents(left)} is written off.")
    _recover(account, cents, actor)


def recover_if_closed(account: Account, actor: Actor) -> None:
    """With no bills to come, credit can only be for what was written off. Hold the lock."""
    left = written_off(account.pk)
    if not left or account.services.not_ended_before(clock.today()).exists():
        return
    if (cents := min(left, -balance(account.pk))) > 0:
        _recover(account, cents, actor)


def _recover(account: Account, cents: int, actor: Actor) -> None:
    for record in account.write_offs.all():
        if not (part := min(cents, record.cents - record.recovered_cents)):
            continue
        memo = f"{record} recovered"
        if part == record.cents:
            reverse_document(record.source, account.pk, actor=actor, memo=memo)
        else:
            _post(record, Entry.Kind.REVERSAL, -part, memo, actor)
        cents -= part
        record.recovered_cents += part
        record.save(update_fields=["recovered_cents"])
        summary = f"{memo}: {format_cents(part)}"
        audit.record(actor, "write_off.recovered", summary, subject=record, account_id=account.pk)


def _post(record: WriteOff, kind: Entry.Kind, cents: int, memo: str, actor: Actor) -> None:
    post(
        actor=actor,
        account_id=record.account_id,
        day=clock.today(),
        kind=kind,
        debit=Book.BAD_DEBT,
        credit=Book.RECEIVABLE,
        cents=cents,
        memo=memo,
        source=record.source,
    )
