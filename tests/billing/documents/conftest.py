from datetime import date

import pytest

from common import clock
from tariffs.models import Company


@pytest.fixture(autouse=True)
def _in_january(db):
    Company.objects.update(
        address="100 Example Drive\nBridgeport, WV 26330",
        remittance_address="PO Box 100\nBridgeport, WV 26330",
        support_phone="800-555-0100",
    )
    with clock.pretend(date(2026, 1, 1)):
        yield
