from datetime import date

import pytest

from common import clock
from common.actors import Actor
from common.errors import NotPermitted, Refusal
from orders.carriers.access_requests import supplement_asr
from orders.carriers.changing import cancel_request, change_due_date, lapse_requests
from orders.carriers.piu import estimate_piu, load_piu, report_piu
from orders.carriers.responding import confirm_request, put_in_jeopardy
from orders.workflow.amending import require_security
from orders.workflow.states import cancel_order, see_through
from tests.builders import ACTOR, bill, make_account
from tests.carriers.conftest import MONDAY, charged
from tests.support.carriers import DS1, INDIANAPOLIS, TRUNKS, asr_for, fulfil, send_asr

STANDARD, MAY = date(2026, 3, 16), date(2026, 5, 1)
CARRIERS_USER = Actor("The carrier")


@pytest.fixture
def circuit(carrier):
    fulfil(send_asr(carrier, features=["mux-ds1-voice"], **DS1))
    return carrier.services.get(parent=None)


def in_may(carrier, circuit, **fields):
    with clock.pretend(date(2026, 4, 1)):
        request = send_asr(carrier, pon="A2", service_id=circuit.pk, desired_on=MAY, **fields)
        return fulfil(request).order


def test_two_circuits_get_their_own_ids_and_bill_from_the_service_date(carrier):
    request = fulfil(send_asr(carrier, quantity=2, **DS1))
    circuits = carrier.services.filter(parent=None)
    assert [(c.miles, c.starts_on) for c in circuits] == [(50, STANDARD)] * 2
    ids = [circuit.number for circuit in circuits]
    assert len(set(ids)) == 2 and ", ".join(ids) in request.notices.get(kind="foc").text
    assert sum(charged(carrier)) == 2 * 2 * 750_00


def test_a_business_takes_circuits_but_not_trunks(db):
    business = make_account("citynet-wv-access", customer_class="business")
    with pytest.raises(Refusal, match="carrier customers only"):
        send_asr(business, **TRUNKS)
    fields = {**DS1, "item_code": "transport-911", "ccna": ""}
    fulfil(send_asr(business, desired_on=date(2026, 4, 1), **fields))
    assert bill(business, date(2026, 4, 1)).recurring == 46_66 + 50 * 21_40


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({**DS1, "desired_on": date(2026, 3, 13)}, "ends on Mar 16, 2026"),
        ({**DS1, "desired_on": date(2026, 9, 17)}, "at most 6 months"),
        ({**DS1, "desired_on": date(2026, 3, 1), "is_expedited": True}, "has passed"),
        ({**DS1, "z": None}, "V and H of both"),
        ({**DS1, "piu": 40}, "wholly intrastate"),
        ({**DS1, "reqtyp": "MD"}, "starts with S or E"),
        ({**DS1, "features": ["mux-911-digital"]}, "does not go on"),
        ({**DS1, "ccna": ""}, "CCNA"),
        ({**TRUNKS, "piu": None}, "none is on file"),
        ({**TRUNKS, "piu": 101}, "PIU.*100"),
        ({"item_code": "dedicated-icb"}, "contract price"),
        ({"item_code": "lsr-order"}, "not ordered by ASR"),
        ({"act": "D", "service_id": 10**9}, "this account's circuits"),
    ],
)
def test_a_bad_request_is_refused_whole(carrier, fields, cause):
    with pytest.raises(Refusal, match=cause):
        send_asr(carrier, **fields)
    assert not carrier.carrier_requests.exists() and not carrier.orders.exists()


def test_a_move_within_the_building_costs_half_the_installation(carrier, circuit):
    order = in_may(carrier, circuit, act="M")
    assert [charge.cents for charge in order.charges.all()] == [750_00]


def test_a_move_elsewhere_is_a_new_installation_at_the_new_mileage(carrier, circuit):
    address = {"street": "9 New Road", "city": "Bridgeport", "zip_code": "26330"}
    order = in_may(carrier, circuit, act="T", a=INDIANAPOLIS, z=(6272, 3002), **address)
    moved = circuit.successor()
    assert (moved.miles, moved.number, moved.location.street) == (4, circuit.number, "9 New Road")
    assert sum(charge.cents for charge in order.charges.all()) == 2 * 750_00


def test_a_change_swaps_options(carrier, circuit):
    in_may(carrier, circuit, act="C", features=["mux-ds1-ds0"])
    options = circuit.children.on(date(2026, 5, 2)).filter(kind="feature")
    assert [option.item_code for option in options] == ["mux-ds1-ds0"]


def test_a_disconnect_ends_the_whole_circuit(carrier, circuit):
    in_may(carrier, circuit, act="D")
    assert set(carrier.services.values_list("ends_on", flat=True)) == {MAY}


