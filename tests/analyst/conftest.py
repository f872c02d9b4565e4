from datetime import date

import pytest

from common import clock
from tariffs.filings.drafting import draft_filing
from tariffs.models import Tariff
from tests.people import client_for, make_staff


@pytest.fixture(autouse=True)
def _today(db):
    with clock.pretend(date(2026, 2, 20)):
        yield


@pytest.fixture
def new_draft(actor):
    def make(code="citynet-wv", effective_on=date(2026, 3, 11), **fields):
        tariff = Tariff.objects.get(code=code)
        return draft_filing(tariff=tariff, effective_on=effective_on, actor=actor, **fields)

    return make


@pytest.fixture
def draft(new_draft):
    return new_draft()


@pytest.fixture
def analyst():
    return client_for(make_staff("tariff_admin"))
