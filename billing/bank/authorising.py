"""Customers' bank accounts, and their consent to debits. Customers call these themselves."""

from datetime import date, timedelta

from django.db import transaction
from django.db.models import QuerySet

from billing.bank.models import Authorisation, BankAccount, Debit
from billing.bank.originating import takes_debits
from billing.bank.routing import banking_day_from, parse_account_number, parse_routing_number
from billing.corrections.reversing import required_reason
from billing.invoices.unsent import released_balance
from billing.payments.mail import tell_customer
from billing.payments.receiving import check_payment
from common import audit, clock
from common.actors import Actor
from common.errors import Refusal
from common.money import format_cents
from common.periods import DAY, format_day
from common.prepared import prepared
from common.validation import save_valid
from orders.customers.changes import lock_account
from orders.customers.models import Account

Kind, Channel = Authorisation.Kind, Authorisation.Channel
FURTHEST_AHEAD = timedelta(days=60)
# A consumer must be told an amount that varies ten days before it is taken (12 CFR 1005.10).
CONSUMER_NOTICE = timedelta(days=10)


@transaction.atomic
def add_bank_account(
    *,
    actor: Actor,
    account: Account,
    holder: str,
    routing_number: str,
    number: str,
    kind: str = BankAccount.Kind.CHECKING,
    is_business: bool,
) -> BankAccount:
    routing_number, number = parse_routing_number(routing_number), parse_account_number(number)
    lock_account(account.pk)
    for other in account.bank_accounts.filter(removed_on=None):
        if (other.routing_number, other.number) == (routing_number, number):
            raise Refusal(f"{other} is already on this account.")
    bank_account = save_valid(
        BankAccount(
            account=account,
            holder=holder.strip(),
            kind=kind,
            is_business=is_business,
            routing_number=routing_number,
            number=number,
            last_digits=shown_digits(number),
        )
    )
    _note(actor, "bank_account.added", f"{bank_account} added", bank_account)
    return bank_account


