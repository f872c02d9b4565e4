from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from billing.bank.models import DebitFile
from billing.corrections.models import ApprovalRequest
from billing.payments.models import Payment
from common import clock
from portal.desk.payments.frame import url
from tests.builders import make_account, pay
from tests.people import client_for, make_staff
from tests.support.paying import JAN, OUR_BANK, THEIR_BANK, billed_account, owed

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def _today():
    with clock.pretend(date(2026, 1, 20)):
        yield


def post(client, name, /, *ids, **data):
    response = client.post(url(name, *ids), data)
    assert response.status_code == 302, response.context["form"].errors


def test_a_rep_records_the_balance_that_the_form_proposes():
    account, invoice = billed_account()
    rep = client_for(make_staff("rep"))
    proposed = rep.get(url("new", account.pk)).context["form"]["cents"].value()
    post(rep, "new", account.pk, cents=proposed, received_on="2026-01-20", method="cash")
    assert owed(account) == 0
    assert invoice.number in rep.get(url("ledger", account.pk)).text


def test_a_reps_large_credit_waits_for_a_supervisor():
    account, invoice = billed_account()
    rep, supervisor = client_for(make_staff("rep")), client_for(make_staff("supervisor"))
    post(supervisor, "credit_limit", cents="20")
    line = invoice.lines.get(item_code="line-flat", total="recurring")
    post(rep, "credit", invoice.pk, line=line.pk, cents="30.00", reason="No dial tone")
    assert owed(account) == invoice.amount_due
    post(supervisor, "approve", ApprovalRequest.objects.get().pk)
    assert owed(account) == invoice.amount_due - 3000


def test_a_clerk_imports_matches_and_returns_a_payment():
    account, invoice = billed_account()
    clerk = client_for(make_staff("billing"))
    post(clerk, "import", file=SimpleUploadedFile("p.csv", b"date,amount,name\n1/9/26,5,Made-up"))
    payment = Payment.objects.get()
    assert account.number in clerk.get(url("match", payment.pk)).text
    post(clerk, "match", payment.pk, account=invoice.number)
    assert owed(account) == invoice.amount_due - 500
    post(clerk, "return", payment.pk, returned_on="2026-01-20", reason="Stopped")
    assert owed(account) == invoice.amount_due


def test_a_clerk_sets_up_ach_and_downloads_the_same_file_twice():
    account, clerk = make_account(), client_for(make_staff("billing"))
    company = account.tariff.company
    settings = {"identification": "1000000000", "bank_routing": OUR_BANK, "lead_days": 2}
    for name in ("First", "Second"):
        post(clerk, "originator", company.pk, name=name, bank_name="Made-up Bank", **settings)
    numbers = {"routing_number": THEIR_BANK, "number": "5550001234", "number_again": "5550001234"}
    holder = {"holder": "Made-up", "is_business": "False", "kind": "savings"}
    post(clerk, "add_bank_account", account.pk, **holder, **numbers)
    consent = {"authorised_by": "The owner", "evidence": "Folder 7"}
    consent["bank_account"] = account.bank_accounts.get().pk
    post(clerk, "debit_once", account.pk, cents="12.34", **consent)
    post(clerk, "autopay", account.pk, **consent)
    page = clerk.get(url("bank", account.pk)).text
    assert "••••1234" in page
    assert "5550001234" not in page
    post(clerk, "write_file", company.originator.pk)
    address = url("download_file", DebitFile.objects.get().pk)
    first, second = clerk.post(address).text, clerk.post(address).text
    assert first == second
    assert "PPDPHONE BILL" in first


def test_lists_take_the_same_queries_however_long_they_are():
    account, clerk = make_account(), client_for(make_staff("billing"))

    def queries():
        with CaptureQueriesContext(connection) as captured:
            for address in (url("list"), url("ledger", account.pk)):
                assert clerk.get(address).status_code == 200
        return len(captured)

    pay(account, JAN, 100)
    queries()
    few = queries()
    for payer in (account, make_account(), make_account()):
        pay(payer, JAN, 100)
    assert queries() == few
