"""People keep working during a run."""

from datetime import date

import pytest
from django.db import connection, transaction

from billing.invoices.models import Invoice
from billing.runs.models import BillRun
from billing.runs.running import run_here
from common import clock
from drills import checks
from drills.company import BILL_DATE, NEXT_BILL_DATE
from drills.gates import sessions_waiting_for
from orders.customers.models import Account
from tests.builders import ACTOR, add_feature, pay

LATE_IN_JANUARY = date(2026, 1, 28)


def drill_same_run_started_twice(stage, reference):
    """Two clerks start it together, and a third while a batch is half written."""
    stage.start_worker()
    stage.start_worker(beat=False)
    opening, gate = stage.gate(BillRun, "true"), stage.gate_mid_batch()
    starts = [stage.meanwhile(stage.start_run) for _ in range(2)]
    [first] = stage.wait_for(opening.waiting)
    stage.wait_for(lambda: sessions_waiting_for(first))
    opening.open()
    assert starts[0].result().pk == starts[1].result().pk
    [batch] = stage.wait_for(gate.waiting)
    stage.start_run()
    stage.wait_for(lambda: sessions_waiting_for(batch))
    gate.open()
    checks.assert_sound(stage, reference)
    assert BillRun.objects.count() == 1


def act_on(account):
    """Each batch has one account that orders and one that pays."""
    if account.pk % 2:
        add_feature(account.services.get(kind="line"), LATE_IN_JANUARY)
    else:
        pay(account, LATE_IN_JANUARY, 2000)


def run_bills(day):
    with clock.pretend(day):
        run_here(actor=ACTOR, bill_date=day, release_when_done=True)


def both_bills():
    first, second = checks.bills(BILL_DATE), checks.bills(NEXT_BILL_DATE)
    return {number: (first[number], second[number]) for number in first}


@pytest.fixture(scope="module")
def in_turn(new_stage, reference):
    """Two months' bills when people act just before the run, and when they act just after."""
    outcomes = {}
    for order in ("before", "after"):
        with new_stage() as stage:
            if order == "after":
                run_bills(BILL_DATE)
            for account in stage.accounts:
                act_on(account)
            run_bills(BILL_DATE)
            run_bills(NEXT_BILL_DATE)
            outcomes[order] = both_bills()
    return outcomes


def drill_payments_and_orders_during_a_run(in_turn, stage):
    worker = stage.start_worker()
    gate = stage.stop_mid_batch()
    *others, last = stage.accounts
    actions = [stage.meanwhile(act_on, account) for account in others]
    [batch] = gate.waiting()
    # The half-written batch makes an order and a payment wait.
    stage.wait_for(lambda: sum(map(_locks_an_account, sessions_waiting_for(batch))) >= 2)
    actions[-1].result()
    with transaction.atomic():
        act_on(last)
        gate.open()
        # A half-written payment makes the last batch wait.
        clerk = connection.connection.info.backend_pid
        stage.wait_for(lambda: any(map(_locks_an_account, sessions_waiting_for(clerk))))
        assert not Invoice.objects.filter(account=last).exists()
    for action in actions:
        action.result()
    stage.wait_until_settled()
    checks.assert_delivered(stage)
    assert "deadlock" not in stage.postgres.output()
    worker.kill()

    run_bills(NEXT_BILL_DATE)
    checks.assert_books_agree(NEXT_BILL_DATE)
    found, seen = both_bills(), set()
    for account in stage.accounts:
        bills = found[account.number]
        before, after = (in_turn[order][account.number] for order in ("before", "after"))
        assert before != after
        assert bills in (before, after)
        assert _charged(bills) == _charged(before) == _charged(after)
        seen.add((account.pk % 2, bills == before))
    assert len(seen) == 4, "Orders and payments must each fall on both sides of their bill"


def _locks_an_account(statement):
    return f'"{Account._meta.db_table}"' in statement


def _charged(bills):
    """Surcharges and late charges are rounded, or depend on what was owed, bill by bill."""
    kinds = ("recurring", "one_time", "usage", "adjustments", "activity")
    return sum(bill[kind] for bill in bills for kind in kinds)
