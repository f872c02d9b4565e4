from datetime import date

from common import clock
from orders.presubscription.carriers import save_carrier
from tariffs.models import ReferenceRate
from tests.api.conftest import JAN
from tests.builders import ACTOR, add_feature, add_line, bill, make_account, make_location
from tests.support.ordering import stock_numbers


def start(api, kind, day="2026-01-01", **terms):
    return f"orders/{api.post('orders/', 201, kind=kind, effective_on=day, **terms)['id']}/"


def sign(api, order, **more):
    shown = api.get(f"{order}quote/")["fingerprint"]
    return api.post(f"{order}sign/", authorized_by="Pat Example", quote_fingerprint=shown, **more)


def test_a_customer_orders_a_line_and_the_bill_is_the_quote(customer, rep, account):
    stock_numbers(account)
    here = {"location_id": account.locations.get().pk}
    order = start(customer, "new")
    offers = {each["item_code"]: each for each in customer.all(f"{order}offers/", **here)}
    assert offers["line-flat"]["monthly"] == "32.25"
    line = customer.post(f"{order}lines/add/", item_code="line-flat", **here)
    assert line["number"] == "3045550100"
    stale = customer.get(f"{order}quote/")["fingerprint"]
    on_it = customer.all(f"{order}offers/", parent_id=line["id"])
    assert "call-waiting" in [each["item_code"] for each in on_it]
    feature = customer.post(f"{order}lines/add/", item_code="call-waiting", parent_id=line["id"])
    customer.post(f"{order}sign/", 409, authorized_by="Pat", quote_fingerprint=stale)
    customer.delete(f"{order}lines/{feature['id']}/")
    assert customer.patch(order, note="Ring twice")["note"] == "Ring twice"

    quote = customer.get(f"{order}quote/")
    assert (quote["one_time"], quote["monthly"], quote["first_bill"]) == (
        "93.00",
        "32.25",
        "125.25",
    )
    assert sign(customer, order)["state"] == "submitted"
    customer.post(f"{order}complete/", 403)
    moves = [("hold", {"reason": "No pairs"}), ("resume", {}), ("accept", {}), ("confirm", {})]
    states = [rep.post(f"{order}{move}/", **body)["state"] for move, body in moves]
    assert states == ["held", "submitted", "accepted", "confirmed"]
    assert rep.post(f"{order}complete/")["lines"][0]["result_id"]
    rep.post(f"{order}complete/", 409)
    assert customer.get(f"{order}pdf/").startswith(b"%PDF")
    assert customer.all(f"{order}events/")[0]["action"] == "order.completed"
    assert customer.all("services/", kind="line", on="2026-01-01")[0]["number"] == "3045550100"
    assert bill(account, JAN).amount_due == 12525


def test_a_customer_cannot_do_what_only_staff_may(customer, rep, account, line):
    stock_numbers(account, first=3045550110)
    customer.post("orders/", 409, kind="suspend", effective_on="2026-01-02")
    customer.post("orders/", 403, kind="add", effective_on="2025-12-01")
    order = start(customer, "add")
    new = {"item_code": "line-flat", "location_id": line.location_id}
    customer.post(f"{order}lines/add/", 403, **new, number="3045550199")
    customer.post(f"{order}lines/add/", 400, **new, quantity=5)
    customer.post(f"{order}lines/add/", 409, **new, trial=True)
    customer.post(f"{order}lines/remove/", 409, service_id=line.pk)
    customer.post(f"{order}lines/add/", **new)
    customer.post(f"{order}sign/", 403, authorized_by="Pat", quote_fingerprint="x", complete=True)
    assert customer.post(f"{order}cancel/", reason="Not now")["state"] == "canceled"
    customer.get(start(rep, "add"), 404)


