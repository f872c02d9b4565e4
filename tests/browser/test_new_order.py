from playwright.sync_api import expect

from tests.builders import make_account
from tests.people import make_staff
from tests.support.ordering import charged, stock_numbers


def test_a_rep_takes_a_new_order(page, sign_in, check_page, screenshot):
    account = make_account()
    stock_numbers(account)
    sign_in(make_staff("rep"), f"/desk/accounts/{account.pk}/")
    page.get_by_role("link", name="New order").click()
    page.get_by_role("button", name="Continue").click()

    quote = page.locator("#quote")
    expect(quote).to_contain_text("$32.25")
    page.get_by_label("Line type").select_option("line-message")
    expect(quote).to_contain_text("$20.25")
    page.get_by_label("How many").fill("2")
    page.get_by_label("Call waiting").check()
    expect(quote).to_contain_text("$50.50")
    check_page("order-builder")
    page.get_by_label("How many").press("Enter")

    quote.get_by_text("One-time charges").click()
    quote.locator(".quote-line summary").first.click()
    expect(quote.get_by_text("1 × $35.00 = $35.00").first).to_be_visible()
    screenshot("order-signing")
    page.get_by_label("Authorized by").fill("Pat Example")
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_contain_text("is submitted")
    check_page("order-page")
    page.get_by_role("button", name="Complete now").click()
    expect(page.get_by_role("status")).to_contain_text("is completed")

    assert charged(account.orders.get()) == [3500, 3300, 3300, 2500]
    page.goto(f"/desk/accounts/{account.pk}/")
    expect(page.get_by_text("(304) 555-0101")).to_be_visible()
    screenshot("order-account")
