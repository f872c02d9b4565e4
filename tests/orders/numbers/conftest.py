from datetime import date

import pytest

from common import clock
from tests.builders import make_account


@pytest.fixture(autouse=True)
def _new_years_day():
    with clock.pretend(date(2026, 1, 1)):
        yield


@pytest.fixture
def account(db):
    return make_account()
