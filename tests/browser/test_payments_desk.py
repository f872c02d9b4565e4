import os

from django.urls import reverse
from playwright.sync_api import expect

from portal.desk.payments.urls import urlpatterns
from tests.builders import bill, make_account
from tests.people import make_staff
from tests.support.paying import FEB, MAR, one_of_everything, owed

ONLY_POSTED_TO = {"approve", "write_file", "download_file"}
WITH_OWN_LAYOUT = {"match", "approvals", "bank", "debit_files", "ledger"}


def test_a_payment_clears_the_balance_and_the_pages_are_sound(page, sign_in, check_page):
    account = make_account(name="Nguyễn & Peña <Sons>")
    ids = one_of_everything(account) | {"account_id": account.pk}
    bill(account, FEB)
    bill(account, MAR)
    sign_in(make_staff("supervisor"))
    wanted = {route.name for route in urlpatterns} if os.getenv("SCREENSHOTS") else WITH_OWN_LAYOUT
    for route in urlpatterns:
        if route.name in wanted - ONLY_POSTED_TO:
            values = {name: ids[name] for name in route.pattern.converters}
            assert page.goto(reverse(f"payments:{route.name}", kwargs=values)).ok
            check_page(f"payments-{route.name}")

    page.goto(reverse("accounts:detail", args=[account.pk]))
    check_page("payments-account")
    page.get_by_role("link", name="Record a payment").click()
    page.get_by_role("button", name="Record payment").click()
    expect(page.get_by_text("The balance is $0.00.")).to_be_visible()
    assert owed(account) == 0
