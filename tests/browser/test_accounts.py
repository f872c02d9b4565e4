from datetime import date

from playwright.sync_api import expect

from orders.customers.models import Account
from tariffs.models import Exchange
from tests.builders import add_line, make_account
from tests.people import make_staff


def test_the_opening_form_follows_the_tariff_and_keeps_what_was_typed(page, sign_in, check_page):
    Exchange.objects.create(name="Moorefield", state="WV")
    sign_in(make_staff("rep"), "/desk/accounts/new/")
    page.get_by_label("Billing name").fill("Made-up Household")
    page.get_by_label("Tariff").select_option(label="Hardy Telecommunications")
    page.get_by_label("Class").select_option("residence")
    expect(page.get_by_label("Billing name")).to_have_value("Made-up Household")
    for label, text in (("Street", "1 Silo Road"), ("City", "Moorefield"), ("ZIP code", "26836")):
        page.get_by_label(label).fill(text)
    page.get_by_label("Exchange").select_option(label="Moorefield, WV")
    page.get_by_label("Bills").select_option("paper")
    check_page("account-open")
    page.get_by_role("button", name="Open and start an order").click()
    expect(page.get_by_text("Account 100001 is open.")).to_be_visible()
    assert Account.objects.get().customer_class == "residence"


def test_verifying_a_caller_and_signing_a_contract(page, sign_in, check_page):
    account = make_account()
    add_line(account, date(2026, 1, 1))
    sign_in(make_staff("supervisor"), f"/desk/accounts/{account.pk}/verify/")
    expect(page.get_by_label("Name on the ID")).to_be_hidden()
    page.get_by_label("Number you called").select_option("(304) 555-0101")
    check_page("account-verify")
    page.get_by_role("button", name="Continue").click()
    expect(page.get_by_text("Caller verified")).to_be_visible()
    check_page("account")
    page.goto(f"/desk/accounts/{account.pk}/contracts/new/")
    page.get_by_label("Reference").fill("C-1")
    page.get_by_label("Tariff section").fill("7.3")
    page.get_by_role("button", name="Another price").click()
    for row, rate in enumerate(["line-flat monthly", "call-waiting monthly"]):
        page.get_by_label("Item").nth(row).select_option(rate)
        page.get_by_label("Or discount").nth(row).fill("10")
    check_page("account-contract")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("10% off per month")).to_have_count(2)
