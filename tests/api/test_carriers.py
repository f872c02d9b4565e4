from decimal import Decimal

import pytest

from tariffs.models import ReferenceRate
from tests.api.conftest import JAN
from tests.builders import make_account
from tests.people import make_member, make_staff
from tests.support.api import Api
from tests.support.carriers import DS1, SENDER, port_in_for


@pytest.fixture
def theirs(db):
    return make_account("citynet-wv-access", name="Made-up Carrier")


@pytest.fixture
def carrier(theirs):
    return Api(make_member(theirs), theirs)


@pytest.fixture
def desk(theirs):
    return Api(make_staff(), theirs)


def test_a_port_out_tells_the_carrier_only_which_field_failed(carrier, desk, account, line):
    ReferenceRate.objects.create(kind="prime", effective_on=JAN, percent=7)
    lsr = SENDER | {"numbers": [line.number], "desired_on": "2026-01-01", "is_authorized": True}
    lsr |= {"account_number": account.number, "zip_code": "99999"}
    assert (
        "ccna"
        in carrier.post("carrier-requests/lsr/", 400, pon="P1", **lsr | {"ccna": "1"})["fields"]
    )
    sent = carrier.post("carrier-requests/lsr/", 201, pon="P1", passcode="sesame", **lsr)
    request = f"carrier-requests/{sent['id']}/"
    assert sent["state"] == "rejected"
    assert [each["field"] for each in sent["notices"] if each["kind"] == "reject"] == ["ZIP"]
    assert not any(secret in carrier.last.text for secret in (account.name, "26330", "sesame"))

    fixed = carrier.post(f"{request}lsr/", **lsr | {"zip_code": "26330", "remarks": "ZIP"})
    assert (fixed["version"], fixed["state"]) == (2, "pending")
    desk.post(f"{request}confirm/", 409, version=1)
    desk.post(f"{request}confirm/", version=2, committed_on="2026-01-01")
    assert desk.post(f"{request}complete/")["state"] == "completed"
    kinds = [each["kind"] for each in carrier.all("carrier-notices/")]
    assert kinds[:2] == ["completion", "foc"]
    carrier.get(request)
    assert account.name not in carrier.last.text
    assert carrier.all("orders/") == []


def test_an_asr_is_quoted_sent_supplemented_and_canceled(carrier, desk, theirs):
    asr = {"ccna": "ABC", "contact": "Pat", "contact_phone": "3045550100", **DS1}
    asr |= {"desired_on": "2026-02-02", "location_id": theirs.locations.get().pk}
    quote = carrier.post("carrier-requests/asr/quote/", pon="A1", **asr)
    assert carrier.all("carrier-requests/") == []
    carrier.post("carrier-requests/asr/", 409, pon="A1", quote_fingerprint="stale", **asr)
    sent = carrier.post(
        "carrier-requests/asr/", pon="A1", quote_fingerprint=quote["fingerprint"], **asr
    )
    request = f"carrier-requests/{sent['id']}/"
    [order] = carrier.all("orders/")
    assert carrier.get(f"orders/{order['id']}/quote/") == quote
    desk.post(f"orders/{order['id']}/accept/", 409)

    asr |= {"quantity": 2, "remarks": "Two"}
    doubled = carrier.post(f"{request}asr/quote/", **asr)
    assert Decimal(doubled["monthly"]) == 2 * Decimal(quote["monthly"])
    assert carrier.post(f"{request}asr/", **asr)["version"] == 2
    assert carrier.post(f"{request}reschedule/", desired_on="2026-02-09")["version"] == 3
    assert len(desk.post(f"{request}confirm/")["numbers"]) == 2
    code = next(r["code"] for r in carrier.all("notice-reasons/") if r["kind"] == "jeopardy")
    assert desk.post(f"{request}jeopardize/", code=code)["state"] == "jeopardy"
    assert carrier.post(f"{request}cancel/", reason="Plans changed")["state"] == "canceled"


def test_a_rep_ports_a_number_in(rep, customer, account):
    content = port_in_for(account, desired_on="2026-01-20").stored()
    body = {name.replace("authoris", "authoriz"): value for name, value in content.items()}
    assert rep.post("carrier-requests/port-in/quote/", **body)["monthly"] == "32.25"
    request = f"carrier-requests/{rep.post('carrier-requests/port-in/', **body)['id']}/"
    assert rep.post(f"{request}reject/", code="X1", remarks="Wrong account")["state"] == "rejected"
    assert rep.post(f"{request}port-in/", **body | {"remarks": "Mended"})["version"] == 2
    customer.get(request, 404)


def test_a_carrier_reports_its_piu(carrier):
    carrier.post("piu-reports/", 400, percent=101)
    carrier.post("piu-reports/", percent=40)
    assert [each["percent"] for each in carrier.all("piu-reports/")] == [40]
