"""What each kind of order costs. The amounts are the tariffs' own."""

import pytest

from common.errors import Refusal
from orders.workflow import changing
from orders.workflow.drafting import add_item, remove_service
from orders.workflow.suspending import restore_services, suspend_services
from tests.builders import (
    ACTOR,
    add_feature,
    add_line,
    bill,
    change_rate,
    complete,
    disconnect,
    draft,
    make_account,
    make_location,
)
from tests.support.ordering import charged, day, held, place

NOTICE = {"notice_on": day(1, 1)}


@pytest.mark.parametrize(
    ("tariff", "item", "features", "cents"),
    [
        ("citynet-wv", "line-flat", ["call-waiting"], [3500, 3300, 2500]),
        ("citynet-oh", "line-flat", ["call-waiting"], [3500, 3300, 2500]),
        ("citynet-tn", "line-message", ["non-published"], [3500, 3300, 2500, 980]),
        ("citynet-wv", "pri-flat", ["pri-caller-id"], [150000, 20000, 3500, 2500]),
        ("citynet-wv", "line-flat", ["toll-restriction"], [3500, 3300, 2500]),
        ("hardy-wv", "line-basic", ["call-restriction"], [3400]),
    ],
)
def test_new_service(db, tariff, item, features, cents):
    line = add_line(make_account(tariff), day(1, 5), item=item, features=features)
    assert charged(line.opened_by) == cents


@pytest.mark.parametrize(
    ("tariff", "line_item", "feature", "when", "cents"),
    [
        ("citynet-wv", "line-flat", "three-way", day(2, 1), [2000, 1000]),
        ("citynet-oh", "line-flat", "speed-dialing", day(2, 1), [2000, 1075, 1000]),
        ("citynet-wv", "line-flat", "listing-additional", day(2, 1), [2000, 980]),
        ("citynet-wv", "line-flat", "toll-restriction", day(4, 1), [2000]),
        ("citynet-wv", "line-flat", "toll-restriction", day(4, 2), [2000, 1000]),
        ("hardy-wv", "line-basic", "call-waiting", day(4, 1), []),
        ("hardy-wv", "line-basic", "call-waiting", day(4, 2), [2300]),
    ],
)
def test_a_later_feature(db, tariff, line_item, feature, when, cents):
    line = add_line(make_account(tariff), day(1, 1), item=line_item)
    assert charged(add_feature(line, when, feature).opened_by) == cents


def test_call_restriction_is_free_only_the_first_time(hardy_line):
    first = add_feature(hardy_line, day(6, 1), "call-restriction")
    assert charged(first.opened_by) == charged(disconnect(first, day(6, 10))) == []
    assert charged(add_feature(hardy_line, day(7, 1), "call-restriction").opened_by) == [2400, 1800]


def test_a_type_change_is_the_primary_order_charge(line):
    order = place(changing.change_type, line, day(3, 1), order=NOTICE, item_code="line-message")
    assert charged(order) == [3500]


def test_a_change_to_a_pri_is_a_new_installation(line):
    waived = {**NOTICE, "waive_termination_reason": "Upgrade"}
    order = place(changing.change_type, line, day(3, 1), order=waived, item_code="pri-flat")
    assert charged(order) == [150000, 3500]


@pytest.mark.parametrize(("when", "cents"), [(day(5, 1), []), (day(6, 1), [3500])])
def test_a_downgrade_is_free_for_ninety_days_after_an_increase(line, when, cents):
    change_rate(line.account.tariff, "line-flat", "34.00", day(2, 1))
    order = place(changing.change_type, line, when, order=NOTICE, item_code="line-message")
    assert charged(order) == cents


def test_a_citynet_move(line):
    assert charged(place(changing.move_service, line, day(2, 1))) == [3500, 3300]
    to = make_location(line.account, street="2 Elm Street")
    assert charged(place(changing.move_service, line, day(3, 1), to=to)) == [3500, 3300, 2500]


def test_a_moved_pri_pays_its_own_installation(account):
    pri = add_line(account, day(1, 1), item="pri-flat")
    assert charged(place(changing.move_service, pri, day(2, 1))) == [150000, 3500]


def test_a_hardy_move_brings_the_service_order(hardy_line):
    to = make_location(hardy_line.account, exchange="Moorefield", street="2 Elm Street")
    assert charged(place(changing.move_service, hardy_line, day(6, 1), to=to)) == [2400, 1800]


def test_a_hardy_trunk_has_its_own_connection_price(db):
    account = make_account("hardy-wv")
    change_rate(account.tariff, "trunk-pbx", "50.00", day(1, 1))
    trunk = add_line(account, day(1, 15), item="trunk-pbx")
    assert charged(place(changing.move_service, trunk, day(6, 1))) == [4750, 2300]
    suspend_services(actor=ACTOR, account=account, day=day(7, 1), reason="Unpaid")
    restored = restore_services(actor=ACTOR, account=account, day=day(7, 5), reason="Paid")
    assert charged(restored) == [4750, 2300]


