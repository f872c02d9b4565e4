from io import BytesIO

import pytest
from pypdf import PdfReader

from billing.corrections.voids import void_invoice
from billing.deposits.receiving import carry_in_deposit, receive_deposit
from billing.deposits.releasing import refund_deposit, reverse_deposit
from billing.deposits.requiring import deposit_terms, require_deposit
from billing.deposits.statements import statement_pdf
from billing.ledger.balances import balance, balances
from billing.ledger.models import Book
from billing.runs.running import run_here
from common.errors import NotPermitted, Refusal
from common.periods import add_months
from orders.workflow.drafting import add_item
from tariffs.models import ReferenceRate
from tests.builders import ACTOR, add_line, bill, complete, disconnect, draft, make_account, pay
from tests.support.arrears import REP, billed_account, day, on


def set_rate(effective_on, percent):
    ReferenceRate.objects.create(
        kind="deposit_interest", effective_on=effective_on, percent=percent
    )


def held(account):
    return -balances([account.pk], Book.DEPOSITS).get(account.pk, 0)


def take(account, cents, **fields):
    with on(1, 1):
        return receive_deposit(
            actor=REP, account=account, cents=cents, received_on=day(1, 1), **fields
        )


def new_order(tariff, item, number):
    account = make_account(tariff)
    order = draft(account, day(1, 1), kind="new")
    add_item(
        actor=ACTOR, order=order, item_code=item, location=account.locations.get(), number=number
    )
    return order


@pytest.fixture
def deposit(db):
    """$365 from January 1, which at 10% earns ten cents a day."""
    account = billed_account()
    pay(account, day(1, 2), 12525)
    return take(account, 36500)


@pytest.fixture
def line(deposit):
    return deposit.account.services.get(kind="line")


def test_an_order_waits_for_a_deposit_of_at_most_a_months_charges(db):
    with on(1, 1):
        order = new_order("citynet-tn", "line-flat", "6155550100")
        terms = deposit_terms(actor=REP, account=order.account, order=order)
        assert terms.cap == terms.suggested == terms.recurring < terms.estimated_bill
        with pytest.raises(Refusal, match=r"at most .* recurring charges"):
            require_deposit(actor=REP, order=order, deposit_cents=terms.cap + 1)
        with pytest.raises(Refusal, match="no advance payment"):
            require_deposit(actor=REP, order=order, deposit_cents=0, advance_cents=1)
        with pytest.raises(Refusal, match="Require the deposit on its order"):
            take(order.account, 100)
        require_deposit(actor=REP, order=order, deposit_cents=terms.cap)
    with pytest.raises(Refusal, match="deposit"):
        complete(order)
    bounced = take(order.account, terms.cap, order=order)
    reverse_deposit(actor=ACTOR, deposit=bounced, reason="Returned by the bank")
    order.refresh_from_db()
    assert (order.security_owed_cents, held(order.account)) == (terms.cap, 0)
    take(order.account, terms.cap, order=order)
    complete(order)
    assert (held(order.account), balance(order.account_id)) == (terms.cap, 0)
    with pytest.raises(Refusal, match=r"at most \$0.00"):
        take(order.account, 1)


def test_hardy_caps_at_the_estimated_bill_and_takes_the_first_in_advance(db):
    with on(1, 1):
        order = new_order("hardy-wv", "line-basic", "3045550141")
        terms = deposit_terms(actor=REP, account=order.account, order=order, usage_cents=1000)
    assert (terms.cap, terms.advance_cap) == (2200 + 505 + 1000, 3400 + 2200 + 505 + 1000)


def test_a_deposit_taken_before_any_order_meets_its_limit_at_the_first(db):
    with on(1, 1):
        order = new_order("citynet-tn", "line-flat", "6155550100")
        given = {"actor": ACTOR, "account": order.account, "received_on": day(1, 1)}
        too_much = receive_deposit(cents=3226, **given)
        with pytest.raises(Refusal, match=r"at most \$32.25, and \$32.26 is held"):
            complete(order)
        reverse_deposit(actor=ACTOR, deposit=too_much, reason="Over the limit")
        receive_deposit(cents=3225, **given)
        order.refresh_from_db()
        complete(order)
    assert order.account.services.exists()


