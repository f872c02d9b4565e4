from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from common.money import to_cents
from tariffs.rating.area_codes import FOREIGN, STATES
from tariffs.rating.sharing import Share, reshare_cents, share_periods

dollars = st.integers(0, 3000).map(lambda units: Fraction(units, 6000))


@given(st.lists(dollars, min_size=1, max_size=12), st.data())
def test_changes_never_move_another_lines_cents(amounts, data):
    billed = reshare_cents([Share(amount) for amount in amounts])
    for _ in range(3):
        index = data.draw(st.integers(0, len(amounts) - 1))
        amounts[index] = data.draw(dollars)
        shares = [
            Share(a, b, at != index) for at, (a, b) in enumerate(zip(amounts, billed, strict=True))
        ]
        cents = reshare_cents(shares)
        assert sum(cents) == to_cents(sum(amounts))
        assert cents[:index] + cents[index + 1 :] == billed[:index] + billed[index + 1 :]
        again = [share._replace(billed=now) for share, now in zip(shares, cents, strict=True)]
        assert reshare_cents(again) == cents
        billed = cents


@given(st.lists(st.lists(dollars, min_size=1, max_size=5), min_size=1, max_size=4))
def test_a_bills_periods_are_rounded_together_and_then_stand(periods):
    billed = share_periods([[Share(amount) for amount in period] for period in periods])
    assert sum(map(sum, billed)) == to_cents(sum(map(sum, periods)))
    again = [
        [Share(amount, cents, True) for amount, cents in zip(*each, strict=True)]
        for each in zip(periods, billed, strict=True)
    ]
    assert share_periods(again) == billed


def test_area_codes():
    known = {
        "304": "WV",
        "681": "WV",
        "202": "DC",
        "206": "WA",
        "310": "CA",
        "718": "NY",
        "787": "PR",
    }
    assert {code: STATES[code] for code in known} == known
    assert (FOREIGN["416"], FOREIGN["876"]) == ("CA", "JM")
    assert len(set(STATES.values())) == 50 + 1 + 5
    assert not {"800", "900"} & {*STATES, *FOREIGN}
