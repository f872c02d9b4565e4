import io
import threading
from datetime import date

import pytest
from django.core.management import CommandError, call_command
from django.db import connection

from billing.auditing import audit
from billing.corrections.credits import issue_credit
from billing.corrections.voids import void_invoice
from billing.corrections.writeoffs import write_off
from billing.deposits.receiving import receive_deposit
from billing.payments.models import Payment
from billing.payments.receiving import match_payment, move_payment
from billing.payments.refunding import refund_credit
from billing.payments.returning import return_payment
from billing.runs.running import run_here
from common import clock
from common.database import is_postgresql, rehearsal
from common.snapshots import snapshot
from orders.customers.models import Account
from tests.builders import ACTOR, add_line, bill, change_rate, make_account, pay
from tests.support.calls import calls, draw_exchanges, load
from tests.support.paying import FEB, JAN, MAR, add_sales_tax, billed_account, upload

TODAY = date(2026, 3, 10)


@pytest.fixture
def account(db):
    """Three bills, and one of every other document."""
    with clock.pretend(JAN):
        draw_exchanges()
        account, first = billed_account()
        receive_deposit(actor=ACTOR, account=account, cents=5000, received_on=JAN)
        pay(account, JAN, 20000)
        refund_credit(actor=ACTOR, account=account, cents=5000)
        upload("date,amount,payer,check\n1/1/2026,25.00,Nobody,1\n")
    with clock.pretend(FEB):
        load(calls(seconds=600, count=2))
        issue_credit(actor=ACTOR, invoice=first, cents=500, reason="Static")
        void_invoice(actor=ACTOR, invoice=bill(account, FEB), reason="Wrong address")
    bill(account, FEB), bill(account, MAR)
    with clock.pretend(TODAY):
        write_off(actor=ACTOR, account=account, cents=100, reason="Too small to chase")
        yield account


def found(*, pending=False, **options):
    return [str(each) for each in audit.audit_books(**options) if each.is_pending == pending]


def tamper(sql):
    """Go round the triggers, as only a database's owner could. The test's rollback mends it."""
    table = sql.removeprefix("DELETE FROM ").removeprefix("UPDATE ").split()[0]
    with connection.cursor() as cursor:
        if is_postgresql():
            cursor.execute("SET CONSTRAINTS ALL IMMEDIATE")
        for name in (f"{table}_no_update", f"{table}_no_delete"):
            cursor.execute(f"DROP TRIGGER IF EXISTS {name}" + f" ON {table}" * is_postgresql())
        cursor.execute(sql)
        assert cursor.rowcount


PLANTED = {
    "UPDATE inventory_service SET starts_on = '2026-01-11'": "Jan 1, 2026: $9.67 too much",
    "UPDATE inventory_service SET starts_on = '2025-12-01'": "no bill looks further back",
    "UPDATE inventory_service SET ends_on = '2026-03-15'": "$16.12 too much",
    "UPDATE charges_onetimecharge SET cancelled_on = '2026-03-02' WHERE cents = 3500": "$33.61 too",
    "UPDATE usage_call SET billable_seconds = 60": "billable time of 2 of its calls",
    "DELETE FROM usage_call": "should have 2 rated calls, but 0 are stored",
    "UPDATE invoices_invoiceline SET cents = 3226 WHERE cents = 3225": "its lines come to $32.26",
    "UPDATE invoices_invoiceline SET basket = 'toll' WHERE cents = 3500": "Long-distance revenue",
    "UPDATE invoices_invoice SET previous_balance = previous_balance + 1, "
    "amount_due = amount_due + 1 WHERE bill_date = '2026-03-01'": "but the bill before left",
    "UPDATE invoices_invoice SET sequence = 9 WHERE sequence = 2": "has no bill numbered 2.",
    "UPDATE invoices_creditnote SET cents = 501": "is for $5.01, but its lines come to $5.00",
    "UPDATE invoices_creditline SET cents = cents + 9000": "of it is credited",
    "UPDATE invoices_creditline SET cents = cents + 1": "[receivables]",
    "UPDATE ledger_entry SET cents = 20001 WHERE cents = 20000": "the ledger has -$155.01",
    "UPDATE ledger_entry SET cents = cents + 1 WHERE kind = 'void'": "does not mirror",
    "UPDATE ledger_entry SET debit = 'pocket' WHERE kind = 'deposit'": "cannot balance",
    "UPDATE ledger_entry SET posted_on = '2025-12-31' WHERE kind = 'refund'": "not Dec 31, 2025",
    "UPDATE ledger_entry SET source = 'gift:1' WHERE kind = 'write_off'": "no document of this",
    "DELETE FROM ledger_entry WHERE kind = 'refund'": "should leave a credit of $50.00 in “Cash”",
    "UPDATE payments_payment SET state = 'returned' WHERE cents = 20000": "should leave nothing",
    "UPDATE payments_payment SET cents = 2400 WHERE cents = 2500": "unmatched queue has $24.00",
    "UPDATE deposits_deposit SET cents = 4000": "a credit of $40.00 in “Customer deposits”",
    "UPDATE corrections_writeoff SET recovered_cents = 40": "a debit of $0.60 in “Bad debt”",
}


