"""Hardy's shipped tariff against figures written down separately from its text."""

from datetime import date, time
from decimal import Decimal

import pytest

from tariffs.kinds import Element
from tariffs.pricing.edition import Buyer, MissingPrice
from tests.tariffs.written_figures import filed_figures, read_figures, shipped_catalogue

CONNECTION = "one_time/residence=24 one_time/business=34"
HOME = "one_time=24"
OFFICE = "one_time=34"
ICB = "one_time=icb monthly=icb"

FIGURES = f"""
local-band-1 first_minute=.043 per_minute=.028
local-band-2 first_minute=.052 per_minute=.034
local-band-3 first_minute=.060 per_minute=.040
local-band-4 first_minute=.069 per_minute=.046
local-band-5 first_minute=.086 per_minute=.057
line-basic monthly/residence=16 monthly/business=22 {CONNECTION}
line-community monthly/residence=18 monthly/business=25 {CONNECTION}
line-community-plus monthly/residence=21 monthly/business=40 {CONNECTION}
line-premium monthly/residence=28 monthly/business=49 {CONNECTION}
line-government monthly=26 {OFFICE}
after-hours-repair one_time=85 additional=40
call-waiting monthly=2.50
call-waiting-deluxe monthly=3.50
cancel-call-waiting monthly=0
call-forwarding monthly=2
remote-call-forwarding monthly=3.50
preferred-call-forwarding monthly=3.50
speed-dial-8 monthly=1.50
speed-dial-30 monthly=2.50
three-way monthly=2.50 per_use=.50
call-return monthly=2.50 per_use=.50
repeat-dialing monthly=2.50 per_use=.50
call-trace per_use=2
caller-id monthly=4.50
caller-id-block monthly=0
caller-id-send monthly=0
caller-id-call-waiting monthly=6.30
selective-call-screening monthly=2.50
special-call-acceptance monthly=2.50
priority-ring monthly=2.50
distinctive-ring monthly=4
do-not-disturb monthly=2
warm-line monthly=2
hot-line monthly=2
call-hold monthly=0
voice-data-protection monthly=3
call-transfer monthly=2.50
toll-control monthly=3
anonymous-call-rejection monthly=2.50
telemarketer-block monthly=2.95
conference-calling monthly=3.95 per_use=7.50
find-me monthly=5
home-in-touch monthly=32.95 {HOME}
home-connected monthly=49.95 {HOME}
home-ultimate monthly=76.95 {HOME}
home-premium-upgrade monthly=7
voice-mail monthly=3
business-in-touch monthly=59.95 {OFFICE}
business-connected monthly=73.95 {OFFICE}
business-ultimate monthly=108.95 {OFFICE}
business-premium-upgrade monthly=9
business-extra-community-plus monthly=40 {OFFICE}
business-extra-premium monthly=49 {OFFICE}
business-extra-dial-up monthly=20
business-web-hosting monthly=19.95
power-pak monthly=6.95
ultimate-pak monthly=9.95
fiber-home-triple-nationwide monthly=124 {HOME}
fiber-home-triple-nationwide-2 monthly=unset {HOME}
fiber-home-triple-nationwide-3 monthly=unset {HOME}
fiber-home-triple-community monthly=94 {HOME}
fiber-home-triple-community-2 monthly=unset {HOME}
fiber-home-triple-community-3 monthly=unset {HOME}
fiber-home-internet-nationwide monthly=108 {HOME}
fiber-home-internet-community monthly=78 {HOME}
fiber-home-tv-nationwide monthly=89 {HOME}
fiber-home-tv-nationwide-2 monthly=unset {HOME}
fiber-home-tv-nationwide-3 monthly=unset {HOME}
fiber-home-tv-community monthly=59 {HOME}
fiber-home-tv-community-2 monthly=unset {HOME}
fiber-home-tv-community-3 monthly=unset {HOME}
fiber-business-triple-nationwide monthly=154 {OFFICE}
fiber-business-triple-nationwide-2 monthly=unset {OFFICE}
fiber-business-triple-nationwide-3 monthly=unset {OFFICE}
fiber-business-triple-community monthly=129 {OFFICE}
fiber-business-triple-community-2 monthly=unset {OFFICE}
fiber-business-triple-community-3 monthly=unset {OFFICE}
fiber-business-internet-nationwide monthly=133 {OFFICE}
fiber-business-internet-community monthly=108 {OFFICE}
fiber-business-tv-nationwide monthly=119 {OFFICE}
fiber-business-tv-community monthly=99 {OFFICE}
did-termination monthly=28
did-block monthly=2.50
service-order one_time/residence=18 one_time/business=23
premises-visit one_time/residence=50 one_time/business=57
line-connection {CONNECTION}
trunk-connection one_time=47.50
line-key monthly=unset one_time=47.50
trunk-pbx monthly=unset one_time=47.50
service-transfer one_time/residence=92 one_time/business=114
returned-payment one_time=25
overtime-work one_time=icb
listing-primary monthly=0
listing-additional monthly=1.55
non-listed monthly=.15
non-published monthly=0
private-line-provisioning one_time=icb
private-line-access-channel monthly=icb
private-line-extra-point monthly=icb
private-line-performance {ICB}
private-line-mileage {ICB}
private-line-connection {ICB}
private-line-option {ICB}
call-restriction monthly=0 {CONNECTION}
hunting monthly=0
bri one_time=icb
bri-distance-extension {ICB}
bri-voice-channel {ICB}
bri-data-channel {ICB}
bri-voice-data-channel {ICB}
bri-packet-channel {ICB}
bri-secondary-number monthly=icb
bri-clear-channel monthly=0
bri-call-offering monthly=icb
bri-hunting monthly=icb
bri-call-pickup monthly=icb
bri-call-hold monthly=0
bri-three-way monthly=0
bri-call-transfer monthly=0
bri-conference monthly=icb
bri-call-forwarding monthly=icb
bri-callback monthly=icb
bri-caller-id monthly=icb
bri-feature-change one_time=icb
bri-ekts one_time=icb monthly=0
bri-ekts-number {ICB}
bri-ekts-analog monthly=icb
bri-ekts-intercom monthly=icb
bri-ekts-buttons one_time=icb monthly=0
bri-ekts-change one_time=icb
pri one_time=icb
pri-access-line {ICB}
pri-interface {ICB}
pri-backup-d-channel {ICB}
pri-call-by-call {ICB}
pri-caller-id {ICB}
pri-change one_time=icb
line-off-net {ICB}
carrier-change one_time=5
carrier-switchback one_time=5
ld-anytime-anywhere monthly=0
ld-smart-saver monthly=3.95
ld-advantage monthly=7.95
ld-anytime-125 monthly=9.95
ld-anytime-225 monthly=15.95
toll-anytime-anywhere per_minute=.14
toll-smart-saver per_minute=.10
toll-advantage per_minute=.08
toll-anytime-125 per_minute=.14
toll-anytime-225 per_minute=.14
card-calls per_minute=.25 per_call=.65 payphone=.60
toll-free-calls per_minute=.14 payphone=.60
toll-free-number monthly=3.95 one_time=10
vanity-number one_time=30
directory-assistance per_call=.75
operator-assisted per_call=icb
line-911 monthly=22 {OFFICE}
e911-installation one_time=icb
e911-trunking monthly=113
e911-database monthly=62
line-tel-assistance monthly=16 {HOME}
lifeline monthly=-9.25
line-unlimited monthly=59.95 {HOME}
line-unlimited-plus monthly=99.95 {HOME}
special-service {ICB}
yellow-pages monthly=icb
inside-wire-maintenance monthly=icb
inside-wire-work one_time=icb
internet monthly=icb
equipment-sale one_time=icb
"""

