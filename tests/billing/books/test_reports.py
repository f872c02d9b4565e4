import csv
import io
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from billing.auditing.audit import audit_books
from billing.corrections.credits import issue_credit, reverse_credit
from billing.corrections.voids import void_invoice
from billing.corrections.writeoffs import write_off
from billing.deposits.models import Deposit
from billing.deposits.receiving import receive_deposit
from billing.deposits.releasing import reverse_deposit
from billing.ledger.models import Book
from billing.payments.models import Payment
from billing.payments.receiving import match_payment
from billing.payments.returning import return_payment
from billing.reports.ageing import ageing
from billing.reports.form499 import form_499
from billing.reports.ledger import deposits_held, journal, trial_balance
from billing.reports.revenue import revenue_by_item
from billing.reports.surcharges import surcharges
from billing.reports.tables import Scope
from billing.runs.running import run_here
from common import clock
from tariffs.filings.drafting import draft_filing, put_surcharge
from tariffs.filings.publishing import publish_filing
from tariffs.models import Tariff
from tests.builders import ACTOR, add_line, bill, make_account, pay
from tests.people import client_for, make_staff
from tests.support.calls import calls, load
from tests.support.ordering import day
from tests.support.paying import FEB, JAN, MAR, add_sales_tax, billed_account, upload

JANUARY, FEBRUARY = Scope(None, JAN, day(1, 31)), Scope(None, FEB, day(2, 28))
REPORTS = (ageing, revenue_by_item, surcharges, deposits_held, form_499, trial_balance, journal)


def table(report):
    return {row.labels[-1]: list(row.cents) for row in report.rows}


@pytest.fixture
def citynet(db):
    """A first bill of $125.25 and $7.52 in tax."""
    with clock.pretend(JAN):
        add_sales_tax(Tariff.objects.get(code="citynet-wv"))
        account, _ = billed_account(name="=Made-up <Hardware>")
        receive_deposit(actor=ACTOR, account=account, cents=5000, received_on=JAN)
    return account


@pytest.fixture
def hardy(db):
    """A first bill of $34 + $22, with $5.00, $0.05 and a made-up $4.00 for 911."""
    with clock.pretend(day(1, 15)):
        account = make_account("hardy-wv")
        account.locations.update(county="Hardy")
        fee = account.catalogue().on(JAN).surcharges["e911"]
        filing = draft_filing(tariff=account.tariff, effective_on=JAN, actor=ACTOR)
        put_surcharge(
            filing=filing, spec=fee.model_copy(update={"amount": Decimal(4)}), actor=ACTOR
        )
        publish_filing(filing=filing, actor=ACTOR)
        add_line(account, day(1, 15), "3045550141", "line-basic")
    bill(account, day(1, 15))
    return account


def assert_reports_agree(scope):
    books = trial_balance(scope)
    moved = {name: debits - credits for name, (_, debits, credits, *_) in table(books).items()}
    closing = {name: row[3] - row[4] for name, row in table(books).items()}
    revenue = -sum(cents for name, cents in moved.items() if name.endswith("revenue"))
    assert books.totals["Closing debit"] == books.totals["Closing credit"]
    assert revenue_by_item(scope).totals["Net"] == form_499(scope).totals["Total"] == revenue
    levied = moved.get(Book.TAXES.label, 0) + moved.get(Book.SURCHARGE_REVENUE.label, 0)
    assert surcharges(scope).totals["Billed"] == -levied
    assert ageing(scope).totals["Balance"] == closing.get(Book.RECEIVABLE.label, 0)
    assert deposits_held(scope).totals["Held"] == -closing.get(Book.DEPOSITS.label, 0)
    assert journal(scope).totals["Amount"] == books.totals["Debits"]


def test_a_closed_month_never_changes_and_every_report_agrees_with_the_books(citynet, hardy):
    first, payment = citynet.invoices.get(), pay(citynet, day(1, 20), 13000)
    with clock.pretend(day(1, 25)):
        note = issue_credit(actor=ACTOR, invoice=first, cents=1000, reason="Static")
        upload("date,amount,payer\n1/25/2026,25.00,Nobody\n1/25/2026,7.00,Somebody\n")
        match_payment(actor=ACTOR, payment=Payment.objects.get(cents=700), account=citynet)
    closed = [report(JANUARY) for report in REPORTS]
    with clock.pretend(day(2, 3)):
        reverse_credit(actor=ACTOR, note=note, reason="Mistake")
        issue_credit(actor=ACTOR, invoice=first, cents=300, reason="Static")
        return_payment(actor=ACTOR, payment=payment, reason="Insufficient funds")
        reverse_deposit(actor=ACTOR, deposit=Deposit.objects.get(), reason="Bounced")
        void_invoice(actor=ACTOR, invoice=hardy.invoices.get(), reason="Wrong address")
        run_here(actor=ACTOR, bill_date=day(1, 15)), run_here(actor=ACTOR, bill_date=FEB)
        write_off(actor=ACTOR, account=hardy, cents=6000, reason="Gone away")
        assert [each for each in audit_books() if not each.is_pending] == []
    assert [report(JANUARY) for report in REPORTS] == closed
    assert revenue_by_item(FEBRUARY).totals["Voided"] == -6105
    for scope in (JANUARY, FEBRUARY, JANUARY._replace(last_day=MAR)):
        for company in (None, citynet.tariff.company, hardy.tariff.company):
            assert_reports_agree(scope._replace(company=company))
    own = table(trial_balance(JANUARY._replace(company=citynet.tariff.company)))
    assert own["Cash"][3] == 5000 + 13000 + 700 and Book.UNMATCHED.label not in own
    assert table(trial_balance(JANUARY))[Book.UNMATCHED.label][4] == 2500


