"""Citynet's retail tariffs as loaded, against figures written down separately."""

from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from tariffs.catalogues import load_catalogue
from tariffs.kinds import Element, FeeEvent
from tariffs.models import Tariff
from tariffs.pricing.edition import Buyer, MissingPrice

pytestmark = pytest.mark.django_db

STATES = ("wv", "oh", "tn")
BUYER = Buyer("business", territory="att")
in_each_state = pytest.mark.parametrize("state", STATES)


def catalogue(state):
    return load_catalogue(Tariff.objects.get(code=f"citynet-{state}").pk)


def edition(state):
    return catalogue(state).on(date(2026, 1, 1))


def written_down(state):
    """Each rate's price and paragraph, by item, element and territory."""
    column = STATES.index(state)
    figures = {}
    for line in Path(__file__).with_name("citynet_figures.txt").read_text().splitlines():
        if line.startswith("["):
            section = line.strip("[]").split()[column]
        elif line and not line.startswith("#"):
            code, slot, *prices = line.split()
            element, _, territory = slot.partition("/")
            if (price := prices[column]) != "-":
                assert (code, element, territory) not in figures
                amount = price if price in ("unset", "icb") else Decimal(price)
                figures[code, element, territory] = (amount, section)
    return figures


def loaded(state):
    tariff = edition(state)
    figures = {}
    for (code, element), rates in tariff.rates.items():
        for rate, _ in rates:
            missing = "icb" if rate.icb else "unset"
            assert (code, element, rate.territory) not in figures
            figures[code, element, rate.territory] = (
                missing if rate.amount is None else rate.amount,
                rate.section or tariff.item(code).section,
            )
    return figures


def total(tariff, codes, element):
    charged = [code for code in codes if tariff.charges(code, element)]
    return sum(tariff.price(code, element, BUYER).amount for code in charged)


@in_each_state
def test_the_rates_are_exactly_those_written_down(state):
    def prices(figures):
        return {slot: price for slot, (price, _) in figures.items()}

    assert prices(loaded(state)) == prices(written_down(state))


@in_each_state
def test_each_rate_cites_the_paragraph_that_prices_it(state):
    expected = written_down(state)
    wrong = {
        slot: section
        for slot, (_, section) in loaded(state).items()
        if not f"{section}.".startswith(f"{expected[slot][1]}.")
    }
    assert wrong == {}


@in_each_state
def test_items_are_described_and_unset_prices_explained(state):
    tariff = edition(state)
    assert [code for code, item in tariff.items.items() if not item.description] == []
    rates = [rate.spec for rates in tariff.rates.values() for rate in rates]
    assert all(rate.note for rate in rates if rate.amount is None and not rate.icb)


@in_each_state
def test_every_code_that_is_referred_to_exists(state):
    tariff = edition(state)
    rules = tariff.rules
    codes = {rules.ordering.primary_listing, rules.billing.printed_detail_item}
    codes.update(rules.ordering.order_fees.values(), rules.usage.calls.values())
    codes.update(*rules.fees.events.values())
    for price in rules.presubscription.change_prices:
        codes.update([price.per_order, price.per_line])
    for shared in rules.usage.shared_caps:
        codes.update(shared.items, [shared.cap])
    for item in tariff.items.values():
        codes.update(item.fits, item.needs, item.excludes, item.includes, item.calls.values())
        codes.update([part.item for part in item.parts], *(a.covers for a in item.allowances))
        assert set(item.covers_surcharges) <= set(tariff.surcharges)
    assert codes - set(tariff.items) - {None, "free"} == set()


@in_each_state
@pytest.mark.parametrize(
    ("code", "monthly", "one_time"),
    [
        ("pri-flat", "952.00", "1500.00"),  # 216 + 460 + 276
        ("pri-measured", "676.00", "1500.00"),  # 216 + 460
        ("trunk-did", "47.90", "66.50"),  # 23.95 + 23.95; 33 + 33.50
        ("t1-did", "47.90", "66.50"),
    ],
)
def test_a_line_with_its_parts(state, code, monthly, one_time):
    tariff = edition(state)
    codes = [code, *(part.item for part in tariff.item(code).parts)]
    assert total(tariff, codes, Element.MONTHLY) == Decimal(monthly)
    assert total(tariff, codes, Element.ONE_TIME) == Decimal(one_time)


@pytest.mark.parametrize(
    ("state", "lines", "expected"),
    [
        ("wv", 6, "22.50"),  # 6 x 3.75
        ("wv", 7, "23.50"),  # 20 + 7 x 0.50
        ("tn", 7, "23.50"),
        ("oh", 1, "3.75"),
        ("oh", 3, "8.00"),  # 5 + 2 x 1.50
    ],
)
def test_the_lower_price_of_a_carrier_change(state, lines, expected):
    tariff = edition(state)
    totals = [
        total(tariff, [price.per_order, *[price.per_line] * lines], Element.ONE_TIME)
        for price in tariff.rules.presubscription.change_prices
    ]
    assert min(totals) == Decimal(expected)


