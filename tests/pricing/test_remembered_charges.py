"""Charges that are worked out once for many accounts are those that each would get by itself."""

from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from common.periods import Period
from tariffs.catalogues import load_catalogue
from tariffs.models import Tariff
from tariffs.pricing import surcharges
from tariffs.pricing.catalogue import Catalogue
from tariffs.pricing.holdings import Holdings, Place, Subscription
from tariffs.pricing.recurring import monthly_charge, monthly_charges

MARCH = Period(date(2026, 3, 1), date(2026, 4, 1))
PLACES = {
    7: Place(7, "Shop", "WV", "Harrison", "Bridgeport", "Bridgeport", "", "America/New_York"),
    9: Place(9, "Depot", "WV", "Marion", "Fairmont", "Fairmont", "", "America/New_York"),
}
DAYS = st.sampled_from(
    [date(2026, 2, 9), MARCH.start, date(2026, 3, 12), MARCH.last_day, MARCH.end]
)


@pytest.fixture
def catalogue(db):
    """Citynet's, with made-up surcharges, one of them local, and a feature that spares one."""
    filed = load_catalogue(Tariff.objects.get(code="citynet-wv").pk).filings[0]
    changes = {
        "eucl": {"amount": Decimal("6.50"), "multi_line_amount": Decimal("9.20")},
        "e911": {"amount": Decimal(2), "county": "Marion"},
        "relay": {"amount": Decimal("0.10"), "basis": "per_account"},
    }
    sparing = {"three-way": {"covers_surcharges": ("eucl",)}}
    filing = replace(
        filed,
        surcharges=[each.model_copy(update=changes.get(each.code)) for each in filed.surcharges],
        items=[each.model_copy(update=sparing.get(each.code)) for each in filed.items],
    )
    return Catalogue("Made up", "WV", [filing])


@st.composite
def holdings(draw):
    held = []
    for pk in range(10, 10 * draw(st.integers(2, 5)), 10):
        first, place = draw(DAYS), draw(st.sampled_from(sorted(PLACES)))
        last = max(draw(DAYS | st.just(date.max)), first - timedelta(days=1))
        since = min(first, draw(DAYS))
        item = draw(st.sampled_from(["line-flat", "line-message"]))
        line = Subscription(pk, None, place, item, 1, f"30455501{pk}", 0, first, last)
        held.append(line._replace(billed_since=since))
        if feature := draw(st.sampled_from(["", "call-waiting", "three-way"])):
            added = max(first, draw(DAYS))
            held.append(line._replace(id=pk + 1, parent_id=pk, item_code=feature, first_day=added))
    return Holdings("business", PLACES, held)


@given(account=holdings())
def test_remembering_changes_no_charge(catalogue, account):
    each = (monthly_charge(catalogue, account, held, MARCH) for held in account.subscriptions)
    assert list(monthly_charges(catalogue, account, MARCH)) == [c for c in each if c and c.cents]
    alone = tuple(surcharges._counted(catalogue, account, MARCH))
    assert surcharges.counted_surcharges(catalogue, account, MARCH) == alone
