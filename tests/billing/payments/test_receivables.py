from contextlib import suppress
from datetime import date, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from billing.corrections.credits import issue_credit
from billing.corrections.voids import void_invoice
from billing.corrections.writeoffs import write_off
from billing.ledger.balances import balance
from billing.ledger.models import Entry
from billing.ledger.posting import reverse
from billing.payments.refunding import refund_credit
from billing.payments.returning import return_payment
from billing.receivables.allocating import Movement, replay
from billing.receivables.loading import load_histories, load_positions, position_of
from common import clock
from common.database import rehearsal
from common.errors import Refusal
from common.periods import add_months
from tests.builders import ACTOR, add_line, bill, make_account, pay

JAN, FEB, MAR = date(2026, 1, 1), date(2026, 2, 1), date(2026, 3, 1)


def billed(pk, day, **baskets):
    return Movement(day, "invoice", sum(baskets.values()), f"B{pk}", pk, baskets, day)


def paid(day, cents):
    return Movement(day, "payment", -cents, "Payment")


def unpaid(movements, **options):
    position = replay(movements, since=JAN, **options).closing
    return [(debt.invoice_id, debt.unpaid) for debt in position.debts]


TWO_BILLS = [billed(1, JAN, toll=300, local=1000), billed(2, FEB, toll=500, local=1000)]


def test_the_oldest_bill_is_paid_first_and_its_local_service_before_its_toll():
    assert unpaid([*TWO_BILLS, paid(FEB, 1100)]) == [
        (1, {"toll": 200}),
        (2, {"toll": 500, "local": 1000}),
    ]


def test_lifeline_pays_local_service_on_all_bills_before_any_toll():
    assert unpaid([*TWO_BILLS, paid(FEB, 2100)], local_first=[(JAN, date.max)]) == [
        (1, {"toll": 200}),
        (2, {"toll": 500}),
    ]


def test_a_credit_note_clears_its_own_lines_and_not_the_oldest_bill():
    note = Movement(FEB, "credit", -500, "", 2, {"toll": 500})
    assert unpaid([*TWO_BILLS, note]) == [(1, {"toll": 300, "local": 1000}), (2, {"local": 1000})]


def test_a_negative_basket_clears_like_charges_then_its_own_bill():
    assert unpaid([TWO_BILLS[0], billed(2, FEB, local=-1200, toll=500)]) == [
        (1, {"toll": 300}),
        (2, {"toll": 300}),
    ]


def test_a_refund_uses_up_credit_and_an_opening_balance_is_the_oldest_debt():
    movements = [
        Movement(JAN, "opening", 400, "Opening balance"),
        paid(JAN, 1000),
        Movement(JAN, "refund", 500, "Refund"),
        billed(1, FEB, local=1000),
    ]
    assert unpaid(movements) == [(1, {"local": 900})]


BASKETS = st.sampled_from(["local", "toll", "late", "emergency"])
STEPS = st.one_of(
    st.tuples(st.just("invoice"), st.dictionaries(BASKETS, st.integers(-500, 900), min_size=1)),
    st.tuples(st.just("credit"), st.dictionaries(BASKETS, st.integers(1, 300), min_size=1)),
    st.tuples(st.sampled_from(["payment", "write_off"]), st.integers(-1500, -1)),
    st.tuples(st.sampled_from(["refund", "opening"]), st.integers(1, 500)),
)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(STEPS, max_size=14), st.booleans())
def test_what_is_open_less_credit_is_always_the_balance(steps, lifeline):
    movements = []
    for index, (kind, value) in enumerate(steps):
        day = JAN + timedelta(days=index)
        if kind == "invoice":
            movements.append(billed(index, day, **value))
        elif kind == "credit":
            movements.append(Movement(day, kind, -sum(value.values()), "", index // 2, value))
        else:
            movements.append(Movement(day, kind, value, ""))
    history = replay(movements, since=JAN, local_first=[(JAN, MAR)] if lifeline else [])
    for count, movement in enumerate(movements, start=1):
        position = history.on(movement.day)
        assert position.balance == sum(each.cents for each in movements[:count])
        assert not (position.debts and position.credit)
        assert all(cents > 0 for debt in position.debts for cents in debt.unpaid.values())


ACTS = st.tuples(
    st.sampled_from(["bill", "pay", "pay", "return", "credit", "void", "write_off", "refund"]),
    st.integers(1, 9000),
)


def act(account, name, cents):
    day, why = clock.today(), {"actor": ACTOR, "reason": "Test"}
    invoice = account.invoices.standing().first()
    payment = account.payments.filter(state="posted").first()
    if name == "pay":
        pay(account, day, cents)
    elif name == "return" and payment:
        return_payment(payment=payment, **why)
    elif name == "credit" and invoice:
        issue_credit(invoice=invoice, cents=cents, **why)
    elif name == "void" and invoice:
        void_invoice(invoice=invoice, **why)
    elif name == "write_off":
        write_off(account=account, cents=cents, **why)
    elif name == "refund":
        refund_credit(actor=ACTOR, account=account, cents=cents)


@pytest.mark.django_db
@settings(max_examples=8)
@given(st.lists(ACTS, min_size=6, max_size=12))
def test_the_short_cuts_agree_with_the_ledger_and_with_a_whole_replay(acts):
    with rehearsal():
        account, day, days = make_account(), JAN, []
        add_line(account, JAN)
        bill(account, JAN)
        for name, cents in acts:
            if name == "bill":
                day = add_months(day.replace(day=1), 1)
                bill(account, day)
            else:
                day += timedelta(days=1)
                with clock.pretend(day), suppress(Refusal):
                    act(account, name, cents)
            assert position_of(account.pk, day).balance == balance(account.pk)
            days.append(day)
        whole = load_histories([account.pk], since=JAN, as_of=day)[account.pk]
        assert position_of(account.pk, day) == whole.closing
        for since in days[::2]:
            recent = load_histories([account.pk], since=since, as_of=day)[account.pk]
            assert list(recent.daily(since, day)) == list(whole.daily(since, day))


@pytest.mark.django_db
def test_a_returned_payment_reopens_the_debt_with_its_first_dates(django_assert_num_queries):
    account = make_account()
    add_line(account, JAN)
    invoice = bill(account, JAN)
    payment = pay(account, date(2026, 1, 20), invoice.amount_due)
    with django_assert_num_queries(1):
        assert load_positions([account.pk], date(2026, 1, 31))[account.pk].balance == 0
    bill(account, FEB)
    entries = Entry.objects.filter(source=payment.source)
    reverse(entries, actor=ACTOR, day=date(2026, 2, 5), kind=Entry.Kind.RETURN, memo="Returned")

    assert position_of(account.pk, date(2026, 2, 4)).of_invoice(invoice.pk) is None
    position = position_of(account.pk, date(2026, 2, 5))
    assert position.balance == balance(account.pk)
    assert position.past_due(FEB) == invoice.new_charges
    assert position.debts[0].due_on == date(2026, 1, 31)
    history = load_histories([account.pk], since=date(2026, 1, 25), as_of=MAR)[account.pk]
    assert history.on(date(2026, 1, 25)).balance == invoice.new_charges
