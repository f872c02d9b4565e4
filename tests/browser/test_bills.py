from datetime import date

from playwright.sync_api import expect

from common import clock
from tests.builders import add_feature, add_line, bill, make_account, pay
from tests.people import make_staff
from tests.support.bills import make_calls

JAN = date(2026, 1, 1)


def test_running_releasing_and_reading_a_bill(page, sign_in, check_page):
    with clock.pretend(JAN):
        account = make_account("citynet-tn", name="Nguyễn & Peña <Sons>", delivery="paper")
        line = add_line(account, JAN, "6155550101")
        bill(account, JAN)
        pay(account, date(2026, 1, 20), 10000)
        add_feature(line, date(2026, 1, 17))
        make_calls(6, "6155550101", codes=("1042", ""))
    sign_in(make_staff("billing"), "/desk/bills/runs/")
    check_page("bill-runs")
    page.get_by_role("link", name="Start a bill run").click()
    page.get_by_label("Bill date").fill("2026-02-01")
    check_page("start-run")
    page.get_by_role("button", name="Start the run").click()
    page.get_by_role("link", name="Release the bills").click()
    page.get_by_role("button", name="Release").click()
    expect(page.get_by_role("link", name="Print batch")).to_be_visible()
    check_page("bill-run")

    page.goto(f"/desk/bills/{account.invoices.first().pk}/")
    page.get_by_text("Call Waiting").first.click()
    expect(page.get_by_text("$5.00 a month × 15/30 days = $2.50")).to_be_visible()
    check_page("bill")
    page.get_by_role("link", name="What changed").click()
    expect(page.get_by_text("Part period from order")).to_be_visible()
    check_page("bill-change")
