"""A made-up carrier with a few model accounts, whose year is lived through the real functions."""

from datetime import date, timedelta
from decimal import Decimal
from io import BytesIO

from django.core.management import call_command

from benchmarks.traffic import EXCHANGES, Line, Traffic
from billing.invoices.models import Invoice
from billing.payments.receiving import record_payment
from billing.runs.running import run_here
from billing.usage.importing import import_file
from billing.usage.sources import default_source
from common import clock
from common.actors import Actor
from common.periods import Period, add_months
from orders.customers.accounts import add_location, open_account
from orders.customers.models import Account
from orders.inventory.models import Service
from orders.workflow.drafting import add_item, start_order
from orders.workflow.states import see_through
from tariffs.catalogues import load_catalogue
from tariffs.filings.drafting import draft_filing, put_surcharge
from tariffs.filings.publishing import publish_filing
from tariffs.models import Exchange, Prefix, Tariff

ACTOR = Actor.system("benchmark")
MODELS = 20
MONTHS = 12
FIRST_NUMBER = 3042000000
CALLS_AN_ACCOUNT = 100
# The tariff names these and gives no amounts, so the amounts are made up.
PER_LINE = {"eucl": "9.20", "lnp": "0.35", "picc": "2.75", "relay": "0.10", "e911": "2.00"}
PERCENT = {"usf": "30", "federal-excise": "3", "sales-tax": "6"}


def last_month() -> Period:
    """Workers keep the real time, so this is the month whose calls are imported and billed."""
    return Period.containing(clock.today(), 1).preceding


def lines_in_service(accounts: int) -> list[Line]:
    lines = Service.objects.filter(kind="line", account__lte=accounts)
    return [Line(*row) for row in lines.values_list("number", "account", "pk", "item_code")]


def found_carrier() -> None:
    call_command("init", verbosity=0)
    tariff = Tariff.objects.get(code="citynet-wv")
    bill_dates = [add_months(last_month().start, -back) for back in reversed(range(MONTHS))]
    opened_on = bill_dates[0] - timedelta(days=12)
    with clock.pretend(opened_on):
        home = _draw_exchanges()
        _file_surcharges(tariff, add_months(bill_dates[0], -1))
        for index in range(MODELS):
            _open_model(tariff, home, index)
    for day in bill_dates:
        _live_a_month(day, with_calls=day != bill_dates[0])


def _draw_exchanges() -> Exchange:
    made = []
    for name, lata, prefixes, _ in EXCHANGES:
        exchange, _ = Exchange.objects.update_or_create(
            name=name, state="WV", defaults={"lata": lata}
        )
        Prefix.objects.bulk_create(Prefix(digits=each, exchange=exchange) for each in prefixes)
        made.append(exchange)
    made[0].local_to.add(made[1])
    return made[0]


def _file_surcharges(tariff: Tariff, day: date) -> None:
    filing = draft_filing(tariff=tariff, effective_on=day, issued_on=day, actor=ACTOR)
    named = load_catalogue(tariff.pk).on(day).surcharges
    for field, amounts in (("amount", PER_LINE), ("percent", PERCENT)):
        for code, amount in amounts.items():
            spec = named[code].model_copy(update={field: Decimal(amount)})
            put_surcharge(filing=filing, spec=spec, actor=ACTOR)
    publish_filing(filing=filing, actor=ACTOR)


def _open_model(tariff: Tariff, home: Exchange, index: int) -> None:
    """Three to seven lines. A quarter are message rate, and a third have Call Waiting."""
    account = open_account(
        actor=ACTOR,
        tariff=tariff,
        name=f"Made-up Model {index + 1}",
        customer_class="business",
        billing_address="1 Main Street\nBridgeport, WV 26330",
        email="billing@example.com",
    )
    address = {"street": "1 Main Street", "city": home.name, "state": "WV", "zip_code": "26330"}
    location = add_location(actor=ACTOR, account=account, exchange=home, **address)
    order = start_order(actor=ACTOR, account=account, effective_on=clock.today(), kind="new")
    taken = Service.objects.filter(kind="line").count()
    for serial in range(taken, taken + 3 + index % 5):
        item = "line-flat" if index % 4 else "line-message"
        number = str(FIRST_NUMBER + serial)
        line = add_item(actor=ACTOR, order=order, item_code=item, location=location, number=number)
        if serial % 3 == 0:
            add_item(actor=ACTOR, order=order, item_code="call-waiting", on=line)
    see_through(actor=ACTOR, order=order, authorised_by="The customer")


def _live_a_month(day: date, *, with_calls: bool) -> None:
    with clock.pretend(day):
        if with_calls:
            traffic = Traffic(lines_in_service(MODELS), Period.containing(day, 1).preceding)
            stream = BytesIO("".join(traffic.rows(MODELS * CALLS_AN_ACCOUNT)).encode())
            import_file(actor=ACTOR, stream=stream, name="M.csv", source=default_source("asterisk"))
        run_here(actor=ACTOR, bill_date=day, release_when_done=True)
    with clock.pretend(day + timedelta(days=20)):
        for account in Account.objects.all():
            # The last account pays each bill 50 days on, and so always owes a late charge.
            paid = add_months(day, -1) if account.pk == MODELS else day
            for invoice in Invoice.objects.filter(account=account, bill_date=paid):
                record_payment(
                    actor=ACTOR,
                    account=account,
                    cents=invoice.new_charges,
                    received_on=clock.today(),
                )
