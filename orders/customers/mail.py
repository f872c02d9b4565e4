"""Ordinary mail to a customer, from the company that serves them."""

from collections.abc import Mapping, Sequence

from common.mail import queue_mail
from orders.customers.links import portal_link
from orders.customers.models import Account


def mail_customer(
    account: Account,
    key: str,
    subject: str,
    paragraphs: Sequence[str],
    facts: Sequence[tuple[str, str]] = (),
    link: Mapping[str, str] | None = None,
) -> None:
    """To the account's present address, if it has one. `link` is a `portal_link`."""
    company = account.tariff.company
    queue_mail(
        key=key,
        to=account.email,
        subject=subject,
        context={
            "company": company,
            "paragraphs": paragraphs,
            "facts": [("Account", account.number), *facts],
            **(link or portal_link(account)),
        },
        sender_name=company.name,
        reply_to=company.support_email,
        account_id=account.pk,
    )
