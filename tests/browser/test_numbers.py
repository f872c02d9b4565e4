from playwright.sync_api import expect

from portal.desk.numbers.pages import url
from tests.builders import make_account
from tests.people import make_staff
from tests.support.numbering import one_of_everything


def test_a_rep_changes_a_carrier_and_a_listing(page, sign_in, check_page):
    account = make_account()
    ids = one_of_everything(account)
    sign_in(make_staff("rep"), url("line", ids["service_id"]))
    page.get_by_role("link", name="Change carriers").click()
    page.get_by_label("IntraLATA carrier").select_option("9901")
    expect(page.get_by_text("No charge")).to_be_visible()
    check_page("change-carriers")
    page.get_by_label("Authorized by").fill("Pat")
    page.get_by_role("button", name="Record the change").click()
    expect(page.get_by_role("cell", name="Notional Long Distance")).to_be_visible()

    page.goto(url("listing", ids["listing_id"], 1))
    page.get_by_label("Listed name").fill("Keys <Cut>")
    expect(page.locator(".listing")).to_contain_text("Keys <Cut>")
    page.get_by_label("Authorized by").fill("Pat")
    page.get_by_role("button", name="Save").click()
    expect(page.locator(".listing").last).to_contain_text("Keys <Cut>")
    check_page("carriers-and-listings")