@pytest.mark.parametrize(
    ("as_of", "owed"),
    [
        (day(1, 31), [13277, 0, 0, 0, 0]),
        (day(2, 1), [3419, 13277, 0, 0, 0]),
        (day(3, 2), [3419, 3277, 0, 0, 0]),
        (day(3, 3), [3419, 0, 3277, 0, 0]),
        (day(5, 2), [0, 0, 3419, 0, 3277]),
    ],
)
def test_ageing_counts_from_each_due_date(citynet, as_of, owed):
    bill(citynet, FEB)
    pay(citynet, day(2, 10), 10000)
    assert table(ageing(Scope(None, as_of, as_of))) == {citynet.name: [*owed, 0, sum(owed)]}


def test_surcharges_collected_follow_the_order_of_payment(hardy):
    pay(hardy, day(1, 20), 5600 + 300)
    report = surcharges(JANUARY)
    assert [row.labels[0] for row in report.rows] == ["WV", "WV", "WV, Hardy County"]
    assert table(report)["Enhanced 911 fee (tax)"] == [0, 400, 300, 0, 100, 12]
    assert table(report)["Subscriber Line Fee"] == [0, 500, 0, 0, 500, 0]
    with clock.pretend(day(2, 2)):
        write_off(actor=ACTOR, account=hardy, cents=605, reason="Gone away")
    assert table(surcharges(FEBRUARY))["Enhanced 911 fee (tax)"] == [100, 0, 0, 100, 0, 0]
    # 3% of $4.00, less 6.05 written off in 61.05 of revenue.
    both = surcharges(JANUARY._replace(last_day=day(2, 2)))
    assert both.totals["Retained"] == 11 and "uncollectibles of 9.91%" in both.notes[-1]


def test_form_499_sorts_revenue_by_line_and_jurisdiction(citynet, hardy):
    load(calls(seconds=6000))
    bill(citynet, FEB)
    report = form_499(JANUARY._replace(last_day=FEB))
    assert {row.labels[0]: list(row.cents) for row in report.rows} == {
        "404": [12525 + 3225 + 5600, 0, 0, 21350],
        "405": [500, 0, 0, 500],
        "408": [5, 0, 0, 5],
        "414": [0, 490, 0, 490],
    }


def test_queries_do_not_grow_with_accounts(citynet):
    def queries():
        with CaptureQueriesContext(connection) as made:
            [report(JANUARY) for report in REPORTS]
        return len(made)

    queries()  # Reads the tariffs.
    few = queries()
    with clock.pretend(JAN):
        billed_account(number="3045550102")
    assert queries() == few


def test_pages_and_exports(citynet):
    clerk, dates = client_for(make_staff("billing")), {"last_day": "2026-01-31"}

    def export(page, kind="csv"):
        response = clerk.get(f"/desk/reports/{page}", {**dates, "export": kind})
        return list(csv.reader(io.StringIO(response.getvalue().decode("utf-8-sig"))))

    assert "=Made-up &lt;Hardware&gt;" in clerk.get("/desk/reports/", dates).text
    assert export("")[1][1:3] == ["'=Made-up <Hardware>", "132.77"]
    assert export("deposits/")[1][3:] == ["2026-01-01", "50.00"]
    entries = export("journal/", "entries")[1:]
    assert [sum(Decimal(row[at] or 0) for row in entries) for at in (4, 5)] == [
        Decimal("182.77")
    ] * 2
    assert "unconfirmed" in clerk.get("/desk/reports/form-499/", dates).text
    assert "unconfirmed" in export("form-499/")[0][0]
    for query, error in (
        ({**dates, "first_day": "2026-02-01"}, "before the first day"),
        ({"last_day": "soon", "export": "csv"}, "Enter a valid date"),
        ({"company": "nobody"}, "Select a valid choice"),
    ):
        assert error in clerk.get("/desk/reports/revenue/", query).text


def test_the_desk_runs_the_audit_as_a_job(citynet, run_queued):
    clerk = client_for(make_staff("billing"))
    assert "No audit yet" in clerk.get("/desk/reports/audit/").text
    for today, words in ((day(1, 20), "The books agree"), (day(2, 5), "were never run")):
        with clock.pretend(today), run_queued():
            clerk.post("/desk/reports/audit/start/")
        assert words in clerk.get("/desk/reports/audit/").text
