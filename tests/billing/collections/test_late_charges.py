import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from billing.collections.disputed import disputed_by_invoice
from billing.collections.disputes import open_dispute, resolve_dispute, withdraw_dispute
from billing.collections.late_charges import assess_late_charges, waive_late_charge
from billing.corrections.voids import void_invoice
from billing.deposits.settling import settle_deposits
from billing.ledger.balances import balance
from billing.payments.receiving import record_payment
from billing.payments.returning import return_payment
from billing.runs.running import run_here
from common.errors import NotPermitted, Refusal
from common.models import Mail
from orders.customers.changes import lock_accounts
from tests.builders import ACTOR, bill, pay
from tests.support.arrears import CUSTOMER, REP, billed_account, day, on


@pytest.fixture
def account(db):
    """Billed $125.25 on January 1, to pay by February 5, and $32.25 on February 1, by March 6."""
    account = billed_account()
    bill(account, day(2, 1))
    return account


def late_rows(account):
    return account.one_time_charges.filter(basket="late", cancelled_on=None)


def dispute(account, cents, **fields):
    invoice = account.invoices.last()
    return open_dispute(actor=CUSTOMER, invoice=invoice, cents=cents, reason="Wrong", **fields)


def test_running_the_job_24_times_adds_one_charge(account):
    with on(3, 1):
        for _ in range(24):
            assess_late_charges(lock_accounts([account.pk]), day(3, 1), ACTOR)
    assert late_rows(account).get().working.endswith("Feb 5, 2026: $125.25 × 1.5% = $1.88")
    assert bill(account, day(3, 1)).late_charges == 188


def test_a_run_ahead_of_its_date_leaves_a_coming_deadline_to_the_next_bill(account):
    with on(2, 5):
        run_here(actor=ACTOR, bill_date=day(3, 1))
    assert account.invoices.first().late_charges == 0
    assert bill(account, day(4, 1)).late_charges == 188 + 48


@pytest.mark.parametrize(("paid", "credit"), [(12525, -188), (10000, 38 - 188)])
def test_a_backdated_payment_takes_back_the_charge(account, paid, credit):
    bill(account, day(3, 1))
    with on(3, 3):
        record_payment(actor=ACTOR, account=account, cents=paid, received_on=day(2, 4))
    pay(account, day(3, 4), balance(account.pk))
    assert bill(account, day(4, 1)).late_charges == credit
    assert bill(account, day(5, 1)).late_charges == 0


def test_a_payment_returned_months_later_still_reopens_its_bill(account):
    first = pay(account, day(2, 2), 12525)
    for month in range(3, 8):
        pay(account, day(month - 1, 3), 3225)
        assert bill(account, day(month, 1)).late_charges == 0
    with on(7, 10):
        return_payment(actor=ACTOR, payment=first, reason="Forged", returned_on=day(7, 10))
    # January's bill was 93.00 short at its deadline, and the next five were wholly unpaid.
    assert bill(account, day(8, 1)).late_charges == 140 + 5 * 48


def test_a_voided_bill_run_again_has_the_charge_once_and_a_void_debt_has_none(account):
    march = bill(account, day(3, 1))
    with on(3, 2):
        void_invoice(actor=ACTOR, invoice=march, reason="Test")
    assert bill(account, day(3, 1)).late_charges == 188
    with on(3, 3):
        for invoice in account.invoices.standing():
            void_invoice(actor=ACTOR, invoice=invoice, reason="Test")
    assert bill(account, day(4, 1)).late_charges == 0
    assert not late_rows(account)


def test_a_waived_charge_is_credited_and_never_comes_back(account):
    bill(account, day(3, 1))
    charge = late_rows(account).get()
    with on(3, 2):
        with pytest.raises(NotPermitted):
            waive_late_charge(actor=REP, charge=charge, reason="Asked")
        waive_late_charge(actor=ACTOR, charge=charge, reason="First time")
        withdraw_dispute(actor=CUSTOMER, dispute=dispute(account, 100))  # Has January judged again.
    assert bill(account, day(4, 1)).late_charges == -188 + 48


def test_a_declined_dispute_has_the_time_of_a_new_bill(account):
    with on(2, 2):
        opened = dispute(account, 10000)
    pay(account, day(2, 2), 2525 + 3225)
    assert disputed_by_invoice([account.pk]) == {opened.invoice_id: 10000}
    assert bill(account, day(3, 1)).late_charges == 0
    pay(account, day(3, 2), 3225)
    with on(3, 10):
        resolve_dispute(actor=REP, dispute=opened, credit_cents=0, answer="The order was signed.")
    assert "The order was signed." in Mail.objects.get(key__endswith="declined").text
    assert bill(account, day(4, 1)).late_charges == 0
    pay(account, day(4, 2), 3225)
    # The last day was April 12. April's 32.25 went to the oldest debt: (100 - 32.25) × 1.5%.
    assert bill(account, day(5, 1)).late_charges == 102


def test_a_credit_takes_back_the_charge_on_what_was_never_owed(account):
    bill(account, day(3, 1))
    with on(3, 2):
        opened = dispute(account, 2525)
        resolve_dispute(actor=ACTOR, dispute=opened, credit_cents=2525, answer="Our mistake.")
    assert opened.credit_note.cents == 2525
    pay(account, day(3, 3), balance(account.pk))
    assert bill(account, day(4, 1)).late_charges == 150 - 188


def test_no_more_can_be_disputed_than_is_charged(account):
    line = account.invoices.last().lines.get(item_code="line-flat", total="recurring")
    with on(2, 2):
        assert dispute(account, None, line=line).cents == 3225
        with pytest.raises(Refusal, match="Nothing is left"):
            dispute(account, 1, line=line)
        with pytest.raises(Refusal, match=r"At most \$93.00"):
            dispute(account, 9301)
        with pytest.raises(Refusal, match="not on bill"):
            dispute(account, 1, line=account.invoices.first().lines.first())


def test_card_fraud_costs_the_customer_at_most_the_cap(account):
    with on(2, 2):
        fraud = dispute(account, 12000, kind="card_fraud", after_report_cents=1000)
        with pytest.raises(Refusal, match=r"to \$50.00. Credit at least \$70.00"):
            resolve_dispute(actor=ACTOR, dispute=fraud, credit_cents=6999, answer="Stolen")
        resolve_dispute(actor=ACTOR, dispute=fraud, credit_cents=7000, answer="Stolen")
        with pytest.raises(Refusal, match="already been credited"):
            resolve_dispute(actor=ACTOR, dispute=fraud, credit_cents=7000, answer="Stolen")
    assert balance(account.pk) == 12525 + 3225 - 7000


@pytest.mark.parametrize(("pays", "most"), [(True, 5), (False, 20)])
def test_a_batch_takes_a_fixed_number_of_queries(db, pays, most):
    accounts = [billed_account(number=f"304555010{n}") for n in range(4)]
    for account in accounts if pays else ():
        pay(account, day(1, 25), 12525)
    bill(accounts[0], day(2, 1))
    counts = []
    for batch in (accounts[:1], accounts[1:]):
        locked = lock_accounts(account.pk for account in batch)
        with on(3, 1), CaptureQueriesContext(connection) as queries:
            assess_late_charges(locked, day(3, 1), ACTOR)
            settle_deposits(locked, day(3, 1), ACTOR)
        counts.append(len(queries))
    assert counts[0] == counts[1] <= most
