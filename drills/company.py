"""A small made-up company: six batches of accounts, and a month of their calls."""

import io
import random
from datetime import date, datetime, timedelta
from decimal import Decimal

from billing.runs.cycles import change_cycle_settings
from billing.usage.importing import import_file
from billing.usage.sources import default_source
from common import clock
from portal.demo.switch import asterisk_row
from tariffs.models import ReferenceRate
from tests.builders import ACTOR, add_line, make_account
from tests.support.calls import NEW_YORK, draw_exchanges

OPENED, BILL_DATE, NEXT_BILL_DATE = date(2026, 1, 5), date(2026, 2, 1), date(2026, 3, 1)
NUMBERS = [f"30455501{n:02d}" for n in range(12)]
CHARLESTON = "3045550135"
CALLS = 600


def open_accounts():
    draw_exchanges()
    change_cycle_settings(actor=ACTOR, start_automatically=False)
    ReferenceRate.objects.get_or_create(
        kind=ReferenceRate.Kind.USF,
        effective_on=date(2026, 1, 1),
        defaults={"percent": Decimal(30)},
    )
    default_source("asterisk")
    for n, number in enumerate(NUMBERS):
        with clock.pretend(OPENED):
            account = make_account(
                name=f"Made-up Shop {n}",
                exchange="Bridgeport" if n < 10 else "Clarksburg",
                email=f"shop{n}@example.com",
                delivery="paper" if n % 6 == 2 else "electronic",
            )
        # Each starts on its own day, so that no two bills are alike.
        add_line(account, OPENED + timedelta(days=n), number)


def call_file():
    chance, first = random.Random(1), datetime(2026, 1, 18)
    rows = (
        asterisk_row(
            NUMBERS[n % len(NUMBERS)],
            chance.choice((NEW_YORK, CHARLESTON)),
            first + timedelta(minutes=20 * n),
            chance.randint(1, 900),
        )
        for n in range(CALLS)
    )
    return "".join(rows).encode()


def upload():
    """The arguments that import the month's calls."""
    stream, source = io.BytesIO(call_file()), default_source("asterisk")
    return {"actor": ACTOR, "stream": stream, "name": "Master.csv", "source": source}


def import_calls():
    return import_file(**upload())
