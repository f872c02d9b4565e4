"""A bill in review is on the ledger, but nothing that a customer is told may count or name it."""

import pytest

from billing.bank.authorising import authorise_payment
from billing.collections.disputes import open_dispute
from billing.corrections.credits import issue_credit
from billing.corrections.voids import void_invoice
from billing.invoices.unsent import released_balance
from billing.runs.running import run_here
from common.errors import Refusal
from common.models import Mail
from common.money import format_cents
from tests.builders import ACTOR, add_feature, bill, pay
from tests.support.arrears import billed_account, day, on
from tests.support.paying import CONSENT, make_bank_account, make_originator


@pytest.fixture
def unsent(db):
    """February's $32.25, after January's $125.25."""
    account = billed_account()
    with on(2, 1):
        run_here(actor=ACTOR, bill_date=day(2, 1))
        yield account.invoices.first()


def test_a_receipt_leaves_it_out_of_the_balance(unsent):
    pay(unsent.account, day(2, 1), 12500)
    text = Mail.objects.latest("pk").text
    assert "Balance: $0.25" in text and "carrier" not in text


def test_a_receipt_gives_the_last_bills_subtotals(db):
    account = billed_account("hardy-wv")
    add_feature(account.services.get(kind="line"), day(2, 15), "non-listed")
    invoice = bill(account, day(2, 15))
    pay(account, day(2, 16), 100)
    text = Mail.objects.latest("pk").text
    assert "Non-carrier charges on your last bill: $0.15" in text
    assert f"Carrier charges on your last bill: {format_cents(invoice.new_charges - 15)}" in text


def test_its_credits_disputes_and_voiding_are_not_told(unsent):
    mailed = Mail.objects.count()
    issue_credit(actor=ACTOR, invoice=unsent, cents=500, reason="Seen in review")
    open_dispute(actor=ACTOR, invoice=unsent, cents=100, reason="Seen in review")
    assert released_balance(unsent.account_id) == 12525
    void_invoice(actor=ACTOR, invoice=unsent, reason="Seen in review")
    assert released_balance(unsent.account_id) == 12525
    assert Mail.objects.count() == mailed


def test_it_makes_no_room_for_a_second_debit(unsent):
    make_originator(unsent.account)
    paying = {"bank_account": make_bank_account(unsent.account), **CONSENT}
    authorise_payment(cents=12525, **paying)
    with pytest.raises(Refusal, match=r"leaves \$0.00 to pay"):
        authorise_payment(cents=100, **paying)