def test_sound_books_pass_and_each_planted_fault_is_named(account):
    assert list(audit.audit_books()) == []
    Account.objects.update(recheck_from=None)
    for sql, words in PLANTED.items():
        with rehearsal():
            tamper(sql)
            assert words in "\n".join(found()), sql


def test_the_command_exits_1_on_a_fault(account):
    out = io.StringIO()
    call_command("audit_books", stdout=out)
    assert out.getvalue() == "The books agree. Accounts: 1. Faults: 0. Pending: 0.\n"
    tamper("UPDATE deposits_deposit SET cents = 4000")
    with pytest.raises(CommandError, match="Faults: 1") as stopped:
        call_command("audit_books", "--account", account.number, stdout=out)
    assert stopped.value.returncode == 1
    assert f"FAULT [ledger] account {account.number}: Deposit DP-" in out.getvalue()
    with pytest.raises(CommandError, match="There is no account 404"):
        call_command("audit_books", "--account", "404")


@pytest.mark.parametrize(
    "change",
    [
        lambda account: load(calls(seconds=900, at="2026-01-20 10:00:00")),
        lambda account: add_line(account, date(2026, 1, 17), "3045550102"),
        lambda account: change_rate(account.tariff, "line-flat", "30.00", FEB),
        lambda account: add_sales_tax(account.tariff),
        lambda account: void_invoice(actor=ACTOR, invoice=account.invoices.first(), reason="Test"),
    ],
    ids=["late file", "backdated order", "filing", "tax", "void"],
)
def test_a_recorded_change_is_pending_until_the_next_bill(account, change):
    change(account)
    assert found(pending=True) and not found()
    bill(account, date(2026, 4, 1))
    assert list(audit.audit_books()) == []


def test_a_change_that_no_bill_would_pick_up_is_a_fault(account):
    load(calls(seconds=900, at="2026-01-20 10:00:00"))
    Account.objects.update(recheck_from=FEB)
    (fault,) = found()
    assert "period of Jan 1, 2026" in fault and "too little" in fault


def test_a_missed_run_is_a_fault_from_the_day_after(account):
    assert found(today=date(2026, 4, 1)) == []
    (fault,) = found(today=date(2026, 4, 2))
    assert "no bill of Apr 1, 2026, for $32.25. That day's bills were never run." in fault


def test_voiding_an_earlier_bill_does_not_move_a_later_one(account):
    for invoice in list(account.invoices.standing())[:2]:
        void_invoice(actor=ACTOR, invoice=invoice, reason="Test")
    assert not found()
    assert run_here(actor=ACTOR, bill_date=MAR).accounts.get().invoice.posted_on == TODAY
    assert list(audit.audit_books()) == []


def test_a_held_account_is_a_fault(account):
    april = date(2026, 4, 1)
    change_rate(account.tariff, "line-flat", None, april)
    with clock.pretend(april):
        run_here(actor=ACTOR, bill_date=april)
        (fault,) = found()
    assert "no bill of Apr 1, 2026. The run held it:" in fault


def test_calls_from_a_number_with_no_service_are_a_fault_until_it_is_ordered(account):
    load(calls(caller="3045550109", count=3))
    (fault,) = found()
    assert "(304) 555-0109 had no service, but has 3 calls" in fault
    assert not found(today=date(2026, 1, 9))
    add_line(account, JAN, "3045550109")
    assert not found()


def test_payments_that_changed_hands_agree_across_batches(account, monkeypatch):
    monkeypatch.setattr(audit, "BATCH_SIZE", 1)
    other, stray = make_account(), Payment.objects.get(state="unmatched")
    match_payment(actor=ACTOR, payment=stray, account=account)
    move_payment(actor=ACTOR, payment=stray, account=other, reason="Misread")
    assert not found()
    return_payment(actor=ACTOR, payment=stray, reason="Insufficient funds")
    steps = []
    assert not found(progress=lambda *step: steps.append(step))
    assert steps == [(1, 2), (2, 2)]


def test_a_snapshot_neither_sees_nor_holds_up_a_writer(transactional_db):
    account = make_account()

    def write():
        pay(account, JAN, 100)
        connection.close()

    with snapshot():
        assert Payment.objects.count() == 0
        writer = threading.Thread(target=write)
        writer.start()
        writer.join(30)
        assert not writer.is_alive()
        assert Payment.objects.count() == 0
    assert Payment.objects.count() == 1
