from datetime import date

import pytest

from common import clock
from tests.builders import add_line, bill, make_account
from tests.people import make_member, make_staff
from tests.support.api import Api

JAN = date(2026, 1, 1)


@pytest.fixture(autouse=True)
def _in_january():
    with clock.pretend(JAN):
        yield


@pytest.fixture
def account(db):
    return make_account(email="office@example.com")


@pytest.fixture
def line(account):
    return add_line(account, JAN)


@pytest.fixture
def invoice(account, line):
    """$125.25: a line at $32.25, with $35, $25 and $33 to install it."""
    return bill(account, JAN)


@pytest.fixture
def customer(account):
    return Api(make_member(account), account)


@pytest.fixture
def rep(account):
    return Api(make_staff("rep"), account)


@pytest.fixture
def boss(account):
    return Api(make_staff("supervisor"), account)
