"""Enrolment, signing in, and the frame and pieces that every page shares."""

import time

from allauth.mfa.totp.internal.auth import format_hotp_value, hotp_value
from playwright.sync_api import expect

from common.models import AuditEvent, Job
from portal.users.invitations import invite_staff
from tests.builders import make_account
from tests.people import PASSWORD, make_member, make_staff
from tests.support import sample_site


def test_an_administrator_enrols_and_sets_up_two_factor(page, actor, check_page, screenshot):
    page.goto(invite_staff(actor=actor, email="ada@example.com", roles=["administrator"]))
    screenshot("invitation")
    page.get_by_label("Your name").fill("Made-up Ada")
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("Password again").fill(PASSWORD)
    page.get_by_role("button", name="Accept").click()
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()
    check_page("sign-in")
    page.get_by_label("Email").fill("Ada@example.com")
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign in").click()

    expect(page.get_by_text("Staff must set up two-factor")).to_be_visible()
    screenshot("confirm-password")
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Confirm").click()
    secret = page.get_by_label("Authenticator secret").input_value()
    check_page("two-factor")
    code = format_hotp_value(hotp_value(secret, int(time.time()) // 30))
    page.get_by_label("Authenticator code").fill(code)
    page.get_by_role("button", name="Activate").click()
    expect(page.get_by_role("heading", name="Recovery Codes")).to_be_visible()
    screenshot("recovery-codes")

    page.get_by_role("link", name="Staff").click()
    screenshot("staff")
    page.get_by_role("link", name="Made-up Ada").click()
    screenshot("staff-form")
    page.get_by_role("link", name="Audit trail").click()
    expect(page.get_by_text("Two-factor sign-in was turned on for ada@")).to_be_visible()
    check_page("audit")


def test_an_owner_invites_a_colleague(page, sign_in, check_page, screenshot):
    account = make_account(name="Nguyễn & Peña <Sons> Hardware and Building Supply")
    sign_in(make_member(account), f"/people/{account.pk}/")
    page.get_by_role("link", name="Invite somebody").click()
    page.get_by_label("Email").fill("colleague@example.com")
    page.get_by_label("Billing:").check()
    screenshot("invite")
    page.get_by_role("button", name="Send the invitation").click()
    expect(page.get_by_text("colleague@example.com")).to_be_visible()
    check_page("people")
    page.goto("/desk/")
    screenshot("forbidden")


def test_the_desk_from_the_keyboard(page, sign_in, check_page, screenshot, settings, monkeypatch):
    sample_site.install(settings, monkeypatch)
    accounts = [make_account(name=f"Made-up {trade}") for trade in ("Bakery", "Clinic", "Garage")]
    sign_in(make_staff("supervisor", "administrator"))
    check_page("home")
    page.keyboard.press("/")
    page.keyboard.type("made-up\n")
    page.wait_for_url("**/search/**")
    screenshot("search")
    for key in ("ArrowDown", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    page.wait_for_url(f"**/accounts/{accounts[1].pk}/")

    page.goto("/sample/accounts/")
    screenshot("list")
    page.goto("/sample/pay/")
    page.get_by_label("Amount").fill("12.345")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Enter dollars and cents")).to_be_visible()
    expect(page.get_by_label("Amount")).to_be_focused()
    check_page("form")
    page.get_by_label("Amount").fill("12.34")
    page.get_by_role("button", name="Save").dblclick()
    page.wait_for_url("**/desk/")
    assert AuditEvent.objects.filter(action="sample.paid").count() == 1

    Job.objects.create(task="sample", state="running", done=40, total=100)
    page.goto("/sample/")
    check_page("pieces")
    Job.objects.update(state="done")
    expect(page.get_by_text("100%")).to_be_visible()
