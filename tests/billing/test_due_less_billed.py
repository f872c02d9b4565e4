from datetime import date
from decimal import Decimal

import pytest
from django.db import IntegrityError, connection, transaction
from django.test.utils import CaptureQueriesContext

from billing.invoices.models import Invoice, InvoiceLine
from billing.ledger.balances import balance
from billing.ledger.models import Entry
from billing.runs.impact import measure_impact
from billing.runs.running import run_here
from common import clock
from common.database import rehearsal
from common.errors import Refusal
from orders.inventory.models import Service
from tariffs.filings.drafting import draft_filing, set_rate
from tests.builders import ACTOR, add_line, bill, change_rate, disconnect, make_account, pay
from tests.support.calls import calls, load

MOST_RUN_QUERIES = 85
JAN, FEB, MAR, APR = (date(2026, month, 1) for month in (1, 2, 3, 4))


@pytest.fixture(autouse=True)
def _in_january(db):
    with clock.pretend(JAN):
        yield


@pytest.fixture
def account():
    return make_account()


@pytest.fixture
def line(account):
    return add_line(account, JAN)


def cents(invoice):
    return [line.cents for line in invoice.lines.all()]


def test_a_payment_clears_the_balance_and_shows_on_the_next_bill(account, line):
    assert bill(account, JAN).amount_due == 3225 + 9300
    pay(account, date(2026, 1, 20), 12525)
    assert balance(account.pk) == 0
    second = bill(account, FEB)
    assert (second.previous_balance, second.activity, second.amount_due) == (12525, -12525, 3225)


def test_ending_inside_a_billed_period_credits_the_rest(account, line):
    bill(account, JAN)
    disconnect(line, date(2026, 1, 10))
    credit = bill(account, FEB).lines.get()
    assert credit.cents == 1075 - 3225  # 32.25 * 10/30 was due.
    assert (credit.first_day, credit.last_day) == (date(2026, 1, 11), date(2026, 1, 31))


def test_a_backdated_line_is_billed_for_every_period_since(account, line):
    bill(account, JAN), bill(account, FEB)
    add_line(account, date(2026, 1, 17), "3045550102")
    assert bill(account, MAR).recurring == 3225 + (1613 + 3225 + 3225)


def test_a_retroactive_filing_corrects_issued_bills_once(account, line):
    bill(account, JAN), bill(account, FEB)
    pay(account, FEB, 15750)
    change_rate(account.tariff, "line-flat", "30.00", JAN)
    change_rate(account.tariff, "order-primary", "30.00", JAN, "one_time")
    assert cents(bill(account, MAR)) == [-225, -225, 3000, -500]
    assert cents(bill(account, APR)) == [3000]


def test_an_increase_is_announced_but_a_term_keeps_its_rate(account, line):
    locked = make_account()
    add_line(locked, JAN, "3045550102", term_months=12)
    bill(account, JAN)
    change_rate(account.tariff, "line-flat", "35.25", MAR)
    assert "costs $35.25 per month, up from $32.25" in bill(account, FEB).copy["notices"][0]
    assert bill(locked, FEB).copy["notices"] == []
    assert (bill(account, MAR).recurring, bill(locked, MAR).recurring) == (3525, 3225)


def test_government_is_billed_in_arrears():
    account = make_account("hardy-wv", customer_class="government")
    add_line(account, date(2026, 1, 15), item="line-government")
    first, second = bill(account, date(2026, 1, 15)), bill(account, date(2026, 2, 15))
    assert (first.recurring, first.surcharges, first.one_time) == (0, 0, 3400)
    assert (second.recurring, second.surcharges) == (2600, 505)


def test_the_line_fee_follows_each_day_of_multi_line_service():
    account = make_account("hardy-wv")
    add_line(account, date(2026, 1, 15), item="line-premium")
    bill(account, date(2026, 1, 15))
    add_line(account, date(2026, 1, 25), "3045550102", item="line-premium")
    # January: 5.00 * 10/30 + 7.00 * 20/30 + 7.00 * 21/30 = 11.23, less the 5.00 billed.
    assert bill(account, date(2026, 2, 15)).surcharges == 623 + 2 * 700 + 2 * 5


def test_a_preview_writes_nothing_and_a_rerun_adds_nothing(account, line):
    preview = run_here(actor=ACTOR, bill_date=JAN, preview=True)
    assert preview.accounts.get().new_charges == 12525
    assert not Invoice.objects.exists()
    assert bill(account, JAN) == bill(account, JAN) == Invoice.objects.get()


def test_each_company_numbers_its_own_invoices(account, line):
    add_line(make_account("citynet-tn"), JAN, "6155550101")
    add_line(make_account(), JAN, "3045550102")
    bill(account, JAN)
    numbers = sorted(Invoice.objects.values_list("number", flat=True))
    assert numbers == ["CTN-0000001", "CWV-0000001", "CWV-0000002"]


def test_an_account_without_a_price_is_held_while_the_run_goes_on(account, line):
    other = make_account()
    add_line(other, JAN, "3045550102", item="line-message")
    filing = change_rate(account.tariff, "line-flat", None, JAN)
    run = run_here(actor=ACTOR, bill_date=JAN)
    assert "no price for Flat" in run.accounts.get(account=account, state="held").reason
    assert run.accounts.get(account=other).state == "billed"
    change_rate(filing.tariff, "line-flat", "32.25", JAN)
    assert bill(account, JAN).recurring == 3225


def test_a_run_is_refused_beyond_the_coming_bill_day(account):
    with pytest.raises(Refusal, match="no further ahead than Feb 1, 2026"):
        run_here(actor=ACTOR, bill_date=MAR)
    with pytest.raises(Refusal, match="a year ahead"):
        run_here(actor=ACTOR, bill_date=date(2099, 1, 1), preview=True)
    with pytest.raises(Refusal, match="at most 3 years ahead"):
        add_line(account, date(2099, 1, 1))


def test_the_impact_of_a_draft(account, line):
    bill(account, JAN)
    filing = draft_filing(tariff=account.tariff, effective_on=date(2026, 1, 11), actor=ACTOR)
    set_rate(filing=filing, item_code="line-flat", amount=Decimal("35.25"), actor=ACTOR)
    impact = measure_impact(filing, lambda done, total: None)
    assert (impact.monthly_before, impact.monthly_after, impact.corrections) == (3225, 3525, 200)
    assert [each.account_id for each in impact.changed] == [account.pk]


@pytest.mark.parametrize("model", [Entry, InvoiceLine, Invoice])
def test_the_database_refuses_to_change_what_was_issued(account, line, model):
    bill(account, JAN)
    field = "due_on" if model is Invoice else "cents"
    with pytest.raises(IntegrityError), transaction.atomic():
        model.objects.update(**{field: MAR if model is Invoice else 1})
    with pytest.raises(IntegrityError), transaction.atomic():
        model.objects.all()._raw_delete("default")


@pytest.mark.parametrize("preview", [True, False])
def test_a_batch_takes_the_same_queries_whatever_its_size(account, line, preview):
    def queries(day):
        with clock.pretend(day), rehearsal():
            numbers = Service.objects.filter(kind="line").values_list("number", flat=True)
            load(*(calls(caller=number, count=3) for number in numbers))
            with CaptureQueriesContext(connection) as captured:
                run_here(actor=ACTOR, bill_date=day, preview=preview)
        return len(captured)

    bill(account, JAN)
    alone = queries(FEB)
    for index in range(2, 7):
        add_line(make_account(), JAN, f"304555010{index}")
    bill(account, JAN)
    assert queries(FEB) == alone <= MOST_RUN_QUERIES
