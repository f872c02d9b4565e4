import io
from datetime import date

import pytest
from pypdf import PdfReader

from common import clock
from common.actors import Actor
from common.errors import NotPermitted, Refusal
from common.models import Mail
from orders.presubscription.carriers import save_carrier
from orders.presubscription.changing import cancel_change, change_carriers
from orders.presubscription.freezes import has_local_freeze, lift_freeze, place_freeze
from orders.presubscription.hunting import arrange_hunt_group, dissolve_hunt_group, groups_at
from orders.presubscription.letters import letter_for_change, letter_pdf
from orders.presubscription.lookup import load_presubscriptions
from orders.presubscription.moving_in import record_carriers
from orders.presubscription.notices import carrier_change_notices
from orders.presubscription.switching_back import dispute_change, switch_back
from tests.builders import ACTOR, add_line, bill, disconnect, make_account, make_location
from tests.support.numbering import add_lines, choose, letter, move

JAN1, JAN31, FEB1 = date(2026, 1, 1), date(2026, 1, 31), date(2026, 2, 1)
MAR1, MAR5, MAR9, APR1 = date(2026, 3, 1), date(2026, 3, 5), date(2026, 3, 9), date(2026, 4, 1)


@pytest.fixture(autouse=True)
def _carriers(db):
    save_carrier(actor=ACTOR, code="9901", name="Notional Long Distance")
    save_carrier(actor=ACTOR, code="9902", name="Fictional Toll", offers_intralata=False)


def charged(account, day):
    return sum(c.cents for c in account.one_time_charges.filter(charged_on=day, cancelled_on=None))


def carrier(line, day, scope="interlata"):
    return load_presubscriptions([line.pk]).carrier(line.pk, scope, day)


@pytest.mark.parametrize(
    ("tariff", "count", "both", "cents"),
    [
        ("citynet-wv", 6, False, 6 * 375),
        ("citynet-wv", 7, False, 2000 + 7 * 50),
        ("citynet-wv", 1, True, 2 * 375),
        ("citynet-wv", 3, True, 2000 + 3 * 50),
        ("citynet-oh", 1, False, 375),
        ("citynet-oh", 2, False, 500 + 150),
        ("hardy-wv", 2, True, 2 * 500),
    ],
)
def test_a_change_costs_the_lowest_total(tariff, count, both, cents):
    account = make_account(tariff)
    item = "line-basic" if tariff == "hardy-wv" else "line-flat"
    lines = add_lines(account, JAN1, count, item=item)
    choose(lines, MAR5, interlata="9901", intralata="9901" * both)
    assert charged(account, MAR5) == cents


def test_hardys_first_choice_is_free_for_thirty_days():
    account = make_account("hardy-wv")
    early, late = add_lines(account, JAN1, 2, item="line-basic")
    choose([early], JAN31, interlata="9901")
    assert charged(account, JAN31) == 0
    choose([early], JAN31, interlata="5897")
    choose([late], FEB1, interlata="9901")
    assert (charged(account, JAN31), charged(account, FEB1)) == (500, 500)
    assert carrier(early, JAN31) == "ours"


def test_a_choice_is_dated_and_follows_its_line_through_a_move(account):
    line, untouched = add_lines(account, JAN1, 2)
    installation = charged(account, JAN1)
    choose([line], JAN1, intralata="none")
    assert charged(account, JAN1) == installation
    choose([line], MAR5, interlata="9901")
    moved = move(line, MAR9, make_location(account, street="2 Main Street"))
    book = load_presubscriptions([line.pk, moved.pk, untouched.pk])
    assert book.is_ours(line.pk, "interstate", MAR1)
    assert book.is_ours(untouched.pk, "interstate", APR1)
    kinds = ("local", "toll_free_in", "intralata", "intrastate", "international")
    assert [kind for kind in kinds if book.is_ours(moved.pk, kind, APR1)] == list(kinds[:2])


