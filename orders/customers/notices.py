"""Telling a customer that something guarding their account has changed (47 CFR 64.2010)."""

from datetime import timedelta
from uuid import uuid4

from django.db import transaction

from common import audit, clock
from common.actors import Actor
from common.mail import queue_mail
from common.models import AuditEvent
from orders.customers.models import Account, AddressOfRecord, Letter

WAITING_PERIOD = timedelta(days=30)


def address_of_record(account: Account) -> AddressOfRecord:
    """The newest address that has stood for 30 days, or else the one given at the start."""
    first, *later = account.addresses_of_record.all()
    successors = [address.given_on for address in later[1:]] + [clock.today()]
    settled = [
        address
        for address, until in zip(later, successors, strict=False)
        if until - address.given_on >= WAITING_PERIOD
    ]
    return settled[-1] if settled else first


def is_new_billing_address(account: Account, address: str) -> bool:
    """Whether it was given in the last 30 days, and so may not be sent call detail.

    The trail is asked because the address of record is the notice address, where there is one.
    """
    recent = AuditEvent.objects.filter(
        account_id=account.pk, action="account.changed", at__gt=clock.now() - WAITING_PERIOD
    )
    changes = recent.values_list("changes", flat=True)
    given = (each["billing_address"][1] for each in changes if "billing_address" in each)
    return address in given and address != address_of_record(account).postal


def notify_address_of_record(*, account: Account, change: str) -> None:
    """`change` is a sentence that says what changed, never the new value."""
    address = address_of_record(account)
    company = account.tariff.company
    advice = f"If you did not ask for this, call {company.support_phone or company.name} at once."
    if address.email:
        queue_mail(
            key=f"security:{uuid4()}",
            to=address.email,
            subject=f"A change to your {company.name} account",
            context={"paragraphs": [change, advice], "company": company},
            sender_name=company.name,
            account_id=account.pk,
        )
    else:
        text = f"{change} {advice}"
        account.letters.create(address=address.postal, text=text, written_on=clock.today())


@transaction.atomic
def mark_letters_mailed(*, actor: Actor, through_id: int) -> int:
    """Mark those that were printed: a letter written since then has a higher id, and waits."""
    letters = Letter.objects.filter(mailed_on=None, pk__lte=through_id)
    mailed = list(letters.select_for_update())
    Letter.objects.filter(pk__in=[letter.pk for letter in mailed]).update(mailed_on=clock.today())
    for letter in mailed:
        summary = f"Mailed a letter: {letter.text}"
        audit.record(actor, "letter.mailed", summary, subject=letter, account_id=letter.account_id)
    return len(mailed)
