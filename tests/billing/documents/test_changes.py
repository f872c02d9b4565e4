"""Flat lines cost $32.25 and Call Waiting $5.00; a first line's order costs $35 + $25 + $33."""

from datetime import date, timedelta

from django.db import transaction
from hypothesis import given, settings
from hypothesis import strategies as st

from billing.documents.changes import Cause, explain_change
from tests.builders import add_feature, add_line, bill, change_rate, disconnect, make_account, pay

JAN, FEB, MAR, APR = (date(2026, month, 1) for month in (1, 2, 3, 4))


def settled_line():
    line = add_line(make_account(), JAN)
    for day in (JAN, FEB):
        pay(line.account, day, bill(line.account, day).new_charges)
    return line


def reasons(account, day):
    change = explain_change(bill(account, day))
    assert sum(reason.cents for reason in change.reasons) == change.cents
    return {reason.why.title: reason.cents for reason in change.reasons}


def test_the_first_bill_has_nothing_to_be_set_against_and_its_order_charges_drop_off():
    line = add_line(make_account(), JAN)
    assert explain_change(bill(line.account, JAN)) is None
    pay(line.account, date(2026, 1, 9), 10000)
    change = explain_change(bill(line.account, FEB))
    assert [(r.why.order_id, r.cents) for r in change.reasons] == [(line.opened_by_id, -9300)]
    assert change.carried_cents == 12525 - 10000
    assert change.headline == "New charges are $93.00 lower than on your bill of Jan 1, 2026."
    assert reasons(line.account, MAR) == {"Late charges": 38}  # 1.5% of the $25.25 left unpaid.


def test_a_feature_is_named_by_its_order_and_its_part_period():
    line = settled_line()
    order = add_feature(line, date(2026, 2, 15)).opened_by.number
    part = f"Part period from order {order}"
    assert reasons(line.account, MAR) == {f"Order {order}": 500 + 2000 + 1000, part: 233}
    assert reasons(line.account, APR) == {f"Order {order}": -3000, part: -233}


def test_a_rate_change_is_named_by_its_filing_with_what_it_corrects():
    line = settled_line()
    filing = change_rate(line.account.tariff, "line-flat", "35.25", date(2026, 2, 16))
    (reason,) = explain_change(bill(line.account, MAR)).reasons
    assert (reason.why.cause, reason.why.filing_id) == (Cause.RATE, filing.pk)
    assert [difference.cents for difference in reason.differences] == [300, 150]
    assert "$32.25 to $35.25 a month" in reason.differences[0].detail


def test_a_disconnect_is_named_by_its_order():
    line = settled_line()
    order = disconnect(line, date(2026, 2, 10))
    assert reasons(line.account, MAR) == {f"Order {order.number}": -3225 - 2150}


def test_a_line_that_ends_in_a_month_with_a_new_rate_has_both_causes():
    line = settled_line()
    change_rate(line.account.tariff, "line-flat", "36.00", MAR)
    order = disconnect(line, date(2026, 3, 10))
    found = reasons(line.account, MAR)
    assert found.pop(f"Order {order.number}") == 1200 - 3600
    assert list(found.values()) == [375]


def test_surcharges_are_named_apart_from_the_line_that_brought_them():
    account = make_account("citynet-tn")
    add_line(account, JAN, "6155550101")
    bill(account, JAN)
    before = bill(account, FEB)
    add_line(account, MAR, "6155550102")
    found = reasons(account, MAR)
    assert found["Surcharges and taxes"] == account.invoices.first().surcharges - before.surcharges
    assert found["Surcharges and taxes"] > 0


EVENTS = st.tuples(st.sampled_from(["line", "feature", "end", "rate"]), st.integers(0, 85))


@settings(max_examples=8)
@given(st.lists(EVENTS, min_size=3, max_size=3, unique_by=lambda event: event[0]))
def test_the_differences_always_add_up(events):
    with transaction.atomic():
        account = make_account("citynet-tn")
        kept, ended = add_line(account, JAN, "6155550101"), add_line(account, JAN, "6155550102")
        bill(account, JAN)
        for (kind, offset), bill_date in zip(events, (FEB, MAR, APR), strict=True):
            day = JAN + timedelta(days=offset)
            if kind == "line":
                add_line(account, day, "6155550103")
            elif kind == "feature":
                add_feature(kept, day)
            elif kind == "end":
                disconnect(ended, day)
            else:
                change_rate(account.tariff, "line-flat", "40.01", day)
            reasons(account, bill_date)
        transaction.set_rollback(True)