@pytest.mark.parametrize(
    ("consent", "wanted", "cause"),
    [
        ({"authorised_on": date(2026, 1, 3)}, {}, "more than 60 days old"),
        ({"authorised_on": MAR9}, {}, "in the future"),
        ({"method": "automated_call", "called_from": "3045550199"}, {}, "from one of the lines"),
        ({"method": "third_party"}, {}, "recording"),
        ({}, {"effective_on": MAR1}, "in the past"),
        ({}, {"intralata": "9902"}, "No carrier with the code"),
        ({}, {"interlata": "ours"}, "already have"),
    ],
)
def test_a_change_that_is_not_in_order_is_refused(account, consent, wanted, cause):
    line, consent = add_line(account, JAN1), letter(**{"authorised_on": MAR5} | consent)
    with pytest.raises(Refusal, match=cause):
        choose([line], MAR5, consent, **{"interlata": "9901"} | wanted)


def test_a_letter_lasts_sixty_days_or_for_a_business_term(account):
    plain = add_line(account, JAN1)
    termed = add_line(account, JAN1, number="3045550102", term_months=12)
    choose([plain], MAR5, letter(authorised_on=date(2026, 1, 4)), interlata="9901")
    choose([termed], MAR5, letter(authorised_on=JAN1), interlata="9901")
    assert carrier(plain, MAR5) == carrier(termed, MAR5) == "9901"
    with pytest.raises(Refusal, match="later choice"):
        choose([plain], MAR5, letter(method="carrier", reference="7"), interlata="9902")


def test_a_customer_can_only_sign_electronically_for_their_own_lines(account):
    line, stranger = add_line(account, JAN1), add_line(make_account(), JAN1, number="3045550102")
    asked = {"actor": Actor("customer"), "account": account, "interlata": "9901"}
    with pytest.raises(NotPermitted):
        change_carriers(lines=[line], consent=letter(), **asked)
    with pytest.raises(Refusal, match="another account"):
        change_carriers(lines=[stranger], consent=letter(method="e_signed"), **asked)
    change = change_carriers(lines=[line], consent=letter(method="e_signed"), **asked)
    [page] = PdfReader(io.BytesIO(letter_pdf(letter_for_change(change)))).pages
    text = " ".join(page.extract_text().split())
    for needed in (
        account.name,
        "1 Main Street",
        "(304) 555-0101",
        "my agent",
        "only one",
        "paper",
    ):
        assert needed in text


def test_a_freeze_blocks_its_own_kind_of_change_until_lifted(account):
    line = add_line(account, JAN1)
    asked = {"actor": ACTOR, "account": account, "lines": [line], "consent": letter()}
    [freeze] = place_freeze(scope="interlata", **asked)
    assert not has_local_freeze(line)
    place_freeze(scope="local", **asked)
    line = move(line, FEB1, make_location(account, street="2 Main Street"))
    assert has_local_freeze(line)
    choose([line], MAR1, intralata="9901")
    with pytest.raises(Refusal, match="has a freeze"):
        choose([line], MAR1, interlata="9901")
    lift_freeze(actor=ACTOR, freeze=freeze, method="three_way", lifted_by="Pat")
    choose([line], MAR1, interlata="9901")
    assert carrier(line, MAR1) == "9901"


def test_a_future_change_can_be_cancelled(account):
    line = add_line(account, JAN1)
    change = choose([line], FEB1, interlata="9901", effective_on=MAR5)
    cancel_change(actor=ACTOR, change=change)
    assert (carrier(line, MAR5), charged(account, MAR5)) == ("ours", 0)


def test_a_requested_switch_back_is_charged():
    account = make_account("hardy-wv")
    line = add_line(account, JAN1, item="line-basic")
    change = choose([line], MAR5, interlata="9901")
    with clock.pretend(MAR9):
        switch_back(actor=ACTOR, change=change, requested_by="Pat")
        with pytest.raises(Refusal, match="changed carrier again"):
            switch_back(actor=ACTOR, change=change, requested_by="Pat")
    fee = account.one_time_charges.get(charged_on=MAR9)
    assert (fee.cents, fee.section, carrier(line, MAR9)) == (500, "16.F.2", "ours")