def test_a_missing_rate_holds_the_final_bill_until_it_is_entered(deposit, line):
    set_rate(day(1, 11), 20)
    disconnect(line, day(1, 31))
    with on(2, 1):
        outcome = run_here(actor=ACTOR, bill_date=day(2, 1)).accounts.get()
    assert "needs the deposit interest rate for Jan 1, 2026" in outcome.reason
    assert held(deposit.account) == 36500
    set_rate(day(1, 1), 10)
    final = bill(deposit.account, day(2, 1))
    assert final.adjustments == -(10 * 10 + 20 * 20)
    assert (final.amount_due, held(deposit.account)) == (-36500 - 500, 0)


def test_a_voided_final_bill_applies_the_deposit_once(deposit, line):
    set_rate(day(1, 1), 10)
    disconnect(line, day(1, 31))
    void_invoice(actor=ACTOR, invoice=bill(deposit.account, day(2, 1)), reason="Test")
    assert bill(deposit.account, day(2, 1)).amount_due == -36500 - 300
    assert bill(deposit.account, day(3, 1)) is None


def test_it_is_held_again_if_service_goes_on_after_a_voided_final_bill(deposit, line):
    set_rate(day(1, 1), 10)
    disconnect(line, day(1, 31))
    with on(2, 1):
        void_invoice(actor=ACTOR, invoice=bill(deposit.account, day(2, 1)), reason="Test")
    add_line(deposit.account, day(2, 1), "3045550102")
    rerun = bill(deposit.account, day(2, 1))
    assert (rerun.adjustments, held(deposit.account)) == (0, 36500)
    assert rerun.amount_due == rerun.new_charges == balance(deposit.account_id)


def test_a_backdated_disconnect_stops_the_interest_and_coming_back_changes_nothing(deposit, line):
    set_rate(day(1, 1), 10)
    bill(deposit.account, day(2, 1))
    disconnect(line, day(1, 21))
    assert bill(deposit.account, day(3, 1)).adjustments == -200
    add_line(deposit.account, day(3, 10), "3045550102")
    assert (bill(deposit.account, day(4, 1)).adjustments, held(deposit.account)) == (0, 0)


@pytest.mark.parametrize("to_account", [True, False])
def test_a_refund_by_hand_pays_its_interest_once(deposit, to_account):
    set_rate(day(1, 1), 10)
    account = deposit.account
    with on(1, 11):
        with pytest.raises(NotPermitted):
            refund_deposit(actor=REP, deposit=deposit, reason="Asked", to_account=to_account)
        refund_deposit(actor=ACTOR, deposit=deposit, reason="Asked", to_account=to_account)
        with pytest.raises(Refusal, match="no longer held"):
            refund_deposit(actor=ACTOR, deposit=deposit, reason="Asked", to_account=to_account)
        text = PdfReader(BytesIO(statement_pdf(account))).pages[0].extract_text()
    assert "$365.00 × 10% × 10/365 = $1.00" in text
    cash = balances([account.pk], Book.CASH)[account.pk] - 12525
    owed = bill(account, day(2, 1)).amount_due - 3225
    assert (cash, owed) == ((36500, -36600) if to_account else (-100, 0))
    assert held(account) == 0


def test_hardy_pays_a_late_payer_yearly_interest_but_keeps_the_deposit(db):
    set_rate(day(1, 1, 2020), 10)
    account = billed_account("hardy-wv")
    with on(1, 15):
        carry_in_deposit(
            actor=ACTOR,
            account=account,
            cents=2000,
            received_on=day(3, 1, 2023),
            interest_from=day(3, 1, 2025),
        )
    interest = []
    for months in range(1, 15):
        bill_date = add_months(day(1, 15), months)
        if months != 1:
            pay(account, bill_date.replace(day=10), balance(account.pk))
        interest.append(bill(account, bill_date).adjustments)
        # January's bill was late, so the twelve months start with February's.
        assert held(account) == (2000 if months < 13 else 0)
    assert [cents for cents in interest if cents] == [-200, -192]  # 20 × 10% × 351/365
