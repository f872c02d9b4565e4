import time_machine

from billing.ledger.balances import balance
from orders.inventory.models import Suspension
from tests.builders import bill
from tests.people import make_staff
from tests.support.arrears import billed_account, daily_job, day


def test_a_dispute_then_a_notice_and_a_suspension(page, sign_in, check_page):
    account = billed_account(name="Nguyễn & Peña <Sons>")
    bill(account, day(2, 1))
    case = daily_job(account, 2, 5)
    with time_machine.travel("2026-02-16 15:00Z") as traveler:
        supervisor = make_staff("supervisor")
        sign_in(supervisor, f"/desk/collections/accounts/{account.pk}/dispute/")
        page.get_by_role("link", name="Jan 1, 2026").click()
        page.get_by_label("Line of the bill").select_option(index=1)
        page.get_by_label("Why").fill("It was out for a week.")
        check_page("dispute-new")
        page.get_by_role("button", name="Open the dispute").click()
        page.get_by_role("link", name="Answer").click()
        page.get_by_label("Credit").fill("7.50")
        page.get_by_label("Reason").fill("Seven days are credited.")
        page.get_by_role("button", name="Send the answer").click()
        page.get_by_text("The dispute is closed.").wait_for()
        assert balance(account.pk) == 12525 + 3225 - 750

        page.goto(f"/desk/collections/cases/{case.pk}/")
        page.get_by_role("link", name="Send a notice").click()
        page.get_by_role("button", name="Write the notice").click()
        page.get_by_text("$117.75 by Mar 1, 2026").wait_for()
        traveler.move_to("2026-03-02 15:00Z")
        sign_in(supervisor, f"/desk/collections/cases/{case.pk}/")
        page.get_by_role("link", name="Approve suspension").click()
        page.get_by_label("I have checked").check()
        page.get_by_role("button", name="Suspend today").click()
        page.get_by_text("The service is suspended.").wait_for()
        check_page("case-suspended")
    assert Suspension.objects.get().for_cause
