from datetime import date, datetime

import pytest
import time_machine
from django.utils import timezone
from playwright.sync_api import expect

from common import clock
from tests.builders import add_line, bill, make_account
from tests.people import make_member, make_staff


@pytest.fixture
def calendar():
    with time_machine.travel(timezone.make_aware(datetime(2026, 3, 2, 10))) as traveler:
        yield traveler


def fill(page, **values):
    for name, value in values.items():
        page.locator(f"#id_{name}").fill(value)


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()


def test_a_port_out(calendar, page, sign_in, check_page):
    carrier = make_account("citynet-wv-access", name="Made-up Telephone")
    with clock.pretend(date(2025, 1, 1)):
        customer = make_account()
        line = add_line(customer, clock.today())
    sign_in(make_member(carrier))
    press(page, "New LSR", "link")
    fill(page, pon="LNP-1", desired_on="2026-03-03", numbers="304-555-0101", zip_code="26000")
    fill(page, account_number=customer.number, ccna="MUT", company_code="1234", nnsp="1234")
    fill(page, initiator_phone="304-555-0100")
    page.get_by_label("authorization is on file").check()
    check_page("lsr-form")
    press(page, "Send LSR")
    expect(page.locator(".alert-danger")).to_contain_text("The ZIP code does not match")
    press(page, "Supplement", "link")
    fill(page, zip_code="26330", remarks="Corrected the ZIP code")
    press(page, "Send LSR")
    expect(page.locator(".page-title")).to_contain_text("Awaiting FOC")
    check_page("lsr")

    calendar.move_to(timezone.make_aware(datetime(2026, 3, 3, 9)))
    sign_in(make_staff(), "/desk/")
    page.get_by_role("link", name="Port-out LNP-1").click()
    check_page("desk-lsr")
    press(page, "Send FOC", "link")
    press(page, "Send FOC")
    press(page, "Complete", "link")
    press(page, "Complete")
    expect(page.locator(".page-title")).to_contain_text("Completed")
    line.refresh_from_db()
    assert line.ends_on == date(2026, 3, 3)


def test_an_asr(calendar, page, sign_in, check_page):
    carrier = make_account("citynet-wv-access", name="Made-up Telephone")
    owner = make_member(carrier)
    sign_in(owner)
    press(page, "New ASR", "link")
    page.locator("#id_item_code").select_option("ds1")
    fill(page, pon="DS1-1", ccna="MUT", desired_on="2026-03-02", a="6272, 2992", z="6130, 2925")
    fill(page, contact="Made-up Engineer", contact_phone="304-555-0100")
    page.get_by_label("Expedite").check()
    press(page, "See the quote")
    expect(page.locator(".quote")).to_contain_text("$3,400.00")
    check_page("asr-quote")
    press(page, "Send ASR")
    expect(page.locator(".page-title")).to_contain_text("Awaiting FOC")

    sign_in(make_staff(), "/desk/carriers/")
    check_page("desk-requests")
    press(page, "DS1-1", "link")
    press(page, "Send FOC", "link")
    fill(page, circuit_ids="12/HCGS/000777")
    press(page, "Send FOC")
    press(page, "Complete", "link")
    press(page, "Complete")
    expect(page.locator(".page-title")).to_contain_text("Completed")

    bill(carrier, date(2026, 4, 1))
    sign_in(owner)
    expect(page.get_by_role("cell", name="12/HCGS/000777").first).to_contain_text("50 miles")
    check_page("carrier-home")
