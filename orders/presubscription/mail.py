from collections.abc import Sequence

from common.mail import queue_mail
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
    queue_mail(
        key=key,
        to=account.email,
        subject=subject,
        context={"paragraphs": [*paragraphs, advice], "facts": facts, "company": company},
        sender_name=company.name,
        reply_to=company.support_email,
        account_id=account.pk,
    )
