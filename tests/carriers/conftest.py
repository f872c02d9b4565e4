from datetime import date, datetime

import pytest
import time_machine
from django.utils import timezone

from common import clock
from tariffs.models import ReferenceRate
from tests.builders import add_line, make_account

MONDAY = date(2026, 3, 2)


@pytest.fixture(autouse=True)
def _monday_morning():
    with time_machine.travel(timezone.make_aware(datetime(2026, 3, 2, 10)), tick=False):
        yield


@pytest.fixture
def carrier(db):
    return make_account("citynet-wv-access", name="Rival Telephone", email="rival@example.com")


@pytest.fixture
def customer(db):
    """Two lines, both past their minimum period."""
    ReferenceRate.objects.get_or_create(
        kind="prime", effective_on=date(2020, 1, 1), defaults={"percent": 6}
    )
    with clock.pretend(date(2025, 1, 1)):
        account = make_account(name="Secretive Hardware", email="secretive@example.com")
        add_line(account, clock.today(), features=["call-waiting"])
        add_line(account, clock.today(), "3045550102")
    return account


def charged(account):
    return [charge.cents for charge in account.one_time_charges.filter(cancelled_on=None)]