def test_each_kind_of_work_reaches_the_inventory(boss, account, line):
    stock_numbers(account, first=3045550110)
    there = make_location(account, street="2 Other Street").pk

    def carry_out(kind, day, action, terms=None, **fields):
        with clock.pretend(date(2026, 1, day)):
            order = start(boss, kind, f"2026-01-{day:02}", **terms or {})
            working = boss.all("services/", kind="line", on=f"2026-01-{day:02}")[0]["id"]
            boss.post(f"{order}lines/{action}/", **{"service_id": working} | fields)
            boss.post(f"{order}override/", reason="Agreed", notice=True, termination=True)
            assert sign(boss, order, complete=True)["state"] == "completed"
            return next(iter(boss.all("services/", kind="line", on=f"2026-01-{day + 1:02}")), None)

    assert carry_out("number_change", 2, "renumber")["number"] == "3045550110"
    assert carry_out("move", 4, "move", to_id=there)["location_id"] == there
    assert (
        carry_out("change", 6, "change-type", item_code="line-message")["item_code"]
        == "line-message"
    )
    assert carry_out("change", 8, "term", {"term_months": 12})["term_months"] == 12
    carry_out("suspend", 10, "suspend")
    carry_out("restore", 12, "restore")
    assert account.services.filter(suspensions__ends_on__isnull=False).exists()
    taker = make_account(name="Made-up Successor")
    assert carry_out("transfer", 14, "transfer", {"to_account_id": taker.pk}) is None
    assert taker.services.filter(number="3045550110").exists()


def test_a_rep_amends_and_rejects(rep, line):
    listing = add_feature(line, JAN, "listing-additional")
    order = start(rep, "change", "2026-01-05")
    assert rep.post(f"{order}lines/quantity/", service_id=listing.pk, quantity=3)["quantity"] == 3
    rep.post(f"{order}lines/keep/", 409, service_id=listing.pk)
    sign(rep, order)
    assert (
        rep.post(f"{order}reschedule/", effective_on="2026-01-09")["effective_on"] == "2026-01-09"
    )
    assert rep.post(f"{order}revise/")["state"] == "draft"
    sign(rep, order)
    assert rep.post(f"{order}reject/", reason="No")["state"] == "rejected"

    order = start(rep, "record")
    rep.post(f"{order}lines/record/", description="New name", location_id=line.location_id)
    assert rep.get(f"{order}quote/")["one_time"] == "20.00"
    rep.post(f"{order}lines/fee/", 409, item_code="line-flat", location_id=line.location_id)


def test_leaving_early_is_quoted_before_it_is_ordered(customer, boss, line):
    # Four months are left of the minimum six. At a prime rate of zero they are not discounted.
    ReferenceRate.objects.create(kind="prime", effective_on=JAN, percent=0)
    asked = {"last_day": "2026-02-28", "service_id": line.pk}
    assert customer.get("termination-quote/", **asked)["amount"] == "129.00"
    order = start(customer, "disconnect", "2026-02-28")
    customer.post(f"{order}lines/remove/", service_id=line.pk)
    assert customer.get(f"{order}quote/")["termination"] == "129.00"
    sign(customer, order)
    boss.post(f"{order}complete/")
    boss.post(f"{order}termination/costs/", third_party="10.00", avoided="0", reason="Loop")
    boss.post(f"{order}termination/waive/", reason="Goodwill")
    assert all(c["canceled_on"] for c in boss.all("charges/", order_id=order.split("/")[1]))


def test_construction_waits_for_the_customers_acceptance(customer, rep, line):
    order = start(customer, "add")
    customer.post(f"{order}lines/add/", item_code="call-waiting", service_id=line.pk)
    sign(customer, order)
    customer.get(f"{order}estimate/", 404)
    rep.post(f"{order}estimate/", description="A pole", cost="900.00")
    assert customer.get(order)["waiting_on"]
    rep.post(f"{order}estimate/withdraw/", 204, reason="Not needed")
    estimate = rep.post(f"{order}estimate/", description="Two poles", cost="1800.00")
    assert customer.get(f"{order}estimate/")["amount"] == "1800.00"
    customer.post(f"{order}estimate/accept/", accepted_by="Pat", revision=estimate["revision"])
    work = {"technician": "Sam", "started_at": "2026-01-01T08:00:00-05:00", "minutes": 30}
    rep.post(f"{order}visits/", location_id=line.location_id, **work)
    assert rep.post(f"{order}complete/")["state"] == "completed"
    rep.post(f"{order}estimate/cost/", spent="1700.00")


