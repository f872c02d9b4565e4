from datetime import date

import pytest

from billing.corrections.approvals import approve_request, credit_or_request
from billing.corrections.creditable import CreditRoom
from billing.corrections.credits import (
    NeedsApproval,
    issue_credit,
    reverse_credit,
    set_credit_limit,
)
from billing.corrections.voids import void_invoice
from billing.receivables.loading import position_of
from common import clock
from common.errors import Refusal
from tariffs.models import Tariff
from tests.builders import ACTOR, add_line, bill, disconnect, make_account, pay
from tests.support.paying import (
    CLERK,
    FEB,
    JAN,
    MAR,
    REP,
    add_sales_tax,
    billed_account,
    book,
    owed,
)

pytestmark = pytest.mark.django_db
MONTHLY = 3225


@pytest.fixture(autouse=True)
def _today():
    with clock.pretend(date(2026, 1, 20)):
        yield


def line_of(invoice):
    return invoice.lines.get(item_code="line-flat", total="recurring", is_correction=False)


def credit(invoice, cents, line=None, actor=ACTOR):
    return issue_credit(actor=actor, invoice=invoice, cents=cents, line=line, reason="Goodwill")


def test_a_credit_takes_its_taxes_with_it_and_parts_add_up_to_the_tax_billed():
    add_sales_tax(Tariff.objects.get(code="citynet-wv"))
    account, invoice = billed_account()
    taxes = book("taxes")
    assert credit(invoice, 1000, line_of(invoice)).cents == 1060
    assert book("taxes") == taxes + 60
    credit(invoice, 1, line_of(invoice))
    credit(invoice, 777)
    credit(invoice, CreditRoom(invoice).total)
    assert (owed(account), book("taxes"), book("local_revenue")) == (0, 0, 0)
    with pytest.raises(Refusal, match=r"Only \$0.00"):
        credit(invoice, 1)


def test_a_credit_stops_at_what_a_correction_left_charged():
    account, invoice = billed_account()
    disconnect(account.services.get(kind="line"), date(2026, 1, 10))
    bill(account, FEB)
    with pytest.raises(Refusal, match=r"Only \$10.75"):  # 10/30 of $32.25.
        credit(invoice, 1076, line_of(invoice))
    assert credit(invoice, 1075, line_of(invoice)).cents == 1075


def test_a_credited_month_is_not_credited_again_unless_the_note_is_reversed():
    account, _ = billed_account()
    pay(account, JAN, owed(account))
    february = bill(account, FEB)
    with clock.pretend(date(2026, 2, 10)):
        note = credit(february, MONTHLY, line_of(february))
    disconnect(account.services.get(kind="line"), date(2026, 1, 31))
    march = bill(account, MAR)
    assert not (march and march.lines.filter(item_code="line-flat").exists())
    with clock.pretend(date(2026, 3, 5)):
        reverse_credit(actor=CLERK, note=note, reason="Wrong account")
    april = bill(account, date(2026, 4, 1))
    assert april.lines.get(item_code="line-flat").cents == -MONTHLY


def test_a_discounted_bill_cannot_be_credited_beyond_its_total():
    account, day = make_account("hardy-wv", customer_class="residence"), date(2026, 1, 15)
    add_line(account, day, item="line-basic", features=["lifeline"])
    invoice = bill(account, day)
    with pytest.raises(Refusal, match="after discounts"):
        credit(invoice, invoice.new_charges + 1)
    credit(invoice, invoice.new_charges)
    assert owed(account) == 0


def test_a_large_credit_needs_a_supervisor_even_in_parts():
    account, invoice = billed_account()
    set_credit_limit(actor=ACTOR, cents=5000)
    credit(invoice, 3000, actor=REP)
    credit(invoice, 2000, actor=REP)
    with pytest.raises(NeedsApproval, match=r"counting \$50.00"):
        credit(invoice, 1, actor=REP)
    asked = {"actor": REP, "invoice": invoice, "cents": 1000, "reason": "Static"}
    request = credit_or_request(**asked)
    with pytest.raises(Refusal, match="already waiting"):
        credit_or_request(**asked)
    assert owed(account) == invoice.new_charges - 5000
    approve_request(actor=ACTOR, request=request)
    assert owed(account) == invoice.new_charges - 6000


def test_a_void_frees_the_payment_undoes_its_credits_and_is_billed_afresh():
    account, invoice = billed_account()
    pay(account, date(2026, 1, 5), 2000)
    credit(invoice, 500)
    void_invoice(actor=CLERK, invoice=invoice, reason="Wrong address")
    assert position_of(account.pk).credit == 2000
    assert book("local_revenue") == 0
    with pytest.raises(Refusal, match="is void"):
        credit(invoice, 1)
    again = bill(account, JAN)
    assert again.pk != invoice.pk
    assert again.new_charges == invoice.new_charges
    assert again.amount_due == invoice.new_charges - 2000 == owed(account)


def test_only_the_latest_bill_is_voided_and_its_corrections_come_back():
    account, january = billed_account()
    disconnect(account.services.get(kind="line"), date(2026, 1, 10))
    february = bill(account, FEB)
    with clock.pretend(FEB):
        with pytest.raises(Refusal, match="Only the latest"):
            void_invoice(actor=CLERK, invoice=january, reason="Wrong")
        void_invoice(actor=CLERK, invoice=february, reason="Wrong")
    again = bill(account, FEB)
    assert again.lines.get(item_code="line-flat").cents == 1075 - MONTHLY
    assert again.amount_due == february.amount_due == owed(account)
