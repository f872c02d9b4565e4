"""Citynet's shipped access tariff against figures written down separately from its text."""

from datetime import date
from decimal import Decimal

import pytest

from tariffs.kinds import Element, FeeEvent
from tariffs.models import Tariff
from tariffs.pricing.edition import Buyer
from tests.tariffs.written_figures import filed_figures, read_figures, shipped_catalogue

CARRIER = Buyer("carrier")

ORIGINAL_PAGES = """
trouble-visit one_time=unset
returned-payment one_time=10
reconnection one_time=unset
performance-data one_time=icb
switched-access-cancellation one_time=1500
ds1-local-channel one_time=750 monthly=350
ds1-interoffice-fixed monthly=0 monthly/1=150 monthly/2=150 monthly/4=175
ds1-interoffice-fixed monthly/6=200 monthly/16=200 monthly/26=200
ds1-interoffice-mile monthly=0 monthly/1=50 monthly/2=50 monthly/4=50
ds1-interoffice-mile monthly/6=50 monthly/16=50 monthly/26=50
mux-ds1-voice monthly=250
mux-ds1-ds0 monthly=300
lsr-order one_time=17.93
lsr-order-manual one_time=24.07
lsr-line one_time=17.71
lsr-line-manual one_time=17.71
transport-911-fixed monthly=46.66
transport-911-mile monthly=21.40
mux-911-digital monthly=207
carrier-common-line per_minute=.0093869
non-routine-work one_time=icb
dedicated-icb one_time=icb monthly=icb
recording-special-order one_time=unset
recording-message per_use=.000273
ani-attempt per_use=.000193
bna one_time=50.94
bna-cancellation one_time=50.94
bna-query per_use=.33
"""
PAGE_39 = """
switching-originating per_minute=.0022730
switching-terminating per_minute=0
toll-free-query per_use=.003089
"""


@pytest.fixture
def catalogue(db):
    return shipped_catalogue("citynet-wv-access")


@pytest.fixture
def access(catalogue):
    return catalogue.on(date(2026, 1, 1))


def test_every_rate_is_the_written_figure_and_none_is_uncovered(catalogue):
    written = read_figures(ORIGINAL_PAGES) | read_figures(PAGE_39)
    assert catalogue.change_days == [date(2005, 12, 15), date(2019, 7, 1)]
    assert filed_figures(catalogue.on(date(2019, 7, 1))) == written


def test_the_revised_page_is_unset_before_its_filing(catalogue):
    written = read_figures(ORIGINAL_PAGES) | dict.fromkeys(read_figures(PAGE_39), "unset")
    assert filed_figures(catalogue.on(date(2019, 6, 30))) == written


def test_the_retroactive_filing_is_cited_by_its_rates(access):
    filing = Tariff.objects.get(code="citynet-wv-access").filings.get(case_number="19-1140-T-T")
    assert (filing.issued_on, filing.effective_on) == (date(2020, 2, 12), date(2019, 7, 1))
    price = access.price("switching-originating", Element.PER_MINUTE, CARRIER)
    assert (price.section, price.filing_id) == ("3.6.1.A", filing.pk)


def test_it_belongs_to_the_retail_tariffs_company(db):
    tariffs = Tariff.objects.filter(company__code="citynet-wv")
    assert {tariff.code for tariff in tariffs} == {"citynet-wv", "citynet-wv-access"}


@pytest.mark.parametrize(
    ("circuit", "miles", "monthly"),
    [
        ("ds1", 0, 2 * 350),
        ("ds1", 1, 2 * 350 + 150 + 50),
        ("ds1", 3, 2 * 350 + 150 + 3 * 50),
        ("ds1", 4, 2 * 350 + 175 + 4 * 50),
        ("ds1", 5, 2 * 350 + 175 + 5 * 50),
        ("ds1", 6, 2 * 350 + 200 + 6 * 50),
        ("ds1", 50, 2 * 350 + 200 + 50 * 50),
        ("transport-911", 10, Decimal("46.66") + 10 * Decimal("21.40")),
    ],
)
def test_a_circuits_parts_add_up_at_each_edge_of_a_band(access, circuit, miles, monthly):
    buyer = Buyer("carrier", miles=miles)
    assert monthly == sum(
        access.price(part.item, Element.MONTHLY, buyer).amount
        * part.quantity
        * (miles if part.per_mile else 1)
        for part in access.item(circuit).parts
    )


def test_common_line_falls_only_on_originating_minutes(access):
    rule = access.rules.access
    assert rule.originating == ("switching-originating", "carrier-common-line")
    assert rule.terminating == rule.reciprocal == ("switching-terminating",)


@pytest.mark.parametrize(
    ("event", "amount"),
    [
        (FeeEvent.LSR_ORDER, "17.93"),
        (FeeEvent.LSR_ORDER_MANUAL, "24.07"),
        (FeeEvent.LSR_LINE, "17.71"),
        (FeeEvent.LSR_LINE_MANUAL, "17.71"),
        (FeeEvent.RETURNED_PAYMENT, "10.00"),
    ],
)
def test_each_event_brings_its_fee(access, event, amount):
    (fee,) = access.fees_for(event)
    assert access.price(fee, Element.ONE_TIME, CARRIER).amount == Decimal(amount)


def test_the_figures_in_the_rules(access):
    rules = access.rules
    assert (rules.billing.bill_day, rules.billing.due_days) == (1, 0)
    assert rules.service.minimum_months == 1
    assert rules.late_payment.method == "monthly_at_agency"
    assert rules.late_payment.percent == Decimal("1.5")
    assert (rules.outages.cancel_after_hours, rules.outages.cancel_after_yearly_hours) == (8, 16)
    assert (rules.collections.notice_days, rules.collections.mailed_notice_days) == (10, 20)
    assert (rules.access.standard_interval_days, rules.access.negotiated_months) == (10, 6)
    assert (rules.access.lapse_days, rules.access.inside_move_percent) == (30, 50)
    assert not access.surcharges