def test_numbers_are_found_and_reserved(rep, account):
    stock_numbers(account, count=3)
    free = f"locations/{account.locations.get().pk}/free-numbers/"
    rep.post("reservations/", numbers=["304-555-0101"])
    assert [each["number"] for each in rep.all(free)] == ["3045550100", "3045550102"]
    assert [each["number"] for each in rep.all("/numbers/", status="reserved")] == ["3045550101"]
    rep.post("reservations/release/", numbers=["3045550101"])
    assert rep.all("reservations/") == []


def test_a_listing_is_reworded(customer, line):
    [listing] = customer.all("listings/")
    change = {"service_id": listing["service_id"], "authorized_by": "Pat"}
    assert customer.post("listings/reword/", name="Tools", **change)["name"] == "Tools"


def test_carriers_are_changed_unless_frozen(rep, customer, account, line):
    save_carrier(actor=ACTOR, code="9901", name="Notional Long Distance")
    other = add_line(account, JAN, "3045550102")
    consent = {"method": "letter", "authorized_by": "Pat", "authorized_on": "2026-01-01"}
    asked = {"service_ids": [line.pk], "consent": consent}
    [freeze] = rep.post("freezes/", scope="interlata", **asked)["freezes"]
    rep.post("carrier-changes/", 409, interlata="9901", **asked)
    rep.post(f"freezes/{freeze['id']}/lift/", method="written", lifted_by="Pat")
    change = rep.post("carrier-changes/", interlata="9901", **asked)
    assert [each["interlata"] for each in customer.all("presubscriptions/")] == ["9901", "ours"]
    rep.post(f"carrier-changes/{change['id']}/dispute/", requested_by="Pat")
    assert customer.all("presubscriptions/")[0]["interlata"] == "ours"
    asked |= {"service_ids": [other.pk], "effective_on": "2026-01-20"}
    change = rep.post("carrier-changes/", interlata="none", **asked)
    assert rep.post(f"carrier-changes/{change['id']}/cancel/")["canceled_on"] == "2026-01-01"


def test_trouble_is_reported_and_repaired(customer, rep, boss, line):
    opened = customer.post("tickets/", service_id=line.pk, description="No dial tone")
    ticket = f"tickets/{opened['id']}/"
    rep.post(f"{ticket}notes/", text="Probably their wiring", is_internal=True)
    customer.post(f"{ticket}notes/", text="Still dead")
    assert [note["text"] for note in customer.all(f"{ticket}notes/")] == ["Still dead"]
    with clock.pretend(date(2026, 1, 4)):
        work = {"technician": "Sam", "started_at": "2026-01-04T08:00:00-05:00", "minutes": 30}
        visit = rep.post(f"{ticket}visits/", **work)
        repair = {"cause": "company", "resolution": "Spliced"}
        closed = rep.post(f"{ticket}close/", restored_at="2026-01-04T10:00:00-05:00", **repair)
        # $32.25 × 72 / 720 hours.
        assert [charge["amount"] for charge in closed["charges"]] == ["-3.23"]
        boss.post(f"visits/{visit['id']}/withdraw/", reason="Entered twice")
        assert boss.post(f"{ticket}correct/", reason="Theirs", cause="customer")["charges"] == []
        assert boss.post(f"{ticket}reopen/", reason="Dead again")["state"] == "open"
        assert boss.post(f"{ticket}cancel/", reason="In error")["state"] == "canceled"
