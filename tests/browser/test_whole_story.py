"""From a new account to a paid bill, by the pages alone, with a real worker and mail server."""

import re
from datetime import datetime, time

from playwright.sync_api import expect

from common import clock
from common.periods import add_months
from orders.customers.models import Account
from portal.demo.switch import asterisk_row
from tariffs.models import Tariff
from tests.people import PASSWORD, make_staff
from tests.support.bills import pdf_text
from tests.support.calls import LINE, NEW_YORK, draw_exchanges
from tests.support.ordering import stock_numbers

PATIENCE = 90_000  # For a worker that is starting up.
# Two lines with call waiting for two months: 2 × 2 × ($32.25 + $5) = $149.
# The order: $35 + $25 + 2 × $33 = $126. Calls: 10 minutes × $0.049, and $1 for 411.
AMOUNT_DUE = "$276.49"


def test_from_order_to_paid_bill(page, sign_in, screenshot, smtp_server, request, tmp_path):
    # The worker keeps the real clock, so the story is set in last month.
    bill_date = clock.today().replace(day=1)
    first_day = add_months(bill_date, -1)
    draw_exchanges()
    rep = make_staff("rep")

    def link(name):
        page.get_by_role("link", name=name).first.click()

    def press(name):
        page.get_by_role("button", name=name).first.click()

    sign_in(rep, "/desk/")
    link("Accounts")
    link("Open an account")
    with page.expect_response(re.compile("tariff=")):
        page.get_by_label("Tariff").select_option(str(Tariff.objects.get(code="citynet-wv").pk))
    expect(page.locator(".htmx-request, .htmx-settling")).to_have_count(0)
    page.get_by_label("Billing name").fill("Nguyễn & Peña <Sons>")
    for label, text in (("Street", "1 Main Street"), ("City", "Bridgeport"), ("ZIP code", "26330")):
        page.get_by_label(label).fill(text)
    page.get_by_label("Exchange").select_option(label="Bridgeport, WV")
    page.get_by_label("Email").fill("owner@example.com")
    press("Open and start an order")
    page.get_by_label("Service date").fill(str(first_day))
    account = Account.objects.get(tariff__code="citynet-wv", customer_class="business")
    stock_numbers(account, first=int(LINE), count=5)
    press("Continue")

    page.get_by_label("How many").fill("2")
    page.get_by_label("Call waiting").check()
    expect(page.locator("#quote")).to_contain_text(re.compile(r"Monthly charges\s*\$74\.50"))
    page.get_by_label("How many").press("Enter")
    page.get_by_label("Authorized by").fill("Pat Example")
    expect(page.locator("#quote")).to_contain_text(re.compile(r"One-time charges\s*\$126\.00"))
    press("Submit and complete")
    expect(page.get_by_role("status")).to_contain_text("is completed")

    calls = ((NEW_YORK, 600), ("411", 40), ("3045550111", 200), (NEW_YORK, 0))
    log = tmp_path / "Master.csv"
    log.write_text(
        "".join(
            asterisk_row(
                LINE, called, datetime.combine(first_day.replace(day=5), time(9 + n)), length
            )
            for n, (called, length) in enumerate(calls)
        )
    )
    link("Calls")
    link("Upload")
    page.get_by_label("Source").select_option("asterisk")
    page.get_by_label("File").set_input_files(log)
    press("Import")
    expect(page.get_by_role("row", name="Rated Priced for a bill 2")).to_be_visible()

    request.getfixturevalue("real_broker")
    page.goto("/desk/bills/runs/")
    link("Start a bill run")
    page.get_by_label("Bill date").fill(str(bill_date))
    page.get_by_label("Release when finished").check()
    press("Start the run")
    expect(page.get_by_role("progressbar", name="Progress")).to_have_attribute("value", "0")
    worker = request.getfixturevalue("worker")
    expect(page.get_by_text("The bills are released.")).to_be_visible(timeout=PATIENCE)
    screenshot("story-run")

    page.goto(f"/desk/accounts/{account.pk}/")
    press("More")
    link("Online users")
    link("Invite")
    page.get_by_label("Email").fill("owner@example.com")
    page.get_by_label("Owner").check()
    press("Send the invitation")

    def invitations():
        return [m for m in smtp_server.messages if "invitation" in m["Subject"]]

    worker.wait_for(invitations)
    text = invitations()[0].get_body(["plain"]).get_content()
    page.context.clear_cookies()
    page.goto(re.search(r"http\S+/invitation/\S+", text)[0])
    page.get_by_label("Your name").fill("Pat Example")
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("Password again").fill(PASSWORD)
    press("Accept")
    page.wait_for_url(re.compile("/my/|/auth/"))

    page.context.clear_cookies()
    page.goto("/")
    page.get_by_label("Email").fill("owner@example.com")
    page.get_by_label("Password").fill(PASSWORD)
    press("Sign in")
    expect(page.locator(".owing strong")).to_have_text(AMOUNT_DUE)
    screenshot("story-home")
    with page.expect_download() as download:
        link("Download the latest bill")
    bill = pdf_text(download.value.path().read_bytes())
    assert all(part in bill for part in (AMOUNT_DUE, "Nguyễn & Peña <Sons>", "(212) 555-0100"))
    customer = page.context.cookies()

    sign_in(rep, f"/desk/accounts/{account.pk}/")
    link("Record a payment")
    expect(page.get_by_label("Amount")).to_have_value(AMOUNT_DUE.removeprefix("$"))
    press("Record payment")
    expect(page.get_by_text("The balance is $0.00.")).to_be_visible()

    page.context.add_cookies(customer)
    page.goto("/")
    expect(page.locator(".owing")).to_contain_text("$0.00 Nothing is due.")