@pytest.mark.parametrize(
    ("event", "expected"),
    [
        (FeeEvent.NEW_LOCATION, (25, 25, 25)),
        (FeeEvent.FEATURE_CHANGE, (10, 10, 10)),
        (FeeEvent.NUMBER_CHANGE, (35, 35, 35)),
        (FeeEvent.CUSTOM_NUMBER, (20, 20, 20)),
        (FeeEvent.MOVE, (33, 33, 33)),
        (FeeEvent.RESTORATION, (35, 35, 35)),
        (FeeEvent.RETURNED_PAYMENT, (15, 15, 15)),
        (FeeEvent.VISIT, (112, 100 + 52, 112)),
        (FeeEvent.CUSTOMER_FAULT, (112 + 20, 100 + 52, 112 + 20)),
        (FeeEvent.AFTER_HOURS_REPAIR, (0, 100 + 85, 0)),
    ],
)
def test_what_an_event_costs(event, expected):
    tariffs = map(edition, STATES)
    assert tuple(total(t, t.fees_for(event), Element.ONE_TIME) for t in tariffs) == expected


@in_each_state
def test_trunk_minutes_are_refused_rather_than_free(state):
    tariff = edition(state)
    with pytest.raises(MissingPrice, match="local-trunk"):
        tariff.price(tariff.item("trunk-message").calls["local"], Element.PER_MINUTE, BUYER)


@in_each_state
def test_what_the_three_have_in_common(state):
    tariff = edition(state)
    rules, late = tariff.rules, tariff.rules.late_payment
    assert (rules.service.classes, rules.service.minimum_months) == (("business",), 6)
    assert (rules.billing.bill_day, rules.billing.due_days) == (1, 30)
    assert (late.method, late.percent) == ("once_after_days", Decimal("1.5"))
    assert (late.receipt_business_days, late.days) == (3, 30)
    assert rules.ordering.type_change_notice_days == 45
    assert rules.termination.method == "present_value"
    assert rules.termination.prime_business_days == 3
    assert rules.usage.shared_caps[0].items == ("call-return", "repeat-dialing")
    assert tariff.item("line-message").allowances[0].calls == 73
    assert tariff.item("directory-exemption").allowances[0].calls == 50
    waiver = tariff.item("toll-restriction").waiver
    assert (waiver.within_days, waiver.up_to_lines) == (90, 2)
    assert tariff.item("conference").tax_included
    assert {"eucl", "relay"} <= set(tariff.item("integrated-12").covers_surcharges)


def test_where_the_three_differ():
    tariffs = [edition(state) for state in STATES]
    rules = [tariff.rules for tariff in tariffs]
    starts = [catalogue(state).change_days[0] for state in STATES]
    assert starts == [date(2004, 12, 15), date(2009, 1, 1), date(2004, 9, 1)]
    memorial_day = date(2026, 5, 25)
    assert [tariff.is_holiday(memorial_day) for tariff in tariffs] == [False, False, True]
    assert [r.deposits.cap for r in rules] == ["none", "none", "recurring"]
    assert [r.deposits.interest_after_days for r in rules] == [0, 180, 0]
    assert [r.termination.for_cause_percent for r in rules] == [6, None, 6]
    assert [r.outages.cancel_after_hours for r in rules] == [8, None, 8]
    assert [r.outages.cancel_after_yearly_hours for r in rules] == [16, None, 16]
    assert [r.promotions.longest_days for r in rules] == [None, 90, None]
    assert [r.symbols and r.symbols.decrease for r in rules] == ["D", None, "R"]


@pytest.mark.parametrize("state", ["wv", "oh"])
def test_surcharges_named_without_an_amount_need_a_rate(state):
    surcharges = edition(state).surcharges
    assert {"eucl", "lnp", "picc", "usf", "relay", "e911", "sales-tax"} <= set(surcharges)
    assert all(surcharge.needs_rate for surcharge in surcharges.values())


def test_tennessee_states_its_surcharges():
    surcharges = edition("tn").surcharges
    assert {code: s.amount for code, s in surcharges.items() if not s.needs_rate} == {
        "lifeline-support": Decimal("0.05"),
        "picc": Decimal("4.31"),
        "usf": Decimal("4.95"),
        "relay": Decimal("0.10"),
        "e911": Decimal("1.25"),
        "utsap": None,
    }
    assert [(tier.up_to, tier.percent) for tier in surcharges["e911"].tiers] == [
        (25, 100),
        (100, 75),
        (250, 50),
        (500, 20),
        (None, Decimal("17.2")),
    ]
    assert surcharges["utsap"].gift_amounts == (1, 5, 10, 25)
