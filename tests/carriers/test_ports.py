from datetime import date, timedelta
from io import BytesIO

import pytest
from django.db import IntegrityError, transaction
from pypdf import PdfReader

from common import clock
from common.actors import Actor
from common.errors import NotPermitted, Refusal
from common.models import Mail
from orders.carriers.changing import cancel_request, change_due_date
from orders.carriers.passcodes import set_port_passcode
from orders.carriers.port_in import request_pdf, supplement_port_in
from orders.carriers.port_out import supplement_lsr
from orders.carriers.reasons import set_reason
from orders.carriers.responding import (
    complete_request,
    confirm_request,
    put_in_jeopardy,
    reject_request,
)
from orders.numbers.models import Port
from orders.presubscription.freezes import place_freeze
from orders.presubscription.verification import Consent
from orders.workflow.states import cancel_order, complete_order
from tests.builders import ACTOR, add_line, make_account
from tests.carriers.conftest import MONDAY, charged
from tests.support.carriers import fulfil, lsr_for, port_in_for, send_lsr, send_port_in

BOTH = ["3045550101", "3045550102"]
TUESDAY, FRIDAY = date(2026, 3, 3), date(2026, 3, 6)


def supplement(request, customer, passcode="", **fields):
    lsr = lsr_for(customer, remarks="Corrected", **fields)
    return supplement_lsr(actor=ACTOR, request=request, lsr=lsr, passcode=passcode)


def code_of(request):
    return request.notices.first().code


def freeze(customer):
    lines = [customer.services.get(kind="line", number="3045550101")]
    consent = Consent("letter", "Made-up Owner", MONDAY)
    place_freeze(actor=ACTOR, account=customer, lines=lines, scope="local", consent=consent)


def test_a_port_out_ends_the_line_and_tells_both_sides(carrier, customer):
    request = fulfil(send_lsr(carrier, customer))
    assert (request.is_simple, request.committed_on) == (True, TUESDAY)
    assert (request.order.kind, request.order.state) == ("disconnect", "completed")
    ends = dict(customer.services.exclude(kind="listing").values_list("pk", "ends_on"))
    assert list(ends.values()) == [TUESDAY, TUESDAY, None]
    assert list(Port.objects.values_list("number", "direction")) == [("3045550101", "out")]
    kinds = [notice.kind for notice in request.notices.order_by("pk")]
    assert kinds == ["acknowledgment", "foc", "loss", "completion"]
    sent = Mail.objects.filter(key__startswith="carrier-notice").order_by("pk")
    assert [mail.account_id for mail in sent] == [carrier.pk, carrier.pk, customer.pk, carrier.pk]
    assert charged(carrier) == [1793, 1771]


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"numbers": ["3045550101", "3045550188"]}, "PORTED NBR"),
        ({"account_number": "999", "zip_code": "11111"}, "AN"),
        ({"zip_code": "11111"}, "ZIP"),
        ({"is_authorised": False}, "AGAUTH"),
        ({"reqtyp": "EB"}, "REQTYP"),
        ({"act": "D"}, "ACT"),
        ({"desired_on": date(2026, 3, 1)}, "DDD"),
    ],
)
def test_a_rejection_names_one_field_and_nothing_about_the_customer(
    carrier, customer, fields, field
):
    request = send_lsr(carrier, customer, **fields)
    assert (request.state, request.notices.first().field) == ("rejected", field)
    told = " ".join(mail.text + mail.html for mail in Mail.objects.filter(account_id=carrier.pk))
    assert field in told
    assert not any(fact in told for fact in ("Secretive", customer.number, "26330", "Main Street"))


def test_fields_beyond_the_fourteen_are_never_checked(carrier, customer):
    wrong = {"end_user_name": "Somebody Else", "sasn": "Elsewhere", "atn": "3045550199"}
    assert send_lsr(carrier, customer, passcode="unasked", **wrong).state == "pending"


def test_numbers_of_two_customers_cannot_share_a_request(carrier, customer):
    add_line(make_account(), MONDAY, "3045550109")
    request = send_lsr(carrier, customer, numbers=["3045550101", "3045550109"])
    assert code_of(request) == "ACCOUNT"


def test_a_passcode_is_needed_once_set_and_cannot_be_guessed(carrier, customer):
    set_port_passcode(actor=ACTOR, account=customer, passcode="Tulip9")
    request = send_lsr(carrier, customer)
    with pytest.raises(Refusal, match="full supplement"):
        change_due_date(actor=ACTOR, request=request, desired_on=FRIDAY)
    for guess in ("1", "2", "3", "4"):
        assert code_of(supplement(request, customer, guess)) == "PASSCODE"
    assert code_of(supplement(request, customer, "tulip9")) == "ATTEMPTS"
    with clock.pretend(date(2026, 3, 4)):
        assert supplement(request, customer, "tulip9").state == "pending"
    assert "tulip" not in str(list(request.versions.values())).lower()


def test_a_freeze_stops_a_port_whenever_it_is_placed(carrier, customer):
    request = send_lsr(carrier, customer)
    freeze(customer)
    with pytest.raises(Refusal, match="FROZEN"):
        confirm_request(actor=ACTOR, request=request)
    assert code_of(supplement(request, customer)) == "FROZEN"


