"""Credit notes and corrections together never give back more or less than was charged."""

from datetime import date

import pytest

from billing.auditing.audit import audit_books
from billing.corrections.credits import issue_credit, reverse_credit
from billing.ledger.balances import balance
from common import clock
from common.errors import Refusal
from tests.builders import ACTOR, add_line, bill, change_rate, disconnect, make_account, pay
from tests.support.paying import FEB, JAN, MAR, add_sales_tax, book

APR = date(2026, 4, 1)


@pytest.fixture
def line(db):
    with clock.pretend(JAN):
        yield add_line(make_account(), JAN)


def credit(invoice, cents, *, whole=False):
    line = None if whole else invoice.lines.get(total="recurring", period=invoice.bill_date)
    with clock.pretend(invoice.bill_date):
        return issue_credit(actor=ACTOR, invoice=invoice, cents=cents, reason="Test", line=line)


def paid_bill(line, day):
    invoice = bill(line.account, day)
    assert list(audit_books(today=day)) == []
    if invoice.amount_due > 0:
        pay(line.account, day, invoice.amount_due)
    return invoice


@pytest.mark.parametrize(("percent", "tax"), [(None, 0), ("6", 194)])
@pytest.mark.parametrize("whole", [False, True], ids=["on the line", "on the bill"])
def test_a_credited_month_that_is_then_disconnected_is_credited_once(line, percent, tax, whole):
    if percent:
        add_sales_tax(line.account.tariff, percent)
    january = paid_bill(line, JAN)
    february = bill(line.account, FEB)
    assert credit(february, 3225 + tax * whole, whole=whole).cents == 3225 + tax
    disconnect(line, date(2026, 1, 31))
    bill(line.account, MAR)
    assert balance(line.account_id) == 0
    assert -book("taxes") == january.surcharges == (752 if percent else 0)  # 6% of 125.25.
    assert list(audit_books(today=MAR)) == []


def test_tax_that_a_correction_gave_back_cannot_be_credited_again(line):
    add_sales_tax(line.account.tariff)
    paid_bill(line, JAN)
    february = paid_bill(line, FEB)
    disconnect(line, date(2026, 2, 10))
    assert bill(line.account, MAR).new_charges == -2150 - 129
    with pytest.raises(Refusal, match=r"Only \$11.40 "):  # 10.75, and 6% of it.
        credit(february, 1141, whole=True)
    credit(february, 1140, whole=True)
    assert -book("taxes") == 752


def test_the_next_bill_returns_tax_that_the_credited_bill_does_not_show(line):
    add_sales_tax(line.account.tariff)
    paid_bill(line, JAN)
    change_rate(line.account.tariff, "line-flat", "10.00", JAN)
    february = paid_bill(line, FEB)
    assert (february.recurring, february.surcharges) == (1000 - 2225, -74)
    note = credit(february, 1000)
    assert note.cents == 1000
    assert paid_bill(line, MAR).surcharges == 60 - 60
    reverse_credit(actor=ACTOR, note=note, reason="Test")
    assert bill(line.account, APR).surcharges == 60 + 60


def test_a_tax_filed_afterwards_spares_what_was_credited(line):
    credit(paid_bill(line, JAN), 3225)
    add_sales_tax(line.account.tariff)
    assert bill(line.account, FEB).surcharges == 558 + 194  # 6% of 93.00, and of 32.25.
