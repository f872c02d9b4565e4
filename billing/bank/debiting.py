"""Putting debits into a NACHA file, and posting them as payments on their date."""

from string import ascii_uppercase, digits

from django.db import transaction
from django.utils import timezone

from billing.bank.autopay import amounts_owed, debits_due, schedule_autopay
from billing.bank.models import Authorisation, BankAccount, Debit, DebitFile, Originator
from billing.bank.nacha.writing import DebitEntry, figure, write_debits
from billing.bank.routing import add_banking_days
from billing.corrections.reversing import required_reason
from billing.payments.models import Payment
from billing.payments.receiving import record_payment
from billing.payments.returning import cancel_payment
from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.models import Counter
from common.money import format_cents
from orders.customers.changes import lock_account, lock_accounts

State = Debit.State
MODIFIERS = ascii_uppercase + digits


@transaction.atomic
def write_debit_file(*, actor: Actor, originator: Originator) -> DebitFile | None:
    """A file of the company's debits that are due, or None if there are none."""
    actor.require(Permission.KEEP_BOOKS)
    Counter.take("debit-file")  # Its lock keeps files, and their letters, in order.
    schedule_autopay(originator)
    accounts = lock_accounts(debits_due(originator).values_list("account", flat=True))
    due = debits_due(originator).filter(account__in=accounts)
    related = due.select_related("account", "invoice", "authorisation__bank_account")
    debits = _rechecked(list(related.defer("invoice__copy")))
    return _write(originator, debits, actor) if debits else None


def _rechecked(debits: list[Debit]) -> list[Debit]:
    """A payment, credit, dispute or void since autopay was scheduled changes its amount."""
    automatic = [debit for debit in debits if debit.invoice_id]
    amounts = amounts_owed(automatic)
    for debit in automatic:
        if amounts[debit.account_id]:
            debit.cents = amounts[debit.account_id]
        else:
            debit.state, debit.note = State.CANCELLED, "Nothing was left to pay."
            debit.save()
    return [debit for debit in debits if debit.state == State.SCHEDULED]


def _write(originator: Originator, debits: list[Debit], actor: Actor) -> DebitFile:
    today, bank = clock.today(), originator.bank_routing[:8]
    earlier = DebitFile.objects.filter(written_on=today).count()
    if earlier == len(MODIFIERS):
        raise Refusal(f"A bank takes at most {len(MODIFIERS)} files a day.")
    soonest = add_banking_days(today, 1)
    for debit in debits:
        debit.debit_on = max(debit.debit_on, soonest)
    debits.sort(key=lambda debit: (debit.debit_on, debit.authorisation.entry_class, debit.pk))
    for debit, sequence in zip(debits, Counter.take(f"trace:{bank}", len(debits)), strict=True):
        debit.trace = bank + figure(sequence, 7)
    file = DebitFile.objects.create(
        company_id=originator.company_id,
        written_on=today,
        written_by=actor.name,
        modifier=MODIFIERS[earlier],
        count=len(debits),
        cents=sum(debit.cents for debit in debits),
        last_debit_on=debits[-1].debit_on,
        content=write_debits(
            originator,
            [_entry(debit) for debit in debits],
            created=timezone.localtime(clock.now()),
            modifier=MODIFIERS[earlier],
        ),
    )
    for debit in debits:
        Debit.objects.filter(pk=debit.pk).update(
            state=State.FILED,
            file=file,
            trace=debit.trace,
            cents=debit.cents,
            debit_on=debit.debit_on,
        )
    summary = f"{file}: {file.count:,} debits, {format_cents(file.cents)}"
    audit.record(actor, "debit_file.written", summary, subject=file)
    return file


def _entry(debit: Debit) -> DebitEntry:
    authorisation, bank_account = debit.authorisation, debit.authorisation.bank_account
    return DebitEntry(
        effective_on=debit.debit_on,
        entry_class=authorisation.entry_class,
        is_savings=bank_account.kind == BankAccount.Kind.SAVINGS,
        routing_number=bank_account.routing_number,
        account_number=bank_account.number,
        cents=debit.cents,
        identification=debit.account.number,
        name=bank_account.holder,
        is_recurring=authorisation.kind == Authorisation.Kind.AUTOPAY,
        trace=debit.trace,
    )


@transaction.atomic
def download_debit_file(*, actor: Actor, file: DebitFile) -> str:
    """The same text each time. It holds bank details, so each reading is audited."""
    actor.require(Permission.KEEP_BOOKS)
    file = DebitFile.objects.select_for_update(no_key=True).get(pk=file.pk)
    if file.withdrawn_on:
        raise Refusal(f"{file} was withdrawn, and must not be sent.")
    DebitFile.objects.filter(pk=file.pk, downloaded_at=None).update(downloaded_at=clock.now())
    audit.record(actor, "debit_file.downloaded", f"{file} downloaded", subject=file)
    return file.content


@transaction.atomic
def withdraw_debit_file(*, actor: Actor, file: DebitFile, reason: str) -> None:
    """For a file that the bank never processed. New debits take the place of its own."""
    actor.require(Permission.KEEP_BOOKS)
    reason = required_reason(reason)
    lock_accounts(file.debits.values_list("account", flat=True))
    if file.debits.filter(state=State.RETURNED).exists():
        raise Refusal("A debit in this file was returned, so the bank did process it.")
    if not DebitFile.objects.filter(pk=file.pk, withdrawn_on=None).update(
        withdrawn_on=clock.today()
    ):
        raise Refusal(f"{file} has already been withdrawn.")
    for debit in file.debits.select_related("payment", "authorisation__bank_account"):
        if debit.payment and debit.payment.stands:
            cancel_payment(actor=actor, payment=debit.payment, reason=f"{file} was withdrawn.")
        debit.state, debit.note = State.CANCELLED, f"Its file was withdrawn. {reason}"
        debit.save()
        consent = debit.authorisation
        if not (consent.revoked_at or consent.bank_account.removed_on or debit.invoice_id):
            consent.debits.create(
                account_id=debit.account_id, cents=debit.cents, debit_on=debit.debit_on
            )
    audit.record(actor, "debit_file.withdrawn", f"{file} withdrawn. {reason}", subject=file)


def settle_debits(*, actor: Actor) -> int:
    """Post each debit whose date has come. A file that nobody downloaded cannot have been sent."""
    due = Debit.objects.filter(
        state=State.FILED, debit_on__lte=clock.today(), file__downloaded_at__isnull=False
    )
    return sum(settle(debit, actor) for debit in list(due))


@transaction.atomic
def settle(debit: Debit, actor: Actor) -> bool:
    account = lock_account(debit.account_id)
    debit.refresh_from_db()
    if debit.state != State.FILED:
        return False
    debit.payment = record_payment(
        actor=actor,
        account=account,
        cents=debit.cents,
        received_on=min(debit.debit_on, clock.today()),
        method=Payment.Method.ACH,
        reference=debit.trace,
    )
    debit.state = State.SETTLED
    debit.save()
    return True
