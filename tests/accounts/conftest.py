from datetime import date

import pytest

from common import clock
from tests.people import client_for, make_staff


@pytest.fixture(autouse=True)
def _new_years_day(db):
    with clock.pretend(date(2026, 1, 1)):
        yield


@pytest.fixture
def rep():
    return client_for(make_staff("rep"))


@pytest.fixture
def supervisor():
    return client_for(make_staff("supervisor"))
