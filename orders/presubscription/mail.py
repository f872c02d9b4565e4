from collections.abc import Sequence

from orders.customers.links import portal_link
from orders.customers.mail import mail_customer
from orders.customers.models import Account


def tell_customer(
    account: Account,
    key: str,
    subject: str,
    paragraphs: Sequence[str],
    facts: Sequence[tuple[str, str]] = (),
) -> None:
    company = account.tariff.company
    advice = f"If you did not ask for this, call {company.support_phone or company.name} at once."
    mail_customer(
        account, key, subject, [*paragraphs, advice], facts, portal_link(account, "carriers")
    )
