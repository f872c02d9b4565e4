from tariffs.kinds import CallKind
from tariffs.rating.ratings import UsageKind


def test_every_kind_of_call_that_a_tariff_prices_can_be_stored_under_its_own_label():
    # An enumeration cannot extend another, so the two are written out separately.
    assert set(CallKind.choices) <= set(UsageKind.choices)
