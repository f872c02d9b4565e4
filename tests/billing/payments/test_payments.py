from datetime import date

import pytest

from billing.corrections.approvals import approve_request, write_off_or_request
from billing.corrections.writeoffs import recover_write_off, write_off, written_off
from billing.payments.receiving import move_payment, record_payment
from billing.payments.refunding import refund_credit, reverse_refund
from billing.payments.returning import cancel_payment, return_payment
from billing.receivables.loading import position_of
from common import clock
from common.errors import NotPermitted, Refusal
from common.models import Mail
from tests.builders import ACTOR, add_line, bill, disconnect, draft, make_account, pay
from tests.support.paying import CLERK, FEB, JAN, REP, billed_account, book, owed

pytestmark = pytest.mark.django_db
TODAY = date(2026, 1, 20)


@pytest.fixture(autouse=True)
def _today():
    with clock.pretend(TODAY):
        yield


@pytest.mark.parametrize(
    ("tariff", "fee"), [("citynet-wv", 1500), ("citynet-wv-access", 1000), ("hardy-wv", 2500)]
)
def test_a_return_costs_the_tariffs_fee_once_and_the_customer_is_told(tariff, fee):
    account = make_account(tariff)
    payment = pay(account, JAN, 5000)
    return_payment(actor=CLERK, payment=payment, reason="Insufficient funds")
    with pytest.raises(Refusal, match="already returned"):
        return_payment(actor=CLERK, payment=payment, reason="Again")
    assert [charge.cents for charge in account.one_time_charges.all()] == [fee]
    assert (owed(account), book("cash")) == (0, 0)
    assert set(
        Mail.objects.filter(key__startswith="payment").values_list("subject", flat=True)
    ) == {
        "We have received your payment of $50.00",
        "Your payment was returned",
    }


def test_only_a_supervisor_waives_the_fee_and_a_mistake_has_none():
    account = make_account()
    first, second = pay(account, JAN, 5000), pay(account, JAN, 700)
    with pytest.raises(NotPermitted):
        return_payment(actor=CLERK, payment=first, reason="Bank error", waive_fee=True)
    return_payment(actor=ACTOR, payment=first, reason="Bank error", waive_fee=True)
    cancel_payment(actor=CLERK, payment=second, reason="Mistyped")
    assert not account.one_time_charges.exists()
    assert owed(account) == 0


def test_a_moved_payment_counts_from_its_own_date_and_can_still_be_returned():
    right, invoice = billed_account()
    wrong = make_account(name="Wrong")
    payment = pay(wrong, date(2026, 1, 5), invoice.amount_due)
    move_payment(actor=CLERK, payment=payment, account=right, reason="Misread")
    assert position_of(right.pk, date(2026, 1, 5)).balance == 0
    assert (owed(wrong), book("cash")) == (0, invoice.amount_due)
    return_payment(actor=CLERK, payment=payment, reason="Stopped")
    assert (owed(wrong), owed(right), book("cash")) == (0, invoice.amount_due, 0)


def test_an_advance_counts_for_its_order_is_not_refunded_and_goes_to_the_first_bill():
    account = make_account()
    order = draft(account, FEB)
    advance = {"actor": REP, "account": account, "received_on": TODAY, "order": order}
    record_payment(cents=4000, **advance)
    return_payment(actor=CLERK, payment=record_payment(cents=900, **advance), reason="Stopped")
    order.refresh_from_db()
    assert order.advance_received_cents == 4000
    with pytest.raises(Refusal, match="paid in advance"):
        refund_credit(actor=CLERK, account=account, cents=1)
    with pytest.raises(Refusal, match="another account"):
        record_payment(cents=1, **advance | {"account": make_account()})
    add_line(account, FEB)
    invoice = bill(account, FEB)
    assert invoice.amount_due == invoice.new_charges - 4000 == owed(account)


def test_a_refund_is_never_more_than_the_credit_balance():
    account, invoice = billed_account()
    pay(account, TODAY, invoice.amount_due + 1000)
    with pytest.raises(Refusal, match=r"At most \$10.00"):
        refund_credit(actor=CLERK, account=account, cents=1001)
    refund = refund_credit(actor=CLERK, account=account, cents=1000)
    assert owed(account) == 0
    reverse_refund(actor=CLERK, refund=refund, reason="Never cashed")
    assert owed(account) == -1000


def test_a_write_off_waits_for_approval_and_blocks_a_refund_until_recovered():
    account, invoice = billed_account()
    with pytest.raises(Refusal, match="owes only"):
        write_off_or_request(actor=CLERK, account=account, cents=10**6, reason="Gone")
    request = write_off_or_request(
        actor=CLERK, account=account, cents=invoice.amount_due, reason="Gone"
    )
    with pytest.raises(NotPermitted):
        approve_request(actor=CLERK, request=request)
    approve_request(actor=ACTOR, request=request)
    with pytest.raises(Refusal, match="already approved"):
        approve_request(actor=ACTOR, request=request)
    assert (owed(account), book("bad_debt")) == (0, invoice.amount_due)
    pay(account, TODAY, 3000)
    with pytest.raises(Refusal, match="written off"):
        refund_credit(actor=CLERK, account=account, cents=3000)
    recover_write_off(actor=CLERK, account=account, cents=3000)
    assert (owed(account), book("bad_debt")) == (0, invoice.amount_due - 3000)


def test_a_former_customers_payment_recovers_what_was_written_off():
    account, invoice = billed_account()
    disconnect(account.services.get(kind="line"), date(2026, 1, 10))
    write_off(actor=ACTOR, account=account, cents=invoice.amount_due, reason="Gone")
    pay(account, TODAY, invoice.amount_due + 100)
    assert (owed(account), written_off(account.pk), book("bad_debt")) == (-100, 0, 0)


def test_a_lifeline_account_pays_local_service_on_every_bill_first():
    account = make_account("hardy-wv", customer_class="residence")
    day = date(2026, 1, 15)
    add_line(account, day, item="line-basic", features=["lifeline", "ld-smart-saver"])
    bills = [bill(account, day), bill(account, day.replace(month=2))]
    local = sum(line.cents for each in bills for line in each.lines.filter(basket="local"))
    pay(account, date(2026, 2, 16), local)
    debts = position_of(account.pk, date(2026, 2, 16)).debts
    assert [("local" in debt.unpaid, "toll" in debt.unpaid) for debt in debts] == [
        (False, True)
    ] * 2
