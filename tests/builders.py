"""Shortcuts that build test data through the real business functions."""

from decimal import Decimal

from billing.payments.receiving import record_payment
from billing.runs.running import run_here
from common import clock
from common.actors import Actor
from orders.customers.accounts import add_location, open_account
from orders.workflow.drafting import add_item, remove_service, start_order
from orders.workflow.states import see_through
from tariffs.filings.drafting import draft_filing, set_rate
from tariffs.filings.publishing import publish_filing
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


def draft(account, day, **fields):
    """An empty draft order."""
    return start_order(actor=ACTOR, account=account, effective_on=day, **{"kind": "add", **fields})


def complete(order):
    """Complete an order on its own date."""
    with clock.pretend(order.effective_on):
        return see_through(actor=ACTOR, order=order, authorised_by="The customer")


def add_line(account, day, number="3045550101", item="line-flat", features=(), **fields):
    """A working line at the account's first location. `fields` are the order's."""
    order = draft(account, day, **fields)
    location = account.locations.first()
    line = add_item(actor=ACTOR, order=order, item_code=item, location=location, number=number)
    for code in features:
        add_item(actor=ACTOR, order=order, item_code=code, on=line, certificate="On file")
    complete(order)
    line.refresh_from_db()
    return line.result


def add_feature(line, day, item="call-waiting", **fields):
    order = draft(line.account, day, **fields)
    added = add_item(actor=ACTOR, order=order, item_code=item, on=line, certificate="On file")
    complete(order)
    added.refresh_from_db()
    return added.result


def disconnect(service, last_day, **fields):
    """End a service with notice taken as given and, unless asked, no termination charge."""
    waivers = {"override_reason": "Test", "waive_termination_reason": "Test"}
    order = draft(service.account, last_day, **{"kind": "disconnect", **waivers, **fields})
    remove_service(actor=ACTOR, order=order, service=service)
    return complete(order)


def bill(account, day):
    """Run and release the day's bills. Returns the account's invoice, or None."""
    with clock.pretend(day):
        run = run_here(actor=ACTOR, bill_date=day, release_when_done=True)
    outcome = run.accounts.get(account=account)
    assert outcome.state != "held", outcome.reason
    return outcome.invoice


def pay(account, day, cents):
    with clock.pretend(day):
        return record_payment(actor=ACTOR, account=account, cents=cents, received_on=day)


def change_rate(tariff, item, amount, effective_on, element="monthly"):
    filing = draft_filing(tariff=tariff, effective_on=effective_on, actor=ACTOR)
    amount = amount and Decimal(amount)
    set_rate(filing=filing, item_code=item, amount=amount, element=element, actor=ACTOR)
    return publish_filing(filing=filing, actor=ACTOR)
