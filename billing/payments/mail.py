"""Telling a customer that money has moved on their account."""

from collections.abc import Mapping, Sequence

from django.db.models import Sum

from billing.invoices.unsent import released_balance
from common.money import format_cents
from orders.customers.links import portal_link
from orders.customers.mail import mail_customer
from orders.customers.models import Account
from tariffs.kinds import Basket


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
    if account.email:
        link = link or portal_link(account, "payments")
        mail_customer(account, key, subject, paragraphs, [*facts, *_standing(account)], link)


def _standing(account: Account) -> list[tuple[str, str]]:
    """A total goes with the last bill's subtotals, if it had both kinds (47 CFR 64.2401)."""
    owed = released_balance(account.pk)
    figures = {"Credit balance" if owed < 0 else "Balance": abs(owed)}
    if latest := account.invoices.released().defer("copy").first():
        apart = latest.lines.filter(basket=Basket.NON_TELECOM).aggregate(sum=Sum("cents"))["sum"]
        if apart is not None:
            figures["Carrier charges on your last bill"] = latest.new_charges - int(apart)
            figures["Non-carrier charges on your last bill"] = int(apart)
    return [(label, format_cents(cents)) for label, cents in figures.items()]
