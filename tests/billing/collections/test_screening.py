"""A bill judges only some days of some accounts. That must equal judging everything."""

import os
from datetime import timedelta
from random import Random

import pytest

from billing.collections.disputed import load_disputes
from billing.collections.disputes import open_dispute, resolve_dispute
from billing.collections.lateness import Lateness
from billing.ledger.balances import balance
from billing.payments.receiving import record_payment
from billing.payments.returning import return_payment
from billing.receivables.loading import load_histories
from common import clock
from common.periods import add_months
from tests.builders import ACTOR, bill
from tests.support.arrears import billed_account, day

ACCOUNTS = 30 if os.environ.get("HYPOTHESIS_PROFILE") == "thorough" else 5


def do_something(account, random):
    today, owed, roll = clock.today(), balance(account.pk), random.random()
    if roll < 0.7 and owed > 0:
        received_on = today - timedelta(days=random.choice([0, 0, 0, 20, 130]))
        cents = random.choice([owed, owed, owed // 2 + 1])
        record_payment(actor=ACTOR, account=account, cents=cents, received_on=received_on)
    elif roll < 0.8 and (payments := list(account.payments.filter(state="posted"))):
        return_payment(actor=ACTOR, payment=random.choice(payments), reason="No", returned_on=today)
    elif roll > 0.85 and (dispute := account.disputes.filter(state="open").first()):
        resolve_dispute(
            actor=ACTOR, dispute=dispute, credit_cents=random.choice([0, 400]), answer="So"
        )
    elif roll > 0.85:
        open_dispute(actor=ACTOR, invoice=account.invoices.first(), cents=900, reason="Wrong")


@pytest.mark.parametrize(
    ("tariff", "bill_day", "features"),
    [("citynet-wv", 1, []), ("hardy-wv", 15, ["ld-smart-saver"])],
)
def test_late_charges_match_a_judgment_of_the_whole_history(db, tariff, bill_day, features):
    random, first = Random(6), day(1, bill_day)
    accounts = [billed_account(tariff, f"30455501{n:02}", features) for n in range(ACCOUNTS)]
    for month in range(8):
        for account in accounts:
            with clock.pretend(add_months(first, month) + timedelta(days=random.randint(1, 27))):
                do_something(account, random)
        last = add_months(first, month + 1)
        bill(accounts[0], last)
    for account in accounts:
        whole = Lateness(
            catalogue=account.catalogue(),
            bill_day=bill_day,
            history=load_histories([account.pk], since=day(1, 1, 2025), as_of=last)[account.pk],
            disputes=load_disputes([account.pk], only_open=False)[account.pk],
            with_agency=[],
            since=first,
            until=last,
        )
        billed = sum(invoice.late_charges for invoice in account.invoices.all())
        assert billed == sum(charge.cents for charge in whole.charges()), account
    assert any(invoice.late_charges for each in accounts for invoice in each.invoices.all())
