from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from billing.runs.running import run_here
from common import clock
from orders.carriers.models import CarrierRequest, PortPasscode
from orders.carriers.responding import confirm_request
from orders.numbers.reserving import run_of
from tests.builders import ACTOR, make_account
from tests.carriers.conftest import MONDAY, charged
from tests.people import client_for, make_member, make_staff
from tests.support.carriers import DS1, SENDER, TRUNKS, fulfil, send_asr, send_lsr

ASR = {"pon": "A9", "version": 1, "ccna": "ABC", "desired_on": "2026-03-16", "contact": "Pat"}
ASR |= {"contact_phone": "304-555-0100"}


@pytest.fixture
def portal(carrier):
    return client_for(make_member(carrier))


def send_with_quote(client, url, data):
    quote = client.post(url, data).context["view"].quote
    return client.post(url, data | {"shown": quote.fingerprint if quote else "none"})


@pytest.mark.parametrize(("at_desk", "order_cents"), [(False, 1793), (True, 2407)])
def test_an_lsr_is_electronic_in_the_portal_and_manual_at_the_desk(
    portal, carrier, customer, at_desk, order_cents
):
    data = {"pon": "p9", "version": 1, "desired_on": MONDAY, "npdi": "D", "is_authorised": "on"}
    data |= {"numbers": "(304) 555-0101, 304.555.0102", "account_number": customer.number}
    data |= {"zip_code": "26330-1234", **SENDER}
    if at_desk:
        client_for(make_staff()).post(f"/desk/carriers/account/{carrier.pk}/lsr/", data)
    else:
        portal.post(f"/carrier/{carrier.pk}/requests/lsr/", data)
    assert carrier.carrier_requests.get().state == "pending"
    assert charged(carrier) == [order_cents, 2 * 1771]


def test_the_portal_never_shows_the_end_user(portal, carrier, customer):
    request = fulfil(send_lsr(carrier, customer))
    for path in ("", "requests/", f"requests/{request.pk}/", "requests/?export=csv"):
        page = portal.get(f"/carrier/{carrier.pk}/{path}").getvalue().decode()
        assert request.pon in page
        assert not any(word in page for word in ("Secretive", "Loss", request.order.number))


def test_an_asr_is_sent_only_at_the_price_that_was_shown(portal, carrier):
    url = f"/carrier/{carrier.pk}/requests/asr/"
    data = ASR | {"item_code": "ds1", "a": "6272, 2992", "z": "6130 2925"}
    data["location_id"] = carrier.locations.get().pk
    quote = portal.post(url, data).context["view"].quote
    assert (quote.monthly_cents, quote.one_time_cents) == (3400_00, 1500_00)
    dearer = portal.post(url, data | {"quantity": 2, "shown": quote.fingerprint})
    assert "The price has changed" in dearer.text and not CarrierRequest.objects.exists()
    portal.post(url, data | {"shown": quote.fingerprint})
    request = CarrierRequest.objects.get()
    more = {"version": 2, "features": "mux-ds1-voice", "remarks": "Add multiplexing"}
    send_with_quote(portal, f"/carrier/{carrier.pk}/requests/{request.pk}/asr/", data | more)
    request.refresh_from_db()
    assert (request.version, request.order.lines.count()) == (2, 2)


def test_another_carriers_circuit_or_premises_cannot_be_named(portal, carrier):
    other = make_account("citynet-wv-access")
    fulfil(send_asr(other, **DS1))
    url = f"/carrier/{carrier.pk}/requests/asr/"
    bodies = {
        "?act=D": {"service_id": other.services.get(parent=None).pk},
        "": {"location_id": other.locations.get().pk, **TRUNKS},
    }
    for query, body in bodies.items():
        assert "Select a valid choice" in send_with_quote(portal, url + query, ASR | body).text
    assert not carrier.carrier_requests.exists()