def test_a_number_is_on_one_open_request(carrier, customer):
    first = send_lsr(carrier, customer)
    second = send_lsr(make_account("citynet-wv-access"), customer)
    assert code_of(second) == "PENDING"
    cancel_request(actor=ACTOR, request=first, reason="Withdrawn")
    assert supplement(second, customer).state == "pending"


def test_supplements_are_all_kept_and_charge_only_for_more_lines(carrier, customer):
    request = send_lsr(carrier, customer, zip_code="11111", is_manual=True)
    supplement(request, customer)
    confirm_request(actor=ACTOR, request=request)
    first_order = request.order
    supplement(request, customer, numbers=BOTH)
    change_due_date(actor=ACTOR, request=request, desired_on=FRIDAY)
    first_order.refresh_from_db()
    assert (request.state, request.order, first_order.state) == ("pending", None, "cancelled")
    assert [(v.number, v.sup) for v in request.versions.all()] == [
        (1, ""),
        (2, "3"),
        (3, "3"),
        (4, "2"),
    ]
    assert charged(carrier) == [2407, 1771, 1771]
    with pytest.raises(IntegrityError), transaction.atomic():
        request.versions.update(content={})
    with pytest.raises(Refusal, match="now at version 04"):
        confirm_request(actor=ACTOR, request=request, version=3)
    assert fulfil(request).committed_on == FRIDAY
    with pytest.raises(Refusal, match="is completed"):
        supplement(request, customer)


def test_a_pon_is_used_once_by_each_carrier_for_two_years(carrier, customer):
    cancel_request(actor=ACTOR, request=send_lsr(carrier, customer), reason="Withdrawn")
    with pytest.raises(Refusal, match="PON P1 is already used"):
        send_lsr(carrier, customer, pon="p1")
    with clock.pretend(date(2028, 3, 2)):
        assert send_lsr(carrier, customer).pon == "P1"


def test_only_legal_answers_are_taken(carrier, customer):
    request = send_lsr(carrier, customer)
    answer = {"actor": ACTOR, "request": request}
    with pytest.raises(NotPermitted):
        confirm_request(actor=Actor("The carrier"), request=request)
    with pytest.raises(Refusal, match="no firm order confirmation"):
        complete_request(**answer)
    with pytest.raises(Refusal, match="why it must be later"):
        confirm_request(committed_on=FRIDAY, **answer)
    with pytest.raises(Refusal, match="takes no remarks"):
        reject_request(code="QUERY", remarks="Their ZIP is 26330", **answer)
    confirm_request(**answer)
    with pytest.raises(Refusal, match="not before"):
        complete_request(**answer)
    with pytest.raises(Refusal, match="only with that request"):
        complete_order(actor=ACTOR, order=request.order)
    with pytest.raises(Refusal, match="only with that request"):
        cancel_order(actor=ACTOR, order=request.order, reason="Behind its back")
    assert not customer.services.exclude(ends_on=None).exists()


def test_a_trading_partner_can_have_its_own_wording(carrier, customer):
    wording = {"actor": ACTOR, "kind": "reject", "code": "zip", "field": "ZIP"}
    set_reason(carrier=carrier, text="1C: address mismatch.", **wording)
    set_reason(text="Wrong ZIP.", **wording)
    senders = (carrier, make_account("citynet-wv-access"))
    texts = [send_lsr(each, customer, zip_code="11111").notices.first().text for each in senders]
    assert texts == ["1C: address mismatch.", "Wrong ZIP."]


def test_a_port_in_runs_from_the_letter_to_the_line_in_service(db):
    account = make_account(name="Nguyễn & Peña <Sons>")
    request = send_port_in(account, passcode="4321", features=["call-waiting"])
    answer = {"actor": ACTOR, "request": request}
    reject_request(code="8A", remarks="Wrong account number.", **answer)
    port = port_in_for(
        account, account_number="OLD-78", remarks="Corrected", features=["three-way"]
    )
    supplement_port_in(port=port, **answer)
    printed = PdfReader(BytesIO(request_pdf(request))).pages[0].extract_text()
    assert all(text in printed for text in (request.pon, "OLD-78", "(304) 555-0177", "4321"))
    confirm_request(committed_on=TUESDAY, **answer)
    put_in_jeopardy(code="1P", **answer)
    confirm_request(committed_on=FRIDAY, **answer)
    with clock.pretend(FRIDAY):
        complete_request(**answer)
    services = account.services.exclude(kind="listing").values_list("item_code", "starts_on")
    assert list(services) == [("line-flat", FRIDAY), ("three-way", FRIDAY)]
    assert (Port.objects.get().carrier, request.passcode) == ("Hypothetical Bell", "")
    assert sum(charged(account)) == 3500 + 2500 + 3300


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"authorised_on": MONDAY - timedelta(days=61)}, "more than 60 days old"),
        ({"numbers": ["3045550101"]}, "555-0101"),
        ({"numbers": ["555"]}, "Numbers to port .*not a ten-digit"),
        ({"item_code": "call-waiting"}, "type of line"),
        ({"location_id": 10**9}, "this account's locations"),
    ],
)
def test_a_bad_port_in_is_refused_whole(customer, fields, cause):
    with pytest.raises(Refusal, match=cause):
        send_port_in(customer, **fields)
    assert not customer.carrier_requests.exists()
