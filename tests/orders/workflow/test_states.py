"""An order's moves, who may make them, and what the customer is told."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from billing.quotes import quote_order, sign_order
from common import clock
from common.actors import Actor, Permission
from common.errors import NotPermitted, Refusal
from common.models import Mail
from orders.inventory.models import Service
from orders.workflow import amending, changing, states
from orders.workflow.drafting import add_item, start_order
from orders.workflow.models import Order
from orders.workflow.suspending import suspend_services
from tests.builders import ACTOR, add_line, complete, draft, make_account
from tests.support.ordering import charged, day

REP = Actor("Rep", permissions=frozenset({Permission.TAKE_ORDERS}))
CUSTOMER = Actor("Customer")


def new_line(account, number="3045550101"):
    order = draft(account, day(1, 5))
    location = account.locations.get()
    add_item(actor=ACTOR, order=order, item_code="line-flat", location=location, number=number)
    return order


@pytest.fixture
def order(account):
    return states.submit_order(actor=REP, order=new_line(account), authorised_by="The owner")


def subjects():
    return [mail.subject.split(" ", 2)[2] for mail in Mail.objects.order_by("pk")]


def test_each_move_is_in_turn_and_mailed(order):
    with pytest.raises(Refusal, match="is submitted, so it cannot be completed"):
        states.complete_order(actor=REP, order=order)
    states.accept_order(actor=REP, order=order)
    states.hold_order(actor=REP, order=order, reason="No pair free")
    assert states.resume_order(actor=REP, order=order).state == "accepted"
    amending.reschedule_order(actor=REP, order=order, effective_on=day(1, 9))
    states.see_through(actor=REP, order=order)
    assert states.legal_moves(order) == []
    assert order.lines.get().result.starts_on == day(1, 9)
    assert subjects() == [
        "was received",
        "was accepted",
        "is on hold",
        "is moving again",
        "has a new date",
        "is complete",
    ]


def test_a_discarded_draft_sends_nothing(account):
    states.cancel_order(actor=REP, order=new_line(account), reason="Changed their mind")
    assert subjects() == []


def test_acceptance_waits_on_a_deposit(order):
    amending.require_security(actor=REP, order=order, deposit_cents=5000, advance_cents=1000)
    with pytest.raises(Refusal, match=r"waiting on \$60.00"):
        states.see_through(actor=REP, order=order)
    Order.objects.update(deposit_received_cents=5000, advance_received_cents=1000)
    assert states.accept_order(actor=REP, order=order).state == "accepted"


def test_a_waiver_needs_the_permission_and_a_reason(order):
    with pytest.raises(NotPermitted):
        amending.override_rules(actor=REP, order=order, reason="Goodwill", charges=True)
    with pytest.raises(NotPermitted):
        start_order(
            actor=REP,
            account=order.account,
            kind="add",
            effective_on=day(1, 5),
            override_reason="x",
        )
    with pytest.raises(Refusal, match="reason"):
        amending.override_rules(actor=ACTOR, order=order, reason=" ", charges=True)
    amending.override_rules(actor=ACTOR, order=order, reason="Goodwill", charges=True)
    assert charged(complete(order)) == []


def test_what_customers_cannot_do_for_themselves(line):
    def start(**fields):
        terms = {"kind": "change", "effective_on": day(1, 5), **fields}
        return start_order(actor=CUSTOMER, account=line.account, **terms)

    suspend_services(actor=ACTOR, account=line.account, day=day(1, 2), reason="Unpaid")
    mine = {"actor": CUSTOMER, "order": start()}
    for attempt in (
        lambda: start(effective_on=day(12, 31, 2025)),
        lambda: start(notice_on=day(1, 1, 2025)),
        lambda: add_item(item_code="enhanced-calling-area", on=line, **mine),
        lambda: changing.restore_service(service=line, **mine),
        lambda: changing.record_fee(item_code="custom-number", location=line.location, **mine),
    ):
        with pytest.raises(NotPermitted):
            attempt()
    assert mine["order"].source == "customer"


def test_a_signature_is_for_the_quote_that_was_shown(account):
    order = new_line(account)
    shown = quote_order(actor=REP, order=order).fingerprint
    add_item(actor=REP, order=order, item_code="three-way", on=order.lines.get())
    with pytest.raises(Refusal, match="has changed"):
        sign_order(actor=REP, order=order, authorised_by="The owner", shown=shown)


def at_once(*acts):
    """Run each in its own thread and connection. Returns how many were not refused."""
    ready = Barrier(len(acts))

    def run(act):
        try:
            with clock.pretend(day(1, 5)):
                ready.wait()
                return bool(act())
        except Refusal:
            return False
        finally:
            connection.close()

    with ThreadPoolExecutor(len(acts)) as pool:
        return sum(pool.map(run, acts))


def completing(order, **arguments):
    mine = Order.objects.get(pk=order.pk)
    return lambda: states.see_through(actor=ACTOR, order=mine, authorised_by="Owner", **arguments)


def test_two_reps_complete_an_order_once(transactional_db):
    order = new_line(make_account())
    assert at_once(completing(order), completing(order)) == 1
    assert charged(order) == [3500, 3300, 2500]


def test_two_reps_cannot_give_out_one_number(transactional_db):
    orders = [new_line(make_account()) for _ in range(2)]
    assert at_once(*map(completing, orders)) == 1
    assert Service.objects.filter(kind="line").count() == 1


def test_opposite_transfers_do_not_deadlock(transactional_db):
    accounts, orders = [make_account(), make_account()], []
    for index, (giver, taker) in enumerate([accounts, accounts[::-1]]):
        line = add_line(giver, day(1, 1, 2025), f"304555010{index}")
        orders.append(draft(giver, day(1, 5), kind="transfer", to_account=taker))
        to = taker.locations.get()
        changing.transfer_service(actor=ACTOR, order=orders[-1], service=line, to=to)
    assert at_once(*(completing(order, paid_up=True) for order in orders)) == 2
