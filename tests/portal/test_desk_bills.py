from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from billing.invoices.models import Invoice
from billing.runs.models import BillRun, CycleSettings
from common import clock
from common.models import AuditEvent
from portal.desk.bills.area import find_invoices, held_accounts, runs_to_release
from tests.builders import add_line, bill, change_rate, make_account
from tests.people import client_for, make_staff
from tests.support.bills import make_calls, pdf_text

JAN, FEB = date(2026, 1, 1), date(2026, 2, 1)
START = "/desk/bills/runs/start/"


@pytest.fixture(autouse=True)
def account(db):
    with clock.pretend(JAN):
        yield add_line(make_account(), JAN).account


@pytest.fixture
def rep(db):
    return client_for(make_staff("rep"))


def test_a_rep_previews_runs_mends_a_held_account_and_releases(rep, account, run_queued):
    change_rate(account.tariff, "line-flat", None, JAN)
    form = rep.get(START).text
    assert 'value="2026-01-01"' in form and "no rate, so not billed" in form
    with run_queued():
        rep.post(START, {"bill_date": "2026-01-01", "preview": "on"})
    assert BillRun.objects.get().is_preview and not held_accounts()
    with run_queued():
        page = rep.post(START, {"bill_date": "2026-01-01"}).url
        assert "0 of 1 accounts" in rep.get(f"{page}progress/?stage=billing").text
    assert rep.get(f"{page}progress/?stage=billing")["HX-Refresh"] == "true"
    assert "has no price for Flat rate business line" in rep.get(page).text
    assert [row.account for row in held_accounts()] == [account]

    change_rate(account.tariff, "line-flat", "32.25", JAN)
    with run_queued():
        rep.post(f"{page}resume/")
    assert "$125.25" in rep.get(page).text and runs_to_release().count() == 1
    assert "Released 1 bill." in rep.post(f"{page}release/", follow=True).text
    assert Invoice.objects.released().count() == 1 and not runs_to_release()


def test_a_date_that_cannot_be_billed_says_why(rep):
    assert "No account has its bill day" in rep.post(START, {"bill_date": "2026-01-31"}).text
    assert "no further ahead than Feb 1" in rep.post(START, {"bill_date": "2026-05-01"}).text
    assert rep.get(f"{START}?bill_date=soon").status_code == 200


def test_release_is_on_by_default_only_in_the_demo_or_by_setting(rep, settings):
    def is_on():
        return rep.get(START).context["form"].initial["release_when_done"]

    assert not is_on()
    settings.DEMO_MODE = True
    assert is_on()
    settings.DEMO_MODE = False
    values = {"start_hour": 6, "swing_percent": 25, "swing_cents": "9", "release_automatically": 1}
    client_for(make_staff("billing")).post("/desk/bills/settings/", values)
    assert is_on() and CycleSettings.current().swing_cents == 900


def test_call_detail_needs_a_verified_caller_and_is_audited(rep, account):
    make_calls(1)
    page = f"/desk/bills/{bill(account, FEB).pk}/"
    assert "(212)" not in rep.get(page).text + pdf_text(rep.get(f"{page}pdf/").content)
    assert all("/verify/" in rep.get(page + part).url for part in ("calls/", "pdf-with-calls/"))
    grounds = {"method": "no_customer", "no_customer": "checking a bill"}
    rep.post(f"/desk/accounts/{account.pk}/verify/", grounds)
    assert "(212) 555-0100" in rep.get(f"{page}calls/").text
    assert "(212) 555-0100" in pdf_text(rep.get(f"{page}pdf-with-calls/").content)
    assert AuditEvent.objects.filter(action="calls.viewed").count() == 2


def test_an_invoice_is_found_however_its_number_is_typed(account):
    number = bill(account, JAN).number
    for text in (number, number.lower(), number.replace("-", ""), "invoice cwv-1", "0000001"):
        assert [row.label for row in find_invoices(text, 5)] == [number]
    assert not [*find_invoices("SO-000001", 5), *find_invoices("3045550101", 5)]


def test_pages_take_no_more_queries_as_bills_grow(rep, account):
    def queries(invoice):
        run = BillRun.objects.first().pk
        counts = []
        for page in ("", "runs/", f"runs/{run}/accounts/", f"{invoice.pk}/"):
            with CaptureQueriesContext(connection) as captured:
                assert rep.get(f"/desk/bills/{page}").status_code == 200
            counts.append(len(captured))
        return counts

    rep.get("/desk/bills/")
    few = queries(bill(account, JAN))
    add_line(account, FEB, "3045550102", features=["call-waiting"])
    add_line(make_account(), FEB, "3045550103")
    assert queries(bill(account, FEB)) == few