def test_a_circuit_pays_half_within_a_building_and_all_in_another(db):
    account = make_account("citynet-wv-access")
    asr = {"source": "carrier"}
    order = draft(account, day(1, 1), **asr)
    add_item(actor=ACTOR, order=order, item_code="ds1", location=account.locations.get(), miles=4)
    circuit = complete(order).opened_services.get(item_code="ds1")
    assert charged(place(changing.move_service, circuit, day(3, 10), order=asr)) == [75000]
    to = make_location(account, street="2 Elm Street")
    order = place(changing.move_service, circuit, day(4, 10), to=to, miles=9, order=asr)
    assert charged(order) == [150000]
    assert order.opened_services.get(item_code="ds1").minimum_ends_on == day(5, 9)
    assert order.opened_services.get(item_code="ds1-interoffice-mile").quantity == 9


def test_number_changes(line, hardy_line_elsewhere):
    order = place(
        changing.change_number, line, day(2, 1), number="3045550177", number_choice="custom_number"
    )
    assert charged(order) == [3500, 2000]
    order = place(changing.change_number, hardy_line_elsewhere, day(6, 1), number="3045550178")
    assert charged(order) == [1800]


@pytest.fixture
def hardy_line_elsewhere(hardy):
    return add_line(hardy, day(1, 15), "3045550141", "line-basic")


def test_restoration_is_charged_only_after_a_suspension_for_cause(line):
    account = line.account
    place(changing.suspend_service, line, day(2, 1))
    assert charged(place(changing.restore_service, line, day(2, 10))) == []
    assert not charged(suspend_services(actor=ACTOR, account=account, day=day(3, 1), reason="Owes"))
    restored = restore_services(actor=ACTOR, account=account, day=day(3, 5), reason="Paid")
    assert charged(restored) == [3500]


def test_more_units_pay_installation_only_on_the_increase(line):
    listing = add_feature(line, day(2, 1), "listing-additional")
    assert charged(place(changing.change_quantity, listing, day(3, 1), quantity=3)) == [2000, 1960]
    assert charged(place(changing.change_quantity, listing, day(8, 1), quantity=2)) == [2000]
    assert line.children.on(day(8, 1)).get(item_code="listing-additional").quantity == 2


def test_record_changes_and_recorded_fees(line):
    order, location = draft(line.account, day(2, 1), kind="record"), line.location
    changing.record_change(actor=ACTOR, order=order, description="New name", location=location)
    changing.record_fee(
        actor=ACTOR, order=order, item_code="pri-reconfiguration", location=location, quantity=2
    )
    with pytest.raises(Refusal, match="not a fee"):
        changing.record_fee(actor=ACTOR, order=order, item_code="line-flat", location=location)
    assert charged(complete(order)) == [15000, 2000]


def test_one_feature_change_for_a_line_however_many_features(line):
    order = draft(line.account, day(8, 1))
    remove_service(actor=ACTOR, order=order, service=line.children.get())
    for code in ("three-way", "caller-id"):
        add_item(actor=ACTOR, order=order, item_code=code, on=line)
    assert charged(complete(order)) == [2000, 1000]
    assert held(line.account, day(8, 2)) == ["caller-id", "line-flat", "three-way"]


def test_911_charges_are_spread_over_bills(db):
    account = make_account("hardy-wv", customer_class="government")

    def order_911(months):
        order = draft(account, day(1, 20), instalment_months=months)
        for number in ("3045550141", "3045550142"):
            at = account.locations.get()
            add_item(actor=ACTOR, order=order, item_code="line-911", location=at, number=number)
        return complete(order)

    with pytest.raises(Refusal, match="at most 18"):
        order_911(19)
    assert sum(charged(order_911(3))) == 2 * 3400
    bills = [bill(account, day(month, 15)) for month in (2, 3, 4, 5)]
    one_time = [sum(row.cents for row in each.lines.filter(total="one_time")) for each in bills]
    assert one_time == [2 * 1134, 2 * 1133, 2 * 1133, 0]


def test_each_new_integrated_package_pays_its_set_up_and_a_change_does_not(account):
    first = add_line(account, day(1, 1), item="integrated-12")
    second = add_line(account, day(1, 5), "3045550102", item="integrated-12")
    assert charged(first.opened_by) == [89900, 3500, 2500]
    assert charged(second.opened_by) == [89900, 3500]
    lifted = {"override_reason": "No notice"}
    bigger = place(changing.change_type, first, day(3, 1), item_code="integrated-16", order=lifted)
    assert charged(bigger) == [2000]
