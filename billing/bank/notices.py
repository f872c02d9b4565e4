"""Acting on a bank's returns and change notices, each of them once."""

from collections import Counter as Tally

from django.db import transaction

from billing.bank.authorising import revoke_all, shown_digits
from billing.bank.debiting import settle
from billing.bank.models import BankAccount, Debit, Notice
from billing.bank.nacha.reading import ReadEntry, read_entries
from billing.bank.routing import parse_account_number, parse_routing_number
from billing.corrections.reversing import required_reason
from billing.payments.returning import return_payment
from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.models import Counter
from common.money import format_cents
from common.tables.unpacking import Stream
from orders.customers.changes import lock_accounts

Outcome = Notice.Outcome
REASONS = {
    "R01": "Insufficient funds",
    "R02": "The bank account is closed",
    "R03": "The bank has no such account",
    "R04": "The bank account number is not valid",
    "R05": "A business debit was sent to a personal account",
    "R07": "The authorization was revoked",
    "R08": "Payment was stopped",
    "R09": "Uncollected funds",
    "R10": "The customer says that it was not authorized",
    "R11": "It was outside the terms authorized",
    "R16": "The bank account is frozen",
    "R20": "The bank account does not allow debits",
    "R29": "The business says that it was not authorized",
}
# After any other return the bank account needs a new authorisation before it is debited again.
FOR_LACK_OF_FUNDS = ("R01", "R09")
# Where each change code keeps its corrected fields.
CHANGES = {
    "C01": {"number": slice(0, 17)},
    "C02": {"routing_number": slice(0, 9)},
    "C03": {"routing_number": slice(0, 9), "number": slice(12, 29)},
    "C05": {"kind": slice(0, 2)},
    "C06": {"number": slice(0, 17), "kind": slice(20, 22)},
    "C07": {"routing_number": slice(0, 9), "number": slice(9, 26), "kind": slice(26, 28)},
}


def import_notices(*, actor: Actor, stream: Stream, name: str) -> Tally[str]:
    """Returns how many were `applied`, `unresolved`, `repeated` and `ignored`."""
    actor.require(Permission.KEEP_BOOKS)
    entries = read_entries(stream, name)
    notices = [entry for entry in entries if entry.code]
    if not notices:
        raise Refusal(f"{name} has no returns or change notices in it.")
    counts = Tally(ignored=len(entries) - len(notices))
    with transaction.atomic():
        Counter.take("notice-import")  # Its lock lets one import see all of the one before.
        debits = Debit.objects.filter(trace__in=[entry.original_trace for entry in notices])
        lock_accounts(debits.values_list("account", flat=True))
        counts.update(_take(entry, name, actor) for entry in notices)
        audit.record(actor, "bank_notices.imported", f"{name}: {describe(counts)}")
    return counts


def describe(counts: Tally[str]) -> str:
    return ", ".join(f"{count:,} {outcome}" for outcome, count in counts.items() if count)


def _take(entry: ReadEntry, name: str, actor: Actor) -> str:
    key = {"original_trace": entry.original_trace, "code": entry.code, "cents": entry.cents}
    if Notice.objects.filter(**key).exists():
        return "repeated"
    debit = Debit.objects.filter(trace=entry.original_trace).first()
    try:
        if debit is None:
            raise Refusal("No debit has this trace number.")
        with transaction.atomic():
            apply = _return if entry.code.startswith("R") else _change
            outcome, detail = Outcome.APPLIED, apply(entry, debit, actor)
    except Refusal as refusal:
        outcome, detail = Outcome.UNRESOLVED, str(refusal)
    Notice.objects.create(
        read_on=clock.today(),
        file_name=name[-255:],
        debit=debit,
        outcome=outcome,
        detail=detail,
        **key,
    )
    return outcome.value


def _return(entry: ReadEntry, debit: Debit, actor: Actor) -> str:
    if not entry.is_debit:
        raise Refusal("It returns a credit, and only debits are sent.")
    if entry.cents != debit.cents:
        raise Refusal(f"The debit was for {format_cents(debit.cents)}, which is another amount.")
    settle(debit, actor)
    if debit.payment is None or debit.state == Debit.State.CANCELLED:
        raise Refusal("Its file was withdrawn, yet the bank processed it. Call the bank.")
    reason = f"{REASONS.get(entry.code, 'Returned by the bank')} ({entry.code})"
    detail = f"{reason}."
    if debit.payment.stands:
        return_payment(actor=actor, payment=debit.payment, reason=reason)
    else:
        detail += f" The payment was already {debit.payment.get_state_display().lower()}."
    debit.state, debit.note = Debit.State.RETURNED, reason
    debit.save()
    if entry.code not in FOR_LACK_OF_FUNDS:
        revoke_all(debit.authorisation.bank_account, actor, f"{reason}.")
        detail += " Debits from this bank account are stopped."
    return detail


def _change(entry: ReadEntry, debit: Debit, actor: Actor) -> str:
    bank_account = debit.authorisation.bank_account
    if entry.code not in CHANGES:
        raise Refusal(f"Change code {entry.code} must be dealt with by hand. Ask the bank.")
    if bank_account.removed_on:
        return f"{bank_account} has been removed, so nothing was changed."
    parsers = {
        "number": ("account number", parse_account_number),
        "routing_number": ("routing number", parse_routing_number),
        "kind": ("account type", _parse_kind),
    }
    for field, place in CHANGES[entry.code].items():
        setattr(bank_account, field, parsers[field][1](entry.corrected_data[place].strip()))
    bank_account.last_digits = shown_digits(bank_account.number)
    bank_account.save()
    changed = " and ".join(parsers[field][0] for field in CHANGES[entry.code])
    detail = f"The bank corrected the {changed}. It is now {bank_account}."
    audit.record(
        actor, "bank_account.corrected", detail, subject=bank_account, account_id=debit.account_id
    )
    return detail


def _parse_kind(transaction_code: str) -> str:
    kinds = {"2": BankAccount.Kind.CHECKING, "3": BankAccount.Kind.SAVINGS}
    if transaction_code[:1] not in kinds:
        raise Refusal("The corrected account type is neither checking nor savings.")
    return kinds[transaction_code[0]]


@transaction.atomic
def dismiss_notice(*, actor: Actor, notice: Notice, reason: str) -> None:
    """Take a notice that was dealt with by hand off the queue."""
    actor.require(Permission.KEEP_BOOKS)
    reason = required_reason(reason)
    waiting = Notice.objects.filter(pk=notice.pk, outcome=Outcome.UNRESOLVED)
    if not waiting.update(outcome=Outcome.DISMISSED, detail=f"{notice.detail} {reason}"):
        raise Refusal("This notice has already been dealt with.")
    audit.record(actor, "bank_notice.dismissed", f"{notice} dismissed. {reason}", subject=notice)
