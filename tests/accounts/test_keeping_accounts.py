from datetime import date
from io import BytesIO

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from pypdf import PdfReader

from common import clock
from common.actors import Actor, Permission
from common.errors import NotPermitted, Refusal
from common.models import Mail
from orders.customers.editing import change_details, rename_account
from orders.customers.locations import correct_location, remove_location
from orders.customers.models import Account, Application, Customer
from orders.customers.notices import address_of_record
from portal.users.demo import create_demo_users
from portal.users.models import User
from tariffs.models import Exchange
from tests.builders import ACTOR, add_line, bill, make_account, make_location
from tests.people import client_for, make_staff
from tests.support.customers import APPLICATION, billed, tariff

JAN, FEB = date(2026, 1, 1), date(2026, 2, 1)
REP = Actor("rep", permissions=frozenset({Permission.TAKE_ORDERS}))


def opening(code="citynet-wv", **fields):
    return {
        "tariff": tariff(code).pk,
        "customer_class": "business",
        "name": "Made-up Cafe",
        "street": "5 Supposed Street",
        "city": "Bridgeport",
        "zip_code": "26330",
        "time_zone": "America/New_York",
        "delivery": "paper",
        **fields,
    }


def test_one_form_opens_an_account_for_an_existing_customer_and_leads_to_an_order(rep):
    first = make_account("citynet-oh")
    reply = rep.post("/desk/accounts/new/", opening(customer=first.number))
    account = Account.objects.last()
    assert reply.url == reverse("orders:new", args=[account.pk])
    assert account.customer == first.customer
    assert account.billing_address == "5 Supposed Street\nBridgeport, WV 26330"
    assert first.number in rep.get(f"/desk/accounts/{account.pk}/").text


def test_the_form_starts_on_the_tariff_that_most_recent_accounts_have(rep):
    for code in ("citynet-tn", "citynet-wv", "citynet-wv", "citynet-oh"):
        make_account(code)
    form = rep.get("/desk/accounts/new/").context["form"]
    assert form["tariff"].value() == tariff("citynet-wv").pk


def test_only_in_the_demo_does_its_customer_own_each_new_account(rep, settings):
    settings.DEMO_MODE = True
    create_demo_users(customer=make_account())
    owned = User.objects.get(email="customer@example.com").memberships
    for is_demo in (True, False):
        settings.DEMO_MODE = is_demo
        rep.post("/desk/accounts/new/", opening())
        assert owned.filter(account=Account.objects.last()).exists() == is_demo


@pytest.mark.parametrize(
    ("code", "fields", "message"),
    [
        ("citynet-wv", {"customer_class": "residence"}, "Select a valid choice"),
        ("citynet-wv", {"delivery": "electronic"}, "need an email address"),
        ("citynet-wv", {"zip_code": "263"}, "not a ZIP code"),
        ("citynet-wv", {"customer": "42"}, "no account 42"),
        ("citynet-oh", {}, "This field is required"),
        ("hardy-wv", {}, "This field is required"),
    ],
)
def test_a_refused_opening_leaves_nothing(rep, code, fields, message):
    assert message in rep.post("/desk/accounts/new/", opening(code, **fields)).text
    assert not Customer.objects.exists()


def test_a_new_billing_name_costs_the_record_order_charge_but_mending_its_spelling_is_free():
    account = make_account(name="Pena and Sons")
    rename_account(actor=REP, account=account, name="Pena Sons")  # No service yet.
    add_line(account, JAN)
    rename_account(actor=REP, account=account, name="Peña & Sons")
    rename_account(actor=ACTOR, account=account, name="Peña Ltd", waive_reason="Our mistake")
    with pytest.raises(NotPermitted):
        rename_account(actor=REP, account=account, name="Other", waive_reason="Please")
    rename_account(actor=REP, account=account, name="Peña Supply")
    assert billed(bill(account, FEB), "order-record") == [2000]
    assert Customer.objects.get().name == "Peña Supply"


def test_hardy_changes_a_name_free_for_ninety_days_and_then_for_its_service_order():
    account = make_account("hardy-wv")
    add_line(account, JAN, item="line-basic")
    for day, name in ((date(2026, 4, 1), "Day Ninety"), (date(2026, 4, 2), "Day Ninety-one")):
        with clock.pretend(day):
            rename_account(actor=REP, account=account, name=name)
    assert billed(bill(account, date(2026, 4, 15)), "service-order") == [2300]


def test_a_new_address_hears_nothing_and_becomes_the_address_of_record_after_thirty_days():
    account = make_account()
    add_line(account, JAN)
    change_details(actor=REP, account=account, email="new@example.com")
    notice = Mail.objects.get(key__startswith="security:")
    assert notice.to == ["billing@example.com"] and "new@example.com" not in notice.text
    for day, email in ((30, "billing@example.com"), (31, "new@example.com")):
        with clock.pretend(date(2026, 1, day)):
            assert address_of_record(account).email == email


