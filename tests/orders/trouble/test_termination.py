"""Present values here are sums of monthly / (1 + prime/12)^k, worked out apart from the code."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from billing.quotes import quote_order
from common import clock
from common.actors import Actor, Permission
from common.errors import NotPermitted, Refusal
from common.periods import DAY, last_day_of_term
from orders.customers.contracts import add_contract
from orders.termination.costs import set_termination_costs, waive_termination
from orders.termination.quoting import quote_termination
from orders.workflow.changing import change_quantity
from orders.workflow.drafting import add_item, remove_service
from tariffs.pricing.termination import Commitment, remaining_charges
from tests.builders import ACTOR, add_line, bill, complete, draft, make_account
from tests.support.ordering import day, place
from tests.support.trouble import at, leave, outage, report, restore, set_prime, standing

pytestmark = pytest.mark.django_db


def on_a_term(tariff="citynet-wv", **fields):
    return add_line(make_account(tariff), day(1, 1), term_months=12, **fields)


def owed(line):
    return standing(line.account, "termination:")


def test_both_quotes_show_the_charge_before_the_disconnect():
    set_prime(7)
    line = on_a_term(features=["call-waiting"])
    quoted = quote_termination(account=line.account, last_day=day(6, 30), service=line)
    order = draft(line.account, day(6, 30), kind="disconnect", override_reason="Notice given")
    remove_service(actor=ACTOR, order=order, service=line)
    with clock.pretend(day(6, 30)):
        assert quote_order(actor=ACTOR, order=order).termination_cents == 18961 + 2940
    assert [each.cents for each in quoted if each.cents] == [18961, 2940]
    assert owed(line) == []
    complete(order)
    assert owed(line) == [18961, 2940]


def test_no_prime_rate_is_refused_and_nothing_ends():
    line = on_a_term()
    with pytest.raises(Refusal, match="needs the prime rate"):
        leave(line, day(6, 30))
    line.refresh_from_db()
    assert line.ends_on is None


@pytest.mark.parametrize(("since", "cents"), [(day(6, 15), 18852), (day(6, 16), 18961)])
def test_a_prime_rate_entered_later_counts_until_the_bill(since, cents):
    set_prime(7)
    line = add_line(make_account(), day(12, 11, 2025), term_months=12)
    leave(line, day(6, 10))  # A Wednesday, so the third business day is Monday the 15th.
    set_prime(9, since)
    bill(line.account, day(7, 1))
    assert owed(line) == [cents]
    set_prime(20, day(6, 14))
    bill(line.account, day(8, 1))
    assert owed(line) == [cents]


@pytest.mark.parametrize(("tariff", "cents"), [("citynet-wv", [19016]), ("citynet-oh", [])])
def test_cause_uses_the_tariffs_own_rate_where_it_has_one(tariff, cents):
    line = on_a_term(tariff)
    leave(line, day(6, 30), for_cause=True)
    assert owed(line) == cents


def test_a_disconnect_moved_earlier_leaves_one_charge():
    set_prime(7)
    line = on_a_term()
    first = leave(line, day(6, 30))
    set_termination_costs(
        actor=ACTOR, order=first, third_party_cents=0, avoided_cents=9, reason="x"
    )
    leave(line, day(3, 31))
    assert owed(line) == [28196]
    leave(line, day(12, 31, 2025))
    assert owed(line) == []


def test_costs_and_the_waiver():
    set_prime(7)
    line = on_a_term()
    order = leave(line, day(6, 30))
    costs = {"actor": ACTOR, "order": order, "third_party_cents": 5000, "reason": "Loop"}
    set_termination_costs(**costs, avoided_cents=1000)
    assert owed(line) == [18961, 5000, -1000]
    set_termination_costs(**costs, avoided_cents=99999)
    assert sum(owed(line)) == 0
    rep = Actor("Rep", permissions=frozenset([Permission.TAKE_ORDERS]))
    with pytest.raises(NotPermitted):
        waive_termination(actor=rep, order=order, reason="Goodwill")
    waive_termination(actor=ACTOR, order=order, reason="Goodwill")
    assert owed(line) == []


def test_sixteen_hours_in_a_year_free_the_line_even_after_it_has_left():
    set_prime(7)
    line = on_a_term(features=["call-waiting"])
    outage(line, at(2, 2), 7)
    outage(line, at(4, 2), 7)
    last = report(line, at(6, 30))
    leave(line, day(6, 30))
    assert owed(line) == [18961, 2940]
    restore(last, 2)
    assert owed(line) == []


def test_ohio_has_no_outage_waiver():
    set_prime(7)
    line = on_a_term("citynet-oh")
    outage(line, at(2, 2), 40)
    leave(line, day(6, 30))
    assert sum(owed(line)) > 0


def test_units_given_up_are_charged():
    set_prime(0)
    account = make_account()
    add_line(account, day(1, 1))
    order, here = draft(account, day(1, 1)), {"location": account.locations.get()}
    add_item(actor=ACTOR, order=order, item_code="did-service", number="3045551000", **here)
    add_item(
        actor=ACTOR, order=order, item_code="did-block-20", number="3045552000", quantity=3, **here
    )
    complete(order)
    place(change_quantity, account.services.get(item_code="did-block-20"), day(4, 1), quantity=1)
    assert standing(account, "termination:") == [2 * 345 * 3]


def hardy_contract(*prices):
    account = make_account("hardy-wv")
    rows = [
        {
            "item_code": code,
            "element": element,
            "amount": Decimal(amount),
            "minimum_term_months": term,
        }
        for code, element, amount, term in prices
    ]
    add_contract(
        actor=ACTOR, account=account, reference="C1", section="21", starts_on=day(1, 1), prices=rows
    )
    return account


def test_bri_pays_half_of_what_remains():
    account = hardy_contract(
        ("bri", "one_time", 0, 0),
        ("bri-voice-channel", "one_time", 0, 0),
        ("bri-voice-channel", "monthly", 30, 0),
    )
    features = ["bri", "bri-voice-channel"]
    line = add_line(account, day(1, 15), "3045550141", "line-basic", features, term_months=12)
    leave(line.children.get(item_code="bri-voice-channel"), day(5, 14))
    assert owed(line) == [3000 * 8 // 2]


def test_pri_repays_its_discount():
    parts = ("pri-access-line", "pri-interface")
    account = hardy_contract(
        *((code, "one_time", 0, 0) for code in ("pri", *parts)),
        *((code, "monthly", 300, 0) for code in parts),
        ("pri-access-line", "monthly", 250, 36),
        ("pri-interface", "monthly", 280, 36),
    )
    line = add_line(account, day(1, 15), "3045550141", "pri", term_months=36)
    leave(line, day(6, 20))
    assert owed(line) == [5000 * 5, 2000 * 5]


@given(st.dates(day(1, 1), day(12, 31)), st.integers(1, 24), st.integers(0, 26))
def test_remaining_charges_fall_daily_and_never_pass_the_whole(first, months, served):
    term = Commitment("term", first, last_day_of_term(first, months), months)
    last, rate = first + served * DAY, Decimal("22.00")
    today, tomorrow = (remaining_charges(rate, term, each, 15)[0] for each in (last, last + DAY))
    assert 0 <= tomorrow <= today < 2200 * months
