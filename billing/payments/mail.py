"""Telling a customer that money has moved on their account."""

from collections.abc import Mapping, Sequence

from billing.ledger.balances import balance
from common.mail import queue_mail
from common.money import format_cents
from orders.customers.links import portal_link
from orders.customers.models import Account


def tell_customer(
    account: Account,
    *,
    key: str,
    subject: str,
    paragraphs: Sequence[str],
    facts: Sequence[tuple[str, str]] = (),
    link: Mapping[str, str] | None = None,
) -> None:
    """`link` is a `portal_link`, by default to the account's payments."""
    if not account.email:
        return
    company, owed = account.tariff.company, balance(account.pk)
    standing = ("Credit balance" if owed < 0 else "Balance", format_cents(abs(owed)))
    queue_mail(
        key=key,
        to=account.email,
        subject=subject,
        context={
            "company": company,
            "paragraphs": paragraphs,
            "facts": [("Account", account.number), *facts, standing],
            **(link or portal_link(account, "payments")),
        },
        sender_name=company.name,
        reply_to=company.support_email,
        account_id=account.pk,
    )
