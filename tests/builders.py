"""Shortcuts that build test data through the real business functions."""

from common.actors import Actor
from orders.customers.accounts import add_location, open_account
from tariffs.models import Exchange, Tariff

ACTOR = Actor.system("tests")
HOME = {
    "citynet-wv": ("Bridgeport", "business"),
    "citynet-oh": ("Columbus", "business"),
    "citynet-tn": ("Nashville", "business"),
    "citynet-wv-access": ("Bridgeport", "carrier"),
    "hardy-wv": ("Moorefield", "business"),
}


def make_account(tariff="citynet-wv", *, name="Made-up Hardware", exchange=None, **fields):
    """An account with one location."""
    home, customer_class = HOME.get(tariff, HOME["citynet-wv"])
    account = open_account(
        actor=ACTOR,
        tariff=Tariff.objects.get(code=tariff),
        name=name,
        **{
            "customer_class": customer_class,
            "billing_address": "1 Main Street\nBridgeport, WV 26330",
            "email": "billing@example.com",
            **fields,
        },
    )
    make_location(account, exchange=exchange or home)
    return account


def make_location(account, *, exchange="Bridgeport", **fields):
    state = account.tariff.state
    return add_location(
        actor=ACTOR,
        account=account,
        exchange=Exchange.objects.get_or_create(name=exchange, state=state)[0],
        **{
            "street": "1 Main Street",
            "city": exchange,
            "state": state,
            "zip_code": "26330",
            "territory": "att" if state == "OH" else "",
            **fields,
        },
    )
