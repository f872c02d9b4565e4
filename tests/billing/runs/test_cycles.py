from datetime import UTC, date, datetime
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from billing.invoices.models import Invoice
from billing.runs import reviewing
from billing.runs.cycles import change_cycle_settings, default_bill_date, start_due_run
from billing.runs.models import BillRun
from billing.runs.readiness import cautions
from billing.runs.running import run_here, work_on
from billing.usage.models import Batch
from common import clock
from tariffs.models import Company
from tests.builders import ACTOR, add_line, bill, change_rate, make_account, pay
from tests.support.bills import make_calls

JAN, FEB, MAR, APR = (date(2026, month, 1) for month in (1, 2, 3, 4))


@pytest.fixture(autouse=True)
def account(db):
    with clock.pretend(JAN):
        yield add_line(make_account(), JAN).account


def beat(moment, finish=True):
    """One turn of beat. Returns the bill date that it started."""
    with clock.pretend(moment):
        run = start_due_run()
        if run and finish:
            work_on(run, list(run.accounts.values_list("account_id", flat=True)))
    return run and run.bill_date


def test_beat_bills_nothing_from_before_the_operator_began():
    assert beat(MAR) is None
    assert beat(date(2026, 3, 31)) is None
    assert beat(datetime(2026, 4, 1, 9, 59, tzinfo=UTC)) is None, "it is 5:59 in New York"
    assert [beat(APR), beat(APR)] == [APR, None]
    assert not Invoice.objects.released().exists()


def test_an_old_date_run_by_hand_does_not_bring_on_the_months_after_it():
    with clock.pretend(date(2026, 3, 10)):
        run_here(actor=ACTOR, bill_date=JAN)
    assert beat(date(2026, 3, 11)) is None


def test_missed_runs_are_caught_up_in_order_and_released_by_setting(account):
    make_account("hardy-wv")
    change_cycle_settings(actor=ACTOR, release_automatically=True)
    pay(account, JAN, bill(account, JAN).amount_due)
    started = [beat(date(2026, 3, 2)) for _ in range(5)]
    assert started == [date(2026, 1, 15), FEB, date(2026, 2, 15), MAR, None]
    assert [each.new_charges for each in Invoice.objects.released()] == [3225, 3225, 12525]


def test_a_run_waits_for_the_one_before_it_and_for_the_setting(account):
    bill(account, JAN)
    change_cycle_settings(actor=ACTOR, start_automatically=False)
    assert beat(MAR) is None
    change_cycle_settings(actor=ACTOR, start_automatically=True)
    assert [beat(MAR, finish=False), beat(MAR)] == [FEB, None]


def test_a_run_made_early_takes_up_newer_accounts_on_its_day():
    run_here(actor=ACTOR, bill_date=FEB)
    newer = add_line(make_account(), date(2026, 1, 20), "3045550102").account
    assert [beat(FEB), beat(FEB)] == [FEB, None]
    assert newer.invoices.get().bill_date == FEB


def test_the_default_date_is_the_oldest_owed_or_else_the_next(account):
    assert default_bill_date() == JAN
    bill(account, JAN)
    assert default_bill_date() == FEB
    with clock.pretend(APR):
        assert default_bill_date() == FEB


def test_cautions_name_what_is_missing():
    make_calls(2, "3045550199")
    found = dict(cautions(FEB))
    assert set(found) == {"surcharges", "calls", "company", "date"}
    assert found["calls"].startswith("2 calls are held")
    Company.objects.update(address="A", remittance_address="B", support_phone="304-555-0100")
    assert dict(cautions(JAN))["company"].endswith(
        "have no toll-free number for questions and disputes."
    )
    Company.objects.update(support_phone="1 (800) 555-0100")
    assert "company" not in dict(cautions(JAN))


def test_a_call_file_that_is_still_importing_is_a_caution():
    Batch.objects.create(name="done.csv", state=Batch.State.DONE)
    assert "imports" not in dict(cautions(JAN))
    Batch.objects.create(name="Master.csv", state=Batch.State.IMPORTING)
    assert dict(cautions(JAN))["imports"].startswith("Master.csv is still importing")


def test_the_review_sets_totals_against_last_month_and_finds_swings(account):
    steady = add_line(make_account(), JAN, "3045550102").account
    for each in (account, steady):
        pay(each, JAN, bill(each, JAN).amount_due)
    bill(steady, FEB)
    add_line(account, MAR, "3045550103")
    with clock.pretend(MAR):
        runs = [run_here(actor=ACTOR, bill_date=MAR, preview=each) for each in (True, False)]
    for run in runs:
        total = reviewing.totals_against_last_month(run)[-1]
        assert (total.before, total.now) == (2 * 3225, 3 * 3225 + 3500 + 3300)
        assert [row.account for row in reviewing.swings(run)] == [account]


def run_bills(*arguments):
    output = StringIO()
    call_command("run_bills", *arguments, stdout=output, stderr=StringIO())
    return output.getvalue()


def test_the_command_previews_runs_and_catches_up():
    assert "1 billed, 0 held, $125.25" in run_bills("2026-01-01", "--preview")
    assert not Invoice.objects.exists()
    assert "1 awaiting release" in run_bills("2026-01-01")
    with clock.pretend(MAR):
        run_bills("--release")
        assert "No run is due" in run_bills()
    assert [each.bill_date for each in Invoice.objects.released()] == [MAR, FEB]


def test_the_command_fails_on_bad_dates_and_held_accounts(account):
    with pytest.raises(CommandError, match="not a date"):
        run_bills("January")
    with pytest.raises(CommandError, match="No account has its bill day"):
        run_bills("2026-01-02")
    change_rate(account.tariff, "line-flat", None, JAN)
    with pytest.raises(CommandError, match="Held or not sent: 1"):
        run_bills("2026-01-01")
    assert "no price" in BillRun.objects.get().accounts.get().reason