def test_the_cancellation_fee_is_shown_before_it_is_charged(portal, carrier):
    request = confirm_request(actor=ACTOR, request=send_asr(carrier, **TRUNKS))
    url = f"/carrier/{carrier.pk}/requests/{request.pk}/"
    assert "Fee if canceled</dt><dd>$1,500.00" in portal.get(url).text
    url += "cancel/"
    assert "costs $1,500.00" in portal.post(url, {"reason": "No", "shown_cents": 0}).text
    assert charged(carrier) == []
    portal.post(url, {"reason": "No", "shown_cents": 1500_00, "waive_fee": "on"})
    assert charged(carrier) == [1500_00]


def test_an_unreleased_bill_is_not_shown(portal, carrier):
    fulfil(send_asr(carrier, **DS1))
    with clock.pretend(date(2026, 4, 1)):
        run_here(actor=ACTOR, bill_date=clock.today())
    url = f"/carrier/{carrier.pk}/bills/{carrier.invoices.get().pk}/"
    endings = ("", "pdf/", "csv/", "detail/")
    assert {portal.get(url + ending).status_code for ending in endings} == {404}
    assert portal.get(f"/carrier/{carrier.pk}/").context["balance"] == 0


def test_search_finds_a_pon_and_a_circuit_id_and_lists_take_fixed_queries(portal, carrier):
    request = confirm_request(actor=ACTOR, request=send_asr(carrier, **DS1), circuit_ids=["9/T1/X"])
    rep = client_for(make_staff())
    for text in ("pon a1", "9/t1/x", request.number):
        assert rep.get("/desk/search/", {"q": text}).url == f"/desk/carriers/{request.pk}/"

    def queries():
        with CaptureQueriesContext(connection) as captured:
            rep.get("/desk/carriers/")
            portal.get(f"/carrier/{carrier.pk}/requests/")
            portal.get(f"/carrier/{carrier.pk}/")
        return len(captured)

    queries()
    before = queries()
    confirm_request(actor=ACTOR, request=send_asr(carrier, pon="A2", **DS1))
    assert queries() == before


def test_a_passcode_is_set_only_for_a_verified_caller(customer):
    rep, url = client_for(make_staff()), f"/desk/carriers/account/{customer.pk}/passcode/"
    detour = rep.post(url, {"passcode": "4321"}).url
    assert not PortPasscode.objects.exists()
    rep.post(detour, {"method": "photo_id", "photo_id": "Made-up Owner"})
    rep.post(url, {"passcode": "4321"})
    assert PortPasscode.objects.get().account == customer


def test_a_trunk_and_its_blocks_port_in_and_then_out_only_whole(carrier, customer):
    rep, url = client_for(make_staff()), f"/desk/carriers/account/{customer.pk}/port-in/"
    data = {"other_carrier": "Hypothetical Bell", "account_number": "77", "zip_code": "26330"}
    data |= {"consent_method": "letter", "authorised_by": "Pat", "authorised_on": MONDAY}
    data |= {"location_id": customer.locations.get().pk, "desired_on": MONDAY, **SENDER}
    data |= {"item_code": "trunk-did", "block_code": "did-block-20"}
    uneven = rep.post(url, data | {"numbers": "304-555-0119\n304-555-0120 to 0169"})
    assert "takes 20 numbers in a row" in uneven.text
    send_with_quote(rep, url, data | {"numbers": "304-555-0119\n304-555-0120 to 0179"})
    order = fulfil(customer.carrier_requests.get()).order
    assert list(order.lines.values_list("item_code", "number", "quantity")) == [
        ("trunk-did", "3045550119", 1),
        ("did-service", "3045550120", 1),
        ("did-block-20", "3045550140", 2),
    ]
    part = send_lsr(carrier, customer, numbers=["3045550141"])
    assert part.notices.first().code == "BLOCK"
    whole = send_lsr(carrier, customer, pon="P2", numbers=run_of("3045550119", 61))
    assert (whole.is_simple, whole.lines_billed) == (False, 3)
    assert set(fulfil(whole).order.lines.values_list("service__ends_on", flat=True)) == {
        date(2026, 3, 6)
    }
