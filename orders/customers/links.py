"""The button in a customer's mail, which opens the page that the mail is about."""

from django.urls import reverse

from orders.customers.models import Account
from tariffs.kinds import CustomerClass

LABELS = {
    "home": "See your account",
    "bill": "See your bill online",
    "payments": "See your payments",
    "deposit": "See your deposit",
    "dispute": "See the dispute",
    "orders:detail": "Follow your order",
    "services": "See your services",
    "carriers": "See your carriers",
    "ticket": "Follow the repair",
    "calls": "See the calls",
}
CARRIER_PAGES = ("home", "bill")


def portal_link(account: Account, page: str = "home", *ids: int) -> dict[str, str]:
    """Mail context for a page of the customer portal. A carrier's portal has fewer pages."""
    site = "carrier" if account.customer_class == CustomerClass.CARRIER else "selfservice"
    if site == "carrier" and page not in CARRIER_PAGES:
        page, ids = "home", ()
    address = reverse(f"{site}:{page}", args=[account.pk, *ids])
    return {"action_label": LABELS[page], "action_url": address}
