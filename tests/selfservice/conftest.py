import pytest

from tests.people import client_for, make_member
from tests.support.arrears import billed_account, on


@pytest.fixture(autouse=True)
def _tuesday_january_20(db):
    with on(1, 20):
        yield


@pytest.fixture
def account():
    """One flat-rate line, and an unpaid bill of $125.25 that is due on January 31."""
    return billed_account()


@pytest.fixture
def owner(account):
    return client_for(make_member(account))
