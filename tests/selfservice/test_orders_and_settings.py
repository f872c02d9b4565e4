import re

from orders.carriers.passcodes import passcode_is_right
from orders.construction.estimates import make_estimate
from orders.customers.callers import verify_caller
from orders.listings.entries import entries_of
from orders.presubscription.freezes import has_local_freeze
from orders.trouble.tickets import add_note
from orders.workflow.models import Order
from tariffs.models import ReferenceRate
from tests.builders import ACTOR, bill, draft, make_account
from tests.people import client_for, make_member
from tests.support.arrears import billed_account, day, on
from tests.support.selfservice import address, signed_order, words

SIGNED = {"authorised_by": "Pat Example", "agreed": "on"}


def start(client, account, kind, when):
    client.post(address("orders:new", account), {"kind": kind, "effective_on": when})
    order = account.orders.first()
    return order, address("orders:build", account, order.pk)


def shown_on(response):
    return re.search(r'name="shown" value="([^"]+)"', response.text)[1]


def test_a_disconnection_shows_its_termination_charge_first_and_is_signed_as_shown(account, owner):
    ReferenceRate.objects.create(kind="prime", effective_on=day(1, 1, 2025), percent=7)
    order, build = start(owner, account, "disconnect", day(1, 31))
    page = owner.post(build, {"services": account.services.get(kind="line").pk}, follow=True)
    text = words(page)
    # Five months of the six are left: $32.25 each, the k-th divided by (1 + 7%/12)^k.
    assert 0 < text.index("Early termination charge $158.47") < text.index("Monthly charges")
    sign = address("orders:sign", account, order.pk)
    owner.post(sign, SIGNED | {"shown": "another quote"})
    assert account.orders.first().state == "draft"
    owner.post(sign, SIGNED | {"shown": shown_on(page)})
    order.refresh_from_db()
    assert (order.state, order.authorised_by) == ("submitted", "Pat Example")


def test_a_construction_estimate_is_accepted_only_as_it_was_read(account, owner):
    order = signed_order(account, day(1, 26), "3045550102")
    for cents in (90000, 120000):
        make_estimate(actor=ACTOR, order=order, description="A new pole", cost_cents=cents)
    assert "Charge $1,200.00" in words(owner.get(address("orders:detail", account, order.pk)))
    accept = address("orders:estimate", account, order.pk)
    for revision, news in ((1, "has been revised"), (2, "Accepted By Pat")):
        form = {"revision": revision, "accepted_by": "Pat", "agreed": "on"}
        assert news in words(owner.post(accept, form, follow=True))


def test_trouble_is_reported_and_followed_without_internal_notes(account, owner):
    report = {"service": account.services.get(kind="line").pk, "impact": "out"}
    page = owner.post(address("report_trouble", account), report | {"description": "Dead"}).url
    ticket = account.tickets.get()
    add_note(actor=ACTOR, ticket=ticket, text="Blame the splicer", is_internal=True)
    add_note(actor=ACTOR, ticket=ticket, text="A technician is on the way")
    text = words(owner.post(page, {"text": "Use the side door"}, follow=True))
    assert "on the way" in text and "side door" in text and "splicer" not in text
    assert "No service: (304) 555-0101" in words(owner.get(address("home", account)))
    owner.post(address("cancel_ticket", account, ticket.pk), {"reason": "It was unplugged"})
    assert account.tickets.get().state == "cancelled"


def test_a_move_to_a_location_that_is_added_on_the_way(account, owner):
    order, build = start(owner, account, "move", day(1, 26))
    place = {"street": "9 Depot Road", "city": "Bridgeport", "zip_code": "26330"}
    place |= {"time_zone": "America/New_York", "exchange": account.locations.get().exchange_id}
    assert owner.post(f"{address('add_location', account)}?order={order.pk}", place).url == build
    move = {"services": account.services.get(kind="line").pk, "to": account.locations.last().pk}
    assert "One-time charges $93.00" in words(owner.post(build, move, follow=True))  # 35 + 33 + 25


def test_an_order_is_tracked_and_canceled(account, owner):
    order = signed_order(account, day(1, 26), "3045550102")
    assert "We are checking your order" in words(owner.get(address("home", account)))
    cancel = address("orders:cancel", account, order.pk)
    assert "No charge" in words(owner.get(cancel))
    assert account.orders.first().state == "submitted"
    assert "was canceled" in words(owner.post(cancel, {"reason": "Not needed"}, follow=True))