def test_a_supplement_keeps_the_order_and_circuit_id_and_needs_a_new_foc(carrier):
    request = confirm_request(actor=ACTOR, request=send_asr(carrier, **DS1), circuit_ids=["a/1"])
    order_id = request.order_id
    with pytest.raises(Refusal, match="A/1 is already in use"):
        confirm_request(
            actor=ACTOR, request=send_asr(carrier, pon="A2", **DS1), circuit_ids=["A/1"]
        )
    asr = asr_for(carrier, features=["mux-ds1-ds0"], remarks="Add multiplexing", **DS1)
    supplement_asr(actor=CARRIERS_USER, request=request, asr=asr)
    assert (request.state, request.versions.last().sup) == ("pending", "3")
    assert fulfil(request).order_id == order_id
    assert carrier.services.get(item_code="mux-ds1-ds0").number == "A/1"


def test_the_order_moves_only_with_its_request_and_waits_for_a_deposit(carrier):
    request = send_asr(carrier, **TRUNKS)
    with pytest.raises(Refusal, match="only with that request"):
        see_through(actor=ACTOR, order=request.order)
    with pytest.raises(Refusal, match="only with that request"):
        cancel_order(actor=ACTOR, order=request.order, reason="No fee this way")
    require_security(actor=ACTOR, order=request.order, deposit_cents=100_00, advance_cents=0)
    with pytest.raises(Refusal, match="waiting on"):
        confirm_request(actor=ACTOR, request=request)


@pytest.mark.parametrize(
    ("fields", "is_confirmed", "fees"),
    [(TRUNKS, False, []), (TRUNKS, True, [1500_00]), (DS1, True, [])],
)
def test_the_cancellation_fee_outlasts_a_supplement(carrier, fields, is_confirmed, fees):
    request = send_asr(carrier, **fields)
    if is_confirmed:
        confirm_request(actor=ACTOR, request=request)
    change_due_date(actor=CARRIERS_USER, request=request, desired_on=date(2026, 3, 20))
    with pytest.raises(NotPermitted):
        cancel_request(actor=CARRIERS_USER, request=request, reason="No", waive_fee=True)
    cancel_request(actor=CARRIERS_USER, request=request, reason="No longer needed")
    assert (charged(carrier), request.order.state) == (fees, "cancelled")
    assert not carrier.piu_reports.exists()


def lapsed_on(day):
    with clock.pretend(day):
        return lapse_requests(actor=ACTOR)


def test_an_order_lapses_thirty_days_after_its_first_service_date(carrier):
    request = confirm_request(actor=ACTOR, request=send_asr(carrier, **TRUNKS))
    with pytest.raises(Refusal, match="accepted by Apr 15, 2026"):
        change_due_date(actor=ACTOR, request=request, desired_on=date(2026, 4, 16))
    change_due_date(actor=ACTOR, request=request, desired_on=date(2026, 4, 10))
    confirm_request(actor=ACTOR, request=request)
    assert [lapsed_on(date(2026, 4, day)) for day in (15, 16, 17)] == [0, 1, 0]
    assert charged(carrier) == [1500_00]


def test_our_own_delay_does_not_lapse_an_order(carrier):
    request = confirm_request(actor=ACTOR, request=send_asr(carrier, **TRUNKS))
    put_in_jeopardy(actor=ACTOR, request=request, code="FACILITIES")
    assert lapsed_on(date(2026, 4, 20)) == 0
    confirm_request(actor=ACTOR, request=request, committed_on=MAY)
    assert [lapsed_on(date(2026, 5, 31)), lapsed_on(date(2026, 6, 1))] == [0, 1]


def test_piu_comes_with_the_order_and_a_revision_waits_for_the_bill_date(
    carrier, django_assert_num_queries
):
    fulfil(send_asr(carrier, **TRUNKS))
    with clock.pretend(date(2026, 4, 10)):
        report_piu(actor=CARRIERS_USER, account=carrier, percent=90)
        report_piu(actor=CARRIERS_USER, account=carrier, percent=60)
    with django_assert_num_queries(1):
        history = load_piu([carrier.pk])
        percents = [history.on(carrier.pk, day).percent for day in (MONDAY, date(2026, 4, 30), MAY)]
    assert percents == [40, 40, 60]
    assert history.on(carrier.pk, date(2026, 2, 28)) is None
    with pytest.raises(Refusal, match="never billed again"):
        estimate_piu(actor=ACTOR, account=carrier, percent=10, since=MONDAY)
    estimate = estimate_piu(actor=ACTOR, account=carrier, percent=10, since=date(2026, 2, 20))
    assert estimate.effective_on == date(2026, 2, 1)
