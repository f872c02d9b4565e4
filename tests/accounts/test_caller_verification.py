from datetime import timedelta

import pytest
from django.test import RequestFactory

from common import clock
from common.errors import Refusal
from common.models import AuditEvent, Mail
from orders.customers.callers import set_caller_password, verify_caller
from portal.desk.accounts.verification import gate_call_detail
from tests.builders import ACTOR, add_line, make_account


@pytest.fixture
def account():
    account = make_account()
    add_line(account, clock.today())
    set_caller_password(actor=ACTOR, account=account, password="Purple Otter")
    return account


def verify(client, account, query="", **fields):
    return client.post(f"/desk/accounts/{account.pk}/verify/{query}", fields)


def is_open(client, account):
    request = RequestFactory().get("/calls/")
    request.session, request.actor = client.session, ACTOR
    return gate_call_detail(request, account) is None


def test_a_verification_covers_one_account_for_a_while_and_each_viewing_is_recorded(rep, account):
    assert not is_open(rep, account)
    assert (
        verify(rep, account, "?next=/calls/", method="password", password="purpleotter").url
        == "/calls/"
    )
    assert is_open(rep, account) and is_open(rep, account)
    assert not is_open(rep, make_account(name="Another"))
    with clock.pretend(clock.now() + timedelta(minutes=16)):
        assert not is_open(rep, account)
    viewings = AuditEvent.objects.filter(action="calls.viewed", account_id=account.pk)
    assert [e.summary for e in viewings] == [
        "Viewed call detail (the caller gave the password)"
    ] * 2


def test_five_wrong_passwords_lock_out_the_right_one_for_half_an_hour(rep, account):
    for attempt in range(5):
        verify(rep, account, method="password", password=f"guess {attempt}")
    reply = verify(rep, account, method="password", password="Purple Otter")
    assert "5 wrong passwords" in reply.text and not is_open(rep, account)
    with clock.pretend(clock.now() + timedelta(minutes=31)):
        assert verify_caller(
            actor=ACTOR, account=account, method="password", password="Purple Otter"
        )


@pytest.mark.parametrize(
    "fields",
    [
        {"method": "call_back", "call_back": "(304) 555-0199"},
        {"method": "call_back"},
        {"method": "photo_id"},
        {"method": "no_customer", "no_customer": " "},
    ],
)
def test_each_method_needs_its_particulars(rep, account, fields):
    assert verify(rep, account, **fields).status_code == 200
    assert not is_open(rep, account)


def test_a_password_is_never_an_account_fact(account):
    for fact in (account.number, "304-555-0101", "Hardware", "1 Main Street", "x26330x", "short"):
        with pytest.raises(Refusal):
            set_caller_password(actor=ACTOR, account=account, password=fact)


def test_setting_a_password_takes_a_verified_customer_and_tells_the_address_of_record(rep, account):
    url, new = f"/desk/accounts/{account.pk}/password/", {"password": "green heron"}
    verify(rep, account, method="no_customer", no_customer="A dispute")
    assert "/verify/" in rep.post(url, new).url
    reply = verify(
        rep, account, "?next=//example.com/", method="call_back", call_back="(304) 555-0101"
    )
    assert reply.url == f"/desk/accounts/{account.pk}/"
    rep.post(url, new)
    assert verify_caller(actor=ACTOR, account=account, method="password", **new)
    notices = Mail.objects.filter(text__contains="password")
    assert len(notices) == 2 and not any("heron" in mail.text for mail in notices)
