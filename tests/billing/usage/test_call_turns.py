"""An import locks each account once, unless something that undoes its notes comes between."""

from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from billing.runs.running import start_run, work_on
from billing.usage import reading, tasks
from common import clock
from tests.builders import ACTOR, add_feature, bill
from tests.support.calls import calls, load

FEB, MAR = date(2026, 2, 1), date(2026, 3, 1)
TEN_MINUTES_CENTS = 49  # Interstate, at 4.9 cents.


@pytest.fixture(autouse=True)
def one_call_a_chunk(monkeypatch):
    monkeypatch.setattr(reading, "ROWS_AT_ONCE", 1)


@pytest.fixture
def after_first_chunk(monkeypatch):
    def arrange(action):
        store_chunk, waiting = reading.store_chunk, [action]

        def store_then_act(*arguments, **options):
            store_chunk(*arguments, **options)
            if waiting:
                waiting.pop()()

        monkeypatch.setattr(reading, "store_chunk", store_then_act)

    return arrange


def test_an_undisturbed_import_visits_an_account_once(line):
    load(calls(seconds=1))
    visits = []
    for count in (2, 6):
        with CaptureQueriesContext(connection) as queries:
            load(calls(seconds=count, count=count))
        visits.append(sum('FROM "customers_account"' in query["sql"] for query in queries))
    assert visits[0] == visits[1] > 0


def test_calls_stored_after_a_whole_run_are_on_the_next_bill(line, after_first_chunk):
    after_first_chunk(lambda: bill(line.account, FEB))
    load(calls(seconds=600, count=3))
    assert line.account.invoices.get().usage == TEN_MINUTES_CENTS
    assert bill(line.account, MAR).usage == 2 * TEN_MINUTES_CENTS


def test_so_are_those_after_a_run_that_began_before_the_import(line, after_first_chunk):
    with clock.pretend(FEB):
        run = start_run(actor=ACTOR, bill_date=FEB)
        after_first_chunk(lambda: work_on(run, [line.account_id]))
        load(calls(seconds=600, count=3))
    assert line.account.invoices.get().usage == TEN_MINUTES_CENTS
    assert bill(line.account, MAR).usage == 2 * TEN_MINUTES_CENTS


def test_an_order_that_is_swept_up_in_mid_import_reaches_the_later_calls(line, after_first_chunk):
    def subscribe():
        add_feature(line, date(2026, 1, 5), "call-return")
        tasks.follow_changes()

    after_first_chunk(subscribe)
    load(calls("*69", count=3))
    assert bill(line.account, FEB).usage == 0
