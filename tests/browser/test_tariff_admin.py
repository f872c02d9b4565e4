from datetime import date

import time_machine
from playwright.sync_api import expect

from tariffs.models import Exchange
from tests.builders import add_line, make_account
from tests.people import make_staff


@time_machine.travel("2026-02-20 15:00Z")
def test_an_analyst_raises_a_price(page, sign_in, check_page):
    add_line(make_account(), date(2026, 2, 1))
    sign_in(make_staff("tariff_admin"), "/admin/tariffs/rate/?tariff=citynet-wv")
    page.get_by_label("Search", exact=True).last.fill("line-flat")
    page.get_by_role("button", name="Show").click()
    check_page("tariff-rates")
    page.get_by_role("row").filter(has_text="$32.25").get_by_role("link").first.click()
    page.get_by_role("link", name="Start a new filing").click()
    page.get_by_label("Effective date").fill("2026-03-01")
    page.get_by_role("button", name="Start the draft").click()
    page.get_by_label("Amount").fill("35.25")
    check_page("tariff-rate-form")
    page.get_by_role("button", name="Save in the draft").click()
    check_page("tariff-draft")
    draft = page.url
    page.get_by_role("link", name="Preview the impact").click()
    page.get_by_role("button", name="Run the preview").click()
    expect(page.locator(".stat").first).to_contain_text("+$3.00")
    page.goto(draft)
    page.get_by_role("link", name="Publish").click()
    page.get_by_role("button", name="Publish").click()
    expect(page.get_by_role("status")).to_contain_text("Published, with effect from Mar 1, 2026")
    page.goto("/prices/citynet-wv/?on=2026-03-01")
    expect(page.get_by_role("row").filter(has_text="$35.25")).to_have_count(1)


def test_a_calling_area_is_picked_by_searching(page, sign_in, check_page):
    home, other = (Exchange.objects.create(name=n, state="WV") for n in ("Bridgeport", "Salem"))
    sign_in(make_staff("tariff_admin"), f"/admin/tariffs/exchange/{home.pk}/change/")
    check_page("exchange")
    page.locator(".select2-search__field").press_sequentially("Sal")
    page.get_by_role("option", name="Salem, WV").click()
    check_page("exchange-picked")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("status")).to_contain_text("was changed")
    assert home.local_to.get() == other
    page.goto("/admin/tariffs/prefix/add/")
    check_page("prefix")
