import os
import re
from datetime import UTC, datetime

import pytest
import time_machine
from playwright.sync_api import expect

from portal.selfservice.urls import PAGES
from tests.builders import make_account
from tests.people import make_member
from tests.support.arrears import billed_account
from tests.support.ordering import stock_numbers
from tests.support.paying import THEIR_BANK, make_originator
from tests.support.selfservice import address, one_of_everything

WITH_OWN_LAYOUT = {"home", "spending", "payments", "settings"}
NOT_PAGES = {"bill_pdf", "bill_csv", "letter", "sign_carriers"}


@pytest.fixture
def january(page):
    """The server's threads share this clock."""
    with time_machine.travel(datetime(2026, 1, 20, 15, tzinfo=UTC)) as traveler:
        yield traveler


def test_ordering_a_line(january, page, sign_in, check_page):
    account = billed_account()
    stock_numbers(account, first=3045550102)
    sign_in(make_member(account, "orders"))
    page.get_by_role("link", name="Add or change service").click()
    check_page("my-order-start")
    page.get_by_role("button", name="Continue").click()
    page.get_by_label("Call waiting").check()
    expect(page.locator("#quote")).to_contain_text("$37.25")
    page.get_by_label("How many").press("Enter")
    page.get_by_label("Your full name").fill("Pat Example")
    expect(page.locator("#quote")).to_contain_text("$68.00")  # $35 for the order, $33 for the line
    page.get_by_label("I authorize this order").check()
    check_page("my-order-sign")
    page.get_by_role("button", name="Sign and submit").click()
    expect(page.get_by_text("We are checking your order.")).to_be_visible()
    check_page("my-order")
    assert account.orders.first().authorised_by == "Pat Example"


def test_disputing_a_line_and_paying_the_rest(january, page, sign_in, check_page):
    account = billed_account()
    make_originator(account)
    sign_in(make_member(account, "billing"))
    page.get_by_role("link", name="See the latest bill").click()
    charge = page.locator(".bill-line", has_text="$25.00")
    charge.locator("summary").click()
    check_page("my-bill")
    charge.get_by_role("link", name="Dispute this charge").click()
    page.get_by_label("What is wrong with it?").fill("We already had service at this address.")
    check_page("my-dispute-form")
    page.get_by_role("button", name="Send the dispute").click()
    expect(page.get_by_role("status")).to_contain_text("We have your dispute")
    check_page("my-dispute")

    page.get_by_role("link", name="Overview").click()
    page.get_by_role("link", name="Pay $100.25").click()
    page.get_by_label("Routing number").fill(THEIR_BANK)
    page.get_by_label("Account number", exact=True).fill("5550001234")
    page.get_by_label("Account number again").fill("5550001234")
    check_page("my-bank")
    page.get_by_role("button", name="Add and continue").click()
    page.get_by_label("Your full name").fill("Pat Example")
    page.get_by_label("I authorize").check()
    check_page("my-pay")
    page.get_by_role("button", name="Pay", exact=True).click()
    expect(page.get_by_role("status")).to_contain_text("We will take $100.25")
    assert account.debits.get().cents == 10025


def test_the_pages_are_sound(january, page, sign_in, check_page):
    account = make_account(name="Nguyễn & Peña <Sons> Wholesale Hardware and Garden Supply")
    ids = one_of_everything(account)
    january.move_to(datetime(2026, 2, 17, 16, tzinfo=UTC))
    sign_in(make_member(account))
    every = {name for name, _, _ in PAGES} - NOT_PAGES
    wanted = every if os.getenv("SCREENSHOTS") else WITH_OWN_LAYOUT
    for name, route, _ in PAGES:
        if name in wanted:
            assert page.goto(
                address(name, account, *map(ids.get, re.findall(r":(\w+)>", route)))
            ).ok
            check_page(f"page-{name}")
