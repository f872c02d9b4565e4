"""Telling a customer that something guarding their account has changed (47 CFR 64.2010)."""

from datetime import timedelta
from uuid import uuid4

from common import clock
from common.mail import queue_mail
from orders.customers.models import Account, AddressOfRecord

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