# The plan tables' columns: the flat-rate exchanges, then bands 1 to 5.
PLAN_TABLES = {
    ("Moorefield", "line-basic"): (
        "|Moorefield|Lost River,South Fork,Petersburg|Maysville|Burlington,Wardensville"
        "|Augusta,Romney"
    ),
    ("Moorefield", "line-community"): (
        "Moorefield||Lost River,South Fork,Petersburg|Maysville|Burlington,Wardensville"
        "|Augusta,Romney"
    ),
    ("Moorefield", "line-community-plus"): (
        "Lost River,South Fork,Moorefield,Petersburg|||Maysville|Burlington,Wardensville"
        "|Augusta,Romney"
    ),
    ("Augusta", "line-basic"): (
        "|Augusta|Romney|Burlington,Capon Bridge,Levels,Wardensville"
        "|Fort Ashby,Lost River,Paw Paw,South Fork|Moorefield"
    ),
    ("Augusta", "line-community"): (
        "Augusta||Romney|Burlington,Capon Bridge,Levels,Wardensville"
        "|Fort Ashby,Lost River,Paw Paw,South Fork|Moorefield"
    ),
    ("Augusta", "line-community-plus"): (
        "Augusta,Burlington,Capon Bridge,Levels,Romney|||Wardensville"
        "|Fort Ashby,Lost River,Paw Paw,South Fork|Moorefield"
    ),
}


@pytest.fixture
def hardy(db):
    return shipped_catalogue("hardy-wv").on(date(2026, 1, 15))


def test_every_rate_is_the_written_figure_and_none_is_uncovered(hardy):
    assert filed_figures(hardy) == read_figures(FIGURES)


@pytest.mark.parametrize(("home", "line"), PLAN_TABLES)
def test_each_exchange_is_in_its_column_of_the_plan_table(hardy, home, line):
    columns = ["flat", *(f"local-band-{band}" for band in range(1, 6))]
    written = {
        exchange: column
        for column, cell in zip(columns, PLAN_TABLES[home, line].split("|"), strict=True)
        for exchange in filter(None, cell.split(","))
    }
    usage, flat = hardy.rules.usage, hardy.item(line).flat_bands.get(home, ())
    assert written == {
        exchange: "flat" if band in flat else usage.band_items[band]
        for exchange, band in usage.local_bands[home].items()
    }


