from datetime import date

from common import clock
from orders.customers.editing import rename_account
from tests.builders import ACTOR, add_line, disconnect, make_account, make_location


def search(client, text):
    return client.get("/desk/search/", {"q": text})


def test_every_way_of_asking_opens_the_account(rep):
    account = make_account(name="Nguyễn & O’Brien <Wal-Mart>", billing_address="PO Box 77")
    make_location(account, street="40 Quarry Rd", exchange="Clarksburg")
    add_line(account, clock.today(), "3045550123")
    make_account(name="Quarrelsome Neighbor")
    names = ["nguyen", "OBRIEN ngu", "o'brien", "brien", "nguyen and obrien", "walmart", "wal mart"]
    phones = ["(304) 555-0123", "+1 304.555.0123", "13045550123", "555-0123", "304-555-0123 x12"]
    places = ["40 quarry road", "quarry rd, clarksburg", "p.o. box 77"]
    for text in [*names, *phones, *places, account.number, f"#{account.number}"]:
        assert search(rep, text).get("Location") == f"/desk/accounts/{account.pk}/", text
    for text in ("guyen", "%", "_", "' & !(z:*", "\\", "⁹", "3045550124"):
        assert "Nothing matches" in search(rep, text).text, text
    rename_account(actor=ACTOR, account=account, name="Renamed")
    assert search(rep, "renam").status_code == 302 and search(rep, "nguyen").status_code == 200


def test_a_number_lists_its_past_holder_beside_the_present_one(rep):
    before, now = make_account(name="Earlier Holder"), make_account(name="Later Holder")
    disconnect(add_line(before, date(2025, 1, 1)), date(2025, 3, 31))
    add_line(now, date(2025, 12, 1))
    page = search(rep, "304 555 0101").text
    assert page.index("Later Holder") < page.index("Earlier Holder")
    assert "until Mar 31, 2025" in page


def test_a_circuit_is_found_by_the_start_of_its_id(rep):
    account = make_account("citynet-wv-access")
    account.services.create(
        location=account.locations.get(),
        item_code="ds1",
        kind="circuit",
        name="DS1",
        number="12/HCGS/000451//CWV",
        starts_on=clock.today(),
    )
    assert search(rep, "12/hcgs/0004").url == f"/desk/accounts/{account.pk}/"