def test_a_customer_cannot_see_a_reps_draft_or_cancel_an_order_for_cause(account, owner):
    hidden = draft(account, day(1, 26))
    assert hidden.number not in words(owner.get(address("orders:list", account)))
    assert owner.get(address("orders:build", account, hidden.pk)).status_code == 404
    order = signed_order(account, day(1, 26), "3045550102")
    Order.objects.filter(pk=order.pk).update(for_cause=True)
    reply = owner.post(address("orders:cancel", account, order.pk), {"reason": "No"})
    assert "cannot be canceled online" in words(reply)


def test_a_listing_is_reworded_at_the_price_shown(account, owner):
    with on(3, 2):
        page = address("listing", account, entries_of(account)[0].service.pk, 1)
        assert "Total $20.00" in words(owner.get(page))
        line = account.services.get(kind="line")
        owner.post(page, {"name": "Hardware, Made-up", "line": line.pk, **SIGNED})
        assert entries_of(account)[0].name == "Hardware, Made-up"
    assert account.one_time_charges.get(charged_on=day(3, 2)).cents == 2000


def test_carriers_are_changed_by_a_signed_letter_and_frozen(account, owner):
    line = account.services.get(kind="line")
    choice = {"lines": line.pk, "interlata": "none", "effective_on": day(1, 20)}
    letter = owner.post(address("choose_carriers", account), choice).url
    assert "which for this change is $3.75" in words(owner.get(letter))
    assert "has changed" in words(owner.post(letter, SIGNED | {"shown": 1, "interlata": "on"}))
    owner.post(letter, SIGNED | {"shown": 375, "interlata": "on"})
    assert account.carrier_changes.get().method == "e_signed"

    owner.post(address("freeze", account), SIGNED | {"lines": line.pk, "scope": "local"})
    assert has_local_freeze(line)
    owner.post(address("lift_freeze", account, account.freezes.get().pk), {"lifted_by": "Pat"})
    assert not has_local_freeze(line)


def test_settings_are_saved(account, owner):
    owner.post(address("delivery", account), {"delivery": "paper"})
    owner.post(address("add_contact", account), {"name": "<b>Lee</b>", "phone": "304-555-0199"})
    owner.post(address("caller_password", account), {"secret": "blue heron", "again": "blue heron"})
    owner.post(address("passcode", account), {"secret": "K9X2", "again": "K9X2"})
    assert "differ" in words(owner.post(address("passcode", account), {"secret": "OTHER"}))
    assert "Total $20.00" in words(owner.get(address("rename", account)))
    owner.post(address("rename", account), {"name": "Made-up Tools"})
    account.refresh_from_db()
    assert (account.delivery, account.name) == ("paper", "Made-up Tools")
    assert verify_caller(actor=ACTOR, account=account, method="password", password="Blue Heron")
    assert passcode_is_right(account, "K9X2") and not passcode_is_right(account, "OTHER")
    assert "&lt;b&gt;Lee&lt;/b&gt;" in owner.get(address("settings", account)).text
    owner.post(address("remove_contact", account, account.contacts.get().pk))
    assert not account.contacts.exists()


def test_a_monthly_gift_is_billed_until_it_is_stopped():
    account = billed_account("citynet-tn", "6155550101")
    client = client_for(make_member(account, "billing"))
    (fund,) = client.get(address("settings", account)).context["funds"]
    client.post(
        address("give", account), {"surcharge_code": fund.code, "cents": 5, "often": "monthly"}
    )
    assert bill(account, day(2, 1)).lines.get(item_code=fund.code).cents == 500
    with on(2, 2):
        client.post(address("stop_giving", account, account.surcharge_choices.get().pk))
    assert not bill(account, day(3, 1)).lines.filter(item_code=fund.code).exists()


def test_a_new_residence_and_a_second_account_each_have_every_page(account):
    home = make_account("hardy-wv", name="Made-up Household", customer_class="residence")
    user = make_member(account)
    user.memberships.create(account=home, level="owner")
    client = client_for(user)
    assert "Made-up Household" in words(client.get("/", follow=True))
    pages = "home bills spending disputes payments activity deposit services listings carriers"
    for page in [
        *pages.split(),
        "orders:list",
        "orders:new",
        "calls",
        "usage",
        "settings",
        "repairs",
    ]:
        assert "Made-up Hardware" not in words(client.get(address(page, home)))
    assert client.get(address("bill", home, account.invoices.get().pk)).status_code == 404
