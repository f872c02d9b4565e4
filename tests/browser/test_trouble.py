import time_machine

from tests.builders import add_line, make_account
from tests.people import make_staff
from tests.support.ordering import day
from tests.support.trouble import set_prime, standing


def test_an_outage_from_report_to_credit(page, sign_in, check_page):
    set_prime(7)
    account = make_account(name="Nguyễn & Peña <Sons>")
    add_line(account, day(1, 1), features=["call-waiting"], term_months=12)
    with time_machine.travel("2026-02-16 20:00Z"):
        sign_in(make_staff("rep"), f"/desk/tickets/accounts/{account.pk}/new/")
        page.get_by_label("Details").fill("No dial tone <at all>.")
        page.get_by_label("Reported").fill("2026-02-16T05:00")
        page.get_by_role("button", name="Open the ticket").click()
        page.get_by_role("link", name="Record a visit").click()
        page.get_by_label("Technician").fill("Pat")
        page.get_by_label("Started").fill("2026-02-16T12:00")
        page.get_by_label("Minutes").fill("95")
        page.get_by_role("button", name="Record").click()
        page.get_by_role("link", name="Close ticket").click()
        page.get_by_label("Restored").fill("2026-02-16T14:00")
        page.get_by_label("Cause").select_option("company")
        page.get_by_label("What was done").fill("Spliced the cable.")
        page.get_by_role("button", name="Close the ticket").click()
        page.get_by_text("may be canceled with no termination charge").wait_for()
        check_page("ticket")
    assert standing(account, "ticket:") == [-47]  # 37.25 × 9 / 720