def test_a_disputed_change_is_credited_and_billed_to_the_carrier(account):
    slammer = make_account("citynet-wv-access", carrier_code="9901")
    line = add_line(account, JAN1)
    bill(account, FEB1)
    change = choose([line], date(2026, 2, 10), intralata="9901", interlata="9901")
    assert bill(account, MAR1).lines.get(item_code="carrier-change").cents == 750
    with clock.pretend(MAR9):
        dispute_change(actor=ACTOR, change=change, requested_by="Pat")
        with pytest.raises(Refusal, match="already disputed"):
            dispute_change(actor=ACTOR, change=change, requested_by="Pat")
    assert [carrier(line, day) for day in (MAR5, MAR9)] == ["9901", "ours"]
    assert bill(account, APR1).lines.get(item_code="carrier-change").cents == -750
    assert [each.cents for each in slammer.invoices.get(bill_date=APR1).lines.all()] == [3565]
    assert Mail.objects.filter(subject__contains="disputed", text__contains="$7.50").exists()


def test_citynets_fee_is_only_for_intralata_toll(account):
    slammer = make_account("citynet-wv-access", carrier_code="9901")
    change = choose([add_line(account, JAN1)], MAR5, interlata="9901")
    with clock.pretend(MAR9):
        dispute_change(actor=ACTOR, change=change, requested_by="Pat")
    assert not slammer.one_time_charges.exists()


def test_a_change_of_provider_is_pointed_out_on_one_bill(account):
    line, moved_in = add_lines(account, JAN1, 2)
    record_carriers(actor=ACTOR, choices=[(moved_in, "interlata", "9902")])
    choose([line], MAR1, interlata="9901")
    assert carrier(moved_in, JAN1) == "9902"
    assert carrier_change_notices({account.pk: None}, MAR1) == {}
    [notice] = carrier_change_notices({account.pk: MAR1}, APR1)[account.pk]
    assert "(304) 555-0101 go to Notional Long Distance" in notice
    assert carrier_change_notices({account.pk: APR1}, date(2026, 5, 1)) == {}


def arrange(lines, day, **more):
    with clock.pretend(day):
        location = lines[0].location
        return arrange_hunt_group(
            actor=ACTOR, location=location, lines=lines, authorised_by="Pat", **more
        )


def test_a_hunt_group_orders_the_feature_and_pays_one_order_charge(account):
    a, b, c = add_lines(account, JAN1, 3)
    group = arrange([b, a], FEB1)
    assert charged(account, FEB1) == 2000 + 2 * 1000
    arrange([a, b], MAR1, group=group)
    assert charged(account, MAR1) == 2000
    arrange([a, b], MAR5, group=group, name="Sales")
    assert charged(account, MAR5) == 0
    arrange([c, a], MAR9, group=group)
    assert charged(account, MAR9) == 2000 + 2 * 1000
    assert groups_at(a.location, APR1) == {group: [c, a]}
    hunting = account.services.filter(item_code="hunting")
    assert {feature.parent for feature in hunting.on(APR1)} == {a, c}
    with clock.pretend(APR1):
        dissolve_hunt_group(actor=ACTOR, group=group, authorised_by="Pat")
    assert not hunting.on(date(2026, 4, 2)).exists()


def test_lines_share_a_location_and_leave_when_they_end_or_move(account):
    a, b, c, d = add_lines(account, JAN1, 4, features=["hunting"])
    group = arrange([a, b, c], FEB1)
    assert charged(account, FEB1) == 0
    with pytest.raises(Refusal, match="already in the hunt group"):
        arrange([d, a], FEB1)
    disconnect(a, MAR1)
    away = move(b, MAR9, make_location(account, street="2 Main Street"))
    assert [groups_at(a.location, day)[group] for day in (MAR1, MAR5, MAR9)] == [
        [a, b, c],
        [b, c],
        [c],
    ]
    with pytest.raises(Refusal, match="another location"):
        arrange([d, away], APR1)


def test_hardys_hunting_is_free():
    account = make_account("hardy-wv")
    a, b = add_lines(account, JAN1, 2, item="line-basic")
    day = date(2026, 6, 1)
    group = arrange([a, b], day)
    arrange([b, a], day, group=group)
    assert (groups_at(a.location, day), charged(account, day)) == ({group: [b, a]}, 0)
