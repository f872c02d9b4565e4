import pytest

from common import clock
from tests.builders import add_line, make_account
from tests.support.ordering import day


@pytest.fixture(autouse=True)
def _new_year():
    with clock.pretend(day(1, 1)):
        yield


@pytest.fixture
def account(db):
    return make_account()


@pytest.fixture
def line(account):
    """A Citynet West Virginia flat rate line with call waiting, from January 1."""
    return add_line(account, day(1, 1), features=["call-waiting"])


@pytest.fixture
def hardy(db):
    return make_account("hardy-wv", customer_class="residence")


@pytest.fixture
def hardy_line(hardy):
    return add_line(hardy, day(1, 15), item="line-basic")