def shown_digits(number: str) -> str:
    """The last four, or fewer where they would be most of the number."""
    digits = number.replace("-", "")
    return digits[-max(1, min(4, len(digits) // 2)) :]


@transaction.atomic
def remove_bank_account(*, actor: Actor, bank_account: BankAccount) -> None:
    """Ends what was authorised on it, and erases its numbers."""
    _lock_usable(bank_account)
    revoke_all(bank_account, actor, "The bank account was removed.")
    bank_account.removed_on = clock.today()
    bank_account.routing_number = bank_account.number = ""
    bank_account.save()
    _note(actor, "bank_account.removed", f"{bank_account} removed", bank_account)


def pending_debits(account: Account) -> int:
    """Cents that are to be debited, and are not yet in the balance."""
    return sum(_pending_cents(account.pk))


@prepared
def _pending_cents(account_id: int) -> QuerySet[Debit, int]:
    pending = Debit.objects.filter(account=account_id, state__in=Debit.PENDING)
    return pending.values_list("cents", flat=True)


def left_to_pay(account: Account) -> int:
    return max(0, released_balance(account.pk) - pending_debits(account))


def payment_wording(account: Account, amount: str, day: str) -> str:
    return (
        f"I authorize {account.tariff.company} to debit {amount} from my bank account, once, on "
        f"or after {day}, for account {account.number}. I may cancel until the debit has been "
        "sent to the bank, which can be up to five banking days before that date."
    )


def autopay_wording(account: Account) -> str:
    return (
        f"I authorize {account.tariff.company} to debit my bank account for what is owed on "
        f"account {account.number} by each bill's due date, other than amounts in dispute. The "
        "amount varies, and is never more than the bill shows. A bill that is due on its own date "
        "is debited on the next banking day or, from a personal account, ten days later. I may "
        "end autopay online or by telling the company, up to three business days before a debit."
    )


@transaction.atomic
def authorise_payment(
    *,
    actor: Actor,
    bank_account: BankAccount,
    cents: int,
    authorised_by: str,
    channel: str,
    evidence: str = "",
    debit_on: date | None = None,
) -> Debit:
    """Schedule one debit, for the first banking day from `debit_on` that is after today."""
    account, today = _lock_usable(bank_account), clock.today()
    check_payment(cents, today)
    if debit_on and not today <= debit_on <= today + FURTHEST_AHEAD:
        raise Refusal(f"Choose a date from today to {format_day(today + FURTHEST_AHEAD)}.")
    if (pending := pending_debits(account)) and cents > left_to_pay(account):
        raise Refusal(
            f"{format_cents(pending)} is already on its way, which leaves "
            f"{format_cents(left_to_pay(account))} to pay."
        )
    day = banking_day_from(max(debit_on or today, today + DAY))
    wording = payment_wording(account, format_cents(cents), format_day(day))
    consent = _authorise(actor, bank_account, Kind.ONCE, wording, authorised_by, channel, evidence)
    return account.debits.create(authorisation=consent, cents=cents, debit_on=day)


@transaction.atomic
def start_autopay(
    *, actor: Actor, bank_account: BankAccount, authorised_by: str, channel: str, evidence: str = ""
) -> Authorisation:
    """It replaces any autopay that the account has."""
    account = _lock_usable(bank_account)
    if earlier := autopay_of(account):
        if earlier.bank_account == bank_account:
            raise Refusal(f"Autopay is already on, from {bank_account}.")
        _revoke(earlier, actor, f"Autopay moved to {bank_account}.")
    wording = autopay_wording(account)
    return _authorise(actor, bank_account, Kind.AUTOPAY, wording, authorised_by, channel, evidence)


def autopay_of(account: Account) -> Authorisation | None:
    standing = account.authorisations.filter(kind=Kind.AUTOPAY, revoked_at=None)
    return standing.select_related("bank_account").first()


@transaction.atomic
def revoke_authorisation(*, actor: Actor, authorisation: Authorisation, reason: str) -> None:
    """End autopay, or cancel one payment. A debit that is already in a file still goes."""
    reason = required_reason(reason)
    lock_account(authorisation.account_id)
    authorisation.refresh_from_db()
    if authorisation.revoked_at:
        raise Refusal("This authorization has already ended.")
    if not _is_live(authorisation):
        raise Refusal("This payment has already been sent to the bank.")
    _revoke(authorisation, actor, reason)


def revoke_all(bank_account: BankAccount, actor: Actor, reason: str) -> None:
    """The caller holds the account's lock."""
    for authorisation in filter(_is_live, bank_account.authorisations.filter(revoked_at=None)):
        _revoke(authorisation, actor, reason)


def _is_live(authorisation: Authorisation) -> bool:
    scheduled = authorisation.debits.filter(state=Debit.State.SCHEDULED)
    return authorisation.kind == Kind.AUTOPAY or scheduled.exists()


def _revoke(authorisation: Authorisation, actor: Actor, reason: str) -> None:
    authorisation.revoked_at, authorisation.revoked_by = clock.now(), actor.name
    authorisation.revoked_for = reason
    authorisation.save()
    scheduled = authorisation.debits.filter(state=Debit.State.SCHEDULED)
    scheduled.update(state=Debit.State.CANCELLED, note=reason)
    _note(actor, "authorisation.revoked", f"{authorisation} ended. {reason}", authorisation)
    is_autopay = authorisation.kind == Kind.AUTOPAY
    tell_customer(
        authorisation.account,
        key=f"authorisation:{authorisation.pk}:revoked",
        subject="Autopay has ended" if is_autopay else "Your scheduled payment is canceled",
        paragraphs=[
            f"{authorisation} is canceled. Please pay what is due another way.",
            *(
                f"The debit of {format_cents(debit.cents)} for {format_day(debit.debit_on)} has "
                "already gone to the bank, and will still be made."
                for debit in authorisation.debits.filter(state=Debit.State.FILED)
            ),
        ],
    )


def _lock_usable(bank_account: BankAccount) -> Account:
    account = lock_account(bank_account.account_id)
    bank_account.refresh_from_db()
    if bank_account.removed_on:
        raise Refusal(f"{bank_account} has been removed.")
    return account


def _authorise(
    actor: Actor,
    bank_account: BankAccount,
    kind: str,
    wording: str,
    authorised_by: str,
    channel: str,
    evidence: str,
) -> Authorisation:
    account = bank_account.account
    if not takes_debits(account):
        raise Refusal(f"{account.tariff.company} is not set up for bank debits yet.")
    consumer_class = "WEB" if channel == Channel.ONLINE else "PPD"
    authorisation = save_valid(
        Authorisation(
            account=account,
            bank_account=bank_account,
            kind=kind,
            entry_class="CCD" if bank_account.is_business else consumer_class,
            channel=channel,
            authorised_by=authorised_by.strip(),
            evidence=evidence,
            wording=wording,
            recorded_by=actor.name,
        )
    )
    summary = f"{authorisation} authorized by {authorisation.authorised_by}"
    _note(actor, "authorisation.given", summary, authorisation)
    tell_customer(
        account,
        key=f"authorisation:{authorisation.pk}",
        subject="Autopay is on" if kind == Kind.AUTOPAY else "Your payment is scheduled",
        paragraphs=["Please keep this copy of what you agreed to.", wording],
        facts=[("From", str(bank_account)), ("Authorized by", authorisation.authorised_by)],
    )
    return authorisation


def _note(actor: Actor, action: str, summary: str, subject: BankAccount | Authorisation) -> None:
    audit.record(actor, action, summary, subject=subject, account_id=subject.account_id)
