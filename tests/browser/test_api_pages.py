from playwright.sync_api import expect

from tests.builders import make_account
from tests.people import PASSWORD, make_member


def test_a_token_is_made_and_tried_in_the_reference(page, sign_in, check_page, screenshot):
    user = make_member(make_account())
    sign_in(user)
    site = "/".join(page.url.split("/")[:3])
    page.goto(f"{site}/api/tokens/")
    page.get_by_role("link", name="New token").click()
    page.get_by_label("Password").fill(PASSWORD)
    page.keyboard.press("Enter")
    page.get_by_label("Name").fill("Bookkeeping")
    page.get_by_role("button", name="Make token").click()
    secret = page.locator("#secret").inner_text()
    check_page("api-new-token")
    page.get_by_role("link", name="Done").click()
    check_page("api-tokens")

    fetched = []
    page.on("request", lambda request: fetched.append(request.url))
    page.goto(f"{site}/api/v1/docs/#/Start/get_me")
    page.get_by_role("button", name="Authorize").click()
    page.locator(".modal-ux input").fill(secret)
    page.get_by_role("button", name="Apply credentials").click()
    page.get_by_role("button", name="Close").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text(user.email)
    screenshot("api-reference")
    assert all(url.startswith((site, "data:")) for url in fetched)
