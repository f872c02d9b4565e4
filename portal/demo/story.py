"""The demo's made-up customers and their history, made through the real business functions."""

from datetime import date, timedelta
from functools import partial
from importlib import import_module
from pkgutil import iter_modules

from billing.invoices.models import Invoice
from billing.ledger.balances import balance
from billing.payments.receiving import record_payment
from billing.runs.running import run_here
from common import clock
from common.periods import Period, periods_between
from orders.customers.models import Account
from portal.demo import chapters
from portal.demo.cast import set_the_scene
from portal.demo.timeline import Story
from portal.users.demo import create_demo_users

DAYS_TO_PAY = timedelta(days=10)


def build_story() -> None:
    """Runs once, on a database that has only the shipped tariffs. Tasks run as they are queued."""
    story = Story()
    with clock.pretend(story.start):
        set_the_scene(story)
    # The customer who signs in has a bill to pay.
    story.stops_paying["bakery"] = Period.containing(story.today, 1).start
    for module in iter_modules(chapters.__path__):
        import_module(f"{chapters.__name__}.{module.name}").plan(story)
    for bill_day in set(Account.objects.values_list("bill_day", flat=True)):
        for period in periods_between(story.start, story.today, bill_day):
            story.on(period.start, partial(_run_bills, story), last=True)
            story.on(period.start + DAYS_TO_PAY, partial(_pay_bills, story, period.start))
    story.play()
    create_demo_users(customer=story.accounts["bakery"], carrier=story.accounts["carrier"])


def _run_bills(story: Story) -> None:
    run_here(actor=story.actor, bill_date=clock.today(), release_when_done=True)


def _pay_bills(story: Story, bill_date: date) -> None:
    unpaid = {story.accounts[key].pk for key, day in story.stops_paying.items() if day <= bill_date}
    for invoice in (
        Invoice.objects.standing().filter(bill_date=bill_date).exclude(account__in=unpaid)
    ):
        if (owed := balance(invoice.account_id)) > 0:
            record_payment(
                actor=story.actor,
                account=invoice.account,
                cents=owed,
                received_on=clock.today(),
                reference=str(1000 + invoice.pk),
            )