def test_a_letter_goes_to_the_old_postal_address_and_only_printed_ones_are_marked(rep):
    account = make_account(email="", delivery="paper", name="Nguyễn <Sons>")
    add_line(account, JAN)
    url, same = f"/desk/accounts/{account.pk}/details/", {"delivery": "paper"}
    rep.post(url, {"billing_address": "1 Main Street\r\nBridgeport, WV 26330", **same})
    assert not account.letters.exists()
    rep.post(url, {"billing_address": "9 New Road", **same})
    letter = account.letters.get()
    rep.post(url, {"billing_address": "10 New Road", **same})
    pdf = rep.get(f"/desk/accounts/letters/through/{letter.pk}.pdf").content
    [page] = PdfReader(BytesIO(pdf)).pages
    assert "Nguyễn <Sons>\n1 Main Street" in page.extract_text()
    rep.post(f"/desk/accounts/letters/through/{letter.pk}/mailed/")
    assert [each.mailed_on for each in account.letters.order_by("pk")] == [JAN, None]


def test_a_priced_fact_of_a_location_changes_only_with_a_supervisors_reason():
    account = make_account()
    location = account.locations.get()
    add_line(account, JAN)
    bill(account, FEB)
    correct_location(actor=REP, location=location, street="1 Main St", county="Harrison")
    elsewhere = {"exchange": Exchange.objects.create(name="Clarksburg", state="WV")}
    with pytest.raises(Refusal, match="reprices this location from Jan 1, 2026"):
        correct_location(actor=ACTOR, location=location, **elsewhere)
    with pytest.raises(NotPermitted):
        correct_location(actor=REP, location=location, reprice_reason="Typo", **elsewhere)
    assert Account.objects.get().recheck_from is None
    correct_location(actor=ACTOR, location=location, reprice_reason="Typo", **elsewhere)
    assert Account.objects.get().recheck_from == JAN


def test_only_an_unused_location_can_be_removed():
    account = make_account()
    add_line(account, JAN)
    used, spare = account.locations.get(), make_location(account, street="2 Main Street")
    with pytest.raises(Refusal, match="stays on record"):
        remove_location(actor=REP, location=used)
    remove_location(actor=REP, location=spare)
    assert list(account.locations.all()) == [used]


def test_notes_contacts_and_changes_share_one_timeline_as_text(rep):
    base = f"/desk/accounts/{make_account().pk}"
    rep.post(f"{base}/notes/", {"text": "<b>Call first</b>"})
    rep.post(f"{base}/contacts/new/", {"name": "Made-up Clerk", "phone": "304.555.0198"})
    rep.post(f"{base}/credit/", {"standing": "doubtful", "reason": "Two returned checks"})
    page = rep.get(f"{base}/").text
    for text in ("&lt;b&gt;Call first", "(304) 555-0198", "Doubtful credit", "Two returned checks"):
        assert text in page
    assert "returned checks" not in rep.get(f"{base}/timeline/?only=notes").text


def test_the_account_list_takes_the_same_queries_however_long(rep):
    counts = []
    for _ in range(2):
        make_account(), make_account("hardy-wv")
        with CaptureQueriesContext(connection) as queries:
            rep.get("/desk/accounts/")
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_an_approved_application_opens_the_account_and_invites_the_applicant_once(client, rep):
    client.post("/my/apply/", {**APPLICATION, "tariff": "citynet-wv"})
    url = f"/desk/accounts/applications/{Application.objects.get().pk}/"
    assert url in rep.get("/desk/").text and "5 Supposed Street" in rep.get(url).text
    rep.post(url, opening())
    rep.post(url, opening())
    account = Account.objects.get()
    invitation = account.invitations.get()
    assert (invitation.email, invitation.level) == ("cafe@example.com", "owner")
    assert account.contacts.get().phone == "3045550190"
    assert "already approved" in rep.post(f"{url}decline/", {"reason": "Too late"}).text


def test_an_application_is_a_link_only_for_those_who_may_review_it(client, rep):
    client.post("/my/apply/", {**APPLICATION, "tariff": "citynet-wv"})
    listed, application = "/desk/accounts/applications/", Application.objects.get()
    link = f'href="{listed}{application.pk}/"'
    assert link in rep.get(listed).text
    page = client_for(make_staff("administrator")).get(listed).text
    assert application.name in page and link not in page


def test_applications_are_limited_by_sender_and_a_declined_one_is_told_why(client, rep):
    for count in range(6):
        fields = {**APPLICATION, "tariff": "citynet-wv", "email": f"{count}@example.com"}
        reply = client.post("/my/apply/", fields)
    assert "several applications" in reply.text and Application.objects.count() == 5
    url = f"/desk/accounts/applications/{Application.objects.first().pk}/decline/"
    rep.post(url, {"reason": "Outside our area", "tell_applicant": "on"})
    assert Mail.objects.get(text__contains="Outside our area").to == ["0@example.com"]
