from django.test import Client

from orders.carriers.passcodes import passcode_is_right
from tests.builders import make_account
from tests.people import make_member
from tests.support.api import Api

PLACE = {"street": "1 Made-up Way", "city": "Bridgeport", "zip_code": "26330"}
OPENING = {"tariff": "citynet-wv", "customer_class": "business", "location": PLACE}


def test_a_rep_opens_an_account_and_finds_it(rep, account):
    [exchange] = [e for e in rep.all("/tariffs/citynet-wv/exchanges/") if e["name"] == "Bridgeport"]
    body = OPENING | {"name": "Nguyễn & Peña <Sons>", "email": "sons@example.com"}
    body["location"] = PLACE | {"exchange_id": exchange["id"]}
    opened = rep.post("/accounts/", 201, **body, same_customer_as_id=account.pk)
    assert (opened["customer_id"], opened["bill_day"]) == (account.customer_id, 1)
    assert rep.all("/accounts/", q="nguyen") == [opened]
    assert [m["ids"] for m in rep.all("/search/", q=opened["number"])] == [
        {"account_id": opened["id"]}
    ]
    assert "location.city" in rep.post("/accounts/", 400, **body | {"location": {}})["fields"]
    assert "tariff" in rep.post("/accounts/", 400, **body | {"tariff": "x"})["fields"]
    rep.post("/accounts/", 409, **body | {"customer_class": "residence"})


def test_a_customer_sees_only_their_own(customer, account):
    make_account(name="Somebody Else")
    assert [each["id"] for each in customer.all("/accounts/")] == [account.pk]
    assert customer.get("/me/")["memberships"] == [{"account_id": account.pk, "level": "owner"}]


def test_an_owner_keeps_the_details(customer, rep, account):
    assert customer.patch("", email="new@example.com")["email"] == "new@example.com"
    customer.patch("", 403, carrier_code="0288")
    billing = Api(make_member(account, "billing"), account)
    assert billing.post("delivery/", delivery="paper")["delivery"] == "paper"
    assert customer.post("rename/", name="Made-up Tools")["name"] == "Made-up Tools"
    customer.post("caller-password/", 204, password="purple walrus")
    customer.post("port-passcode/", 204, passcode="4711")
    assert not passcode_is_right(account, "1234")

    contact = f"contacts/{customer.post('contacts/', name='Pat', phone='(304) 555-0100')['id']}/"
    changed = customer.patch(contact, role="Payables")
    assert (changed["name"], changed["phone"], changed["role"]) == ("Pat", "3045550100", "Payables")
    assert customer.patch(contact, phone="")["phone"] == ""
    customer.delete(contact)
    location = f"locations/{customer.post('locations/', **PLACE)['id']}/"
    assert rep.post(f"{location}correct/", name="Depot")["name"] == "Depot"
    customer.delete(location)
    assert (len(customer.all("locations/")), customer.all("contacts/")) == (1, [])


def test_notes_and_credit_standing_are_for_staff(rep, customer):
    rep.post("notes/", text="Slow payer")
    rep.post("credit-standing/", credit_standing="doubtful", reason="Two returns")
    assert [note["text"] for note in rep.all("notes/")] == ["Slow payer"]
    assert rep.get("credit-standing/") == {"credit_standing": "doubtful"}
    for path in ("notes/", "events/", "credit-standing/"):
        customer.get(path, 403)


def test_an_owner_invites_and_removes_colleagues(customer, account):
    invited = customer.post("invitations/", email="Pat@example.com", level="orders")
    assert "/invitation/" not in customer.last.text
    customer.delete(f"invitations/{invited['id']}/")
    assert customer.all("invitations/") == []
    colleague = f"members/{make_member(account, 'orders').memberships.get().pk}/"
    assert customer.patch(colleague, level="billing")["level"] == "billing"
    customer.delete(colleague)
    [owner] = customer.all("members/")
    customer.delete(f"members/{owner['id']}/", 409)


def test_a_visitor_applies_and_a_rep_decides(rep):
    body = {"tariff": "citynet-wv", "name": "Made-up Bakery", "contact_name": "Pat", **PLACE}
    body |= {"email": "pat@example.com", "phone": "304-555-0100"}
    first, second = (
        Client(headers={"Idempotency-Key": "1"})
        .post("/api/v1/applications/", body, content_type="application/json")
        .json()["id"]
        for _ in range(2)
    )
    opened = rep.post(f"/applications/{first}/approve/", **OPENING, name="Bakery", delivery="paper")
    assert rep.all(f"/accounts/{opened['id']}/invitations/")[0]["email"] == "pat@example.com"
    assert rep.post(f"/applications/{second}/decline/", reason="Sent twice")["state"] == "declined"


def test_every_price_list_is_served_with_its_sections(customer):
    lists = {
        t["code"]: customer.get(f"/tariffs/{t['code']}/prices/") for t in customer.all("/tariffs/")
    }
    [line] = [item for item in lists["citynet-wv"]["items"] if item["code"] == "line-flat"]
    assert [r["amount"] for r in line["rates"] if r["element"] == "monthly"] == ["32.25"]
    assert line["section"]
    customer.get("/tariffs/citynet-wv/prices/", 409, on="1995-01-01")