def test_allowances(hardy):
    minutes, dollars = {}, {}
    for code, item in hardy.items.items():
        for allowance in item.allowances:
            if allowance.minutes:
                minutes[code] = allowance.minutes
            else:
                dollars.setdefault(code, []).append(allowance.dollars)
    assert dollars == {"line-basic": [3], "line-community": [2], "line-tel-assistance": [3, 2]}
    assert minutes == {
        **dict.fromkeys(("home-in-touch", "home-connected", "home-ultimate"), 60),
        **dict.fromkeys(("business-in-touch", "business-connected", "business-ultimate"), 100),
        **{f"fiber-business-triple-nationwide{column}": 500 for column in ("", "-2", "-3")},
        "fiber-business-internet-nationwide": 500,
        "fiber-business-tv-nationwide": 500,
        "ld-anytime-125": 125,
        "ld-anytime-225": 225,
    }
    (basic,) = hardy.item("line-basic").allowances
    (community,) = hardy.item("line-community").allowances
    assert (basic.covers, basic.classes) == (("local-band-1",), ("residence",))
    assert community.covers == ("local-band-3", "local-band-4")
    assert community.classes == ("residence",)


@pytest.mark.parametrize(
    ("plan", "per_minute"),
    [
        ("ld-anytime-anywhere", "0.14"),
        ("ld-smart-saver", "0.10"),
        ("ld-advantage", "0.08"),
        ("ld-anytime-125", "0.14"),
        ("ld-anytime-225", "0.14"),
    ],
)
def test_a_plan_prices_all_domestic_toll_alike(hardy, plan, per_minute):
    for kind in ("intralata", "intrastate", "interstate"):
        usage = hardy.item(plan).calls[kind]
        price = hardy.price(usage, Element.PER_MINUTE, Buyer("business"))
        assert price.amount == Decimal(per_minute)
        assert usage in hardy.item("business-in-touch").allowances[0].covers
        assert hardy.rules.usage.calls[kind] == "toll-anytime-anywhere"


def test_timed_calls_are_in_whole_minutes_and_only_local_ones_have_an_off_peak(hardy):
    for code, item in hardy.items.items():
        if hardy.charges(code, Element.PER_MINUTE):
            assert item.increment_seconds == 60
            assert item.off_peak_percent == (30 if code.startswith("local-band") else None)
    assert (hardy.rules.usage.peak_starts, hardy.rules.usage.peak_ends) == (time(9), time(21))


def test_government_pays_business_prices(hardy):
    office = Buyer("government", "Augusta")
    assert hardy.price("line-premium", Element.MONTHLY, office).amount == 49
    assert hardy.price("service-order", Element.ONE_TIME, office).amount == 23


@pytest.mark.parametrize("code", ["trunk-pbx", "fiber-home-tv-community-2", "pri-interface"])
def test_a_missing_price_is_refused_by_name(hardy, code):
    with pytest.raises(MissingPrice, match=code):
        hardy.price(code, Element.MONTHLY, Buyer("business"))


def test_surcharges(hardy):
    amounts = {code: (s.amount, s.multi_line_amount) for code, s in hardy.surcharges.items()}
    assert amounts == {
        "trs": (Decimal("0.05"), None),
        "subscriber-line-fee": (5, 7),
        "e911": (None, None),
        "gross-receipts": (None, None),
    }
    assert hardy.surcharges["gross-receipts"].needs_rate
    assert hardy.surcharges["e911"].refusable
    assert hardy.surcharges["e911"].retention_percent == 3


def test_the_figures_in_the_rules(hardy):
    rules = hardy.rules
    assert (rules.billing.bill_day, rules.billing.due_days) == (15, 0)
    assert rules.ordering.free_order_days == 90
    assert rules.presubscription.free_choice_days == 30
    assert (rules.late_payment.percent, rules.late_payment.bills) == (Decimal("1.5"), 2)
    assert rules.late_payment.toll_finance_percent == Decimal("1.5")
    assert (rules.deposits.cap_months, rules.deposits.refund_after_months) == (1, 12)
    assert (rules.outages.more_than_hours, rules.outages.toll_step_minutes) == (24, 30)
    assert rules.outages.toll_minimum_credit == 1
    assert (rules.collections.overdue_days, rules.collections.notice_days) == (20, 10)
    assert rules.collections.toll_notice_days == 5
    assert rules.construction.free_feet == 1000
    assert rules.promotions.longest_days == 90


def test_the_figures_in_the_items_conditions(hardy):
    block, repair = hardy.item("did-block"), hardy.item("after-hours-repair").timing
    assert block.numbers * block.minimum_quantity == 100
    assert (repair.first_minutes, repair.additional_minutes) == (120, 60)
    assert hardy.item("line-tel-assistance").change_back_days == 120
    assert hardy.item("e911-installation").instalment_months == 18
    assert hardy.item("bri-voice-channel").termination.percent == 50


def test_holidays(hardy):
    year = map(date.fromordinal, range(date(2026, 1, 1).toordinal(), date(2027, 1, 1).toordinal()))
    observed = " ".join(f"{day:%m-%d}" for day in year if hardy.is_holiday(day))
    assert observed == "01-01 05-25 07-04 09-07 11-26 11-27 12-24 12-25"
