from datetime import date

import pytest

from common import clock
from tests.builders import add_line, make_account
from tests.support.calls import draw_exchanges


@pytest.fixture
def january(db):
    """It is the first of January, and the exchanges are drawn."""
    draw_exchanges()
    with clock.pretend(date(2026, 1, 1)):
        yield


@pytest.fixture
def line(january):
    """A flat-rate Citynet line in Bridgeport."""
    return add_line(make_account(), date(2026, 1, 1))
