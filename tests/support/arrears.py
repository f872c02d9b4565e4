"""Accounts that do not pay, for the tests of late charges, disputes and collections."""

from datetime import date

from billing.collections.cases import open_cases, review_cases
from billing.collections.enforcing import approve_suspension
from billing.collections.notices import issue_notice
from billing.collections.standing import Standing
from common import clock
from common.actors import Actor, Permission
from tests.builders import ACTOR, add_line, bill, make_account

SUPERVISOR = Actor("A supervisor", 1, frozenset(Permission))
REP = Actor("A rep", 2, frozenset({Permission.TAKE_ORDERS, Permission.POST_PAYMENTS}))
CUSTOMER = Actor("The customer", 3)


def day(month, number, year=2026):
    return date(year, month, number)


def on(month, number, year=2026):
    return clock.pretend(day(month, number, year))


def billed_account(tariff="citynet-wv", number="3045550101", features=(), **fields):
    """One line from January's bill day, billed. Citynet West Virginia: $125.25, then $32.25."""
    first, item = (15, "line-basic") if tariff == "hardy-wv" else (1, "line-flat")
    with on(1, first):
        account = make_account(tariff, **fields)
        add_line(account, day(1, first), number, item, features)
    bill(account, day(1, first))
    return account


def daily_job(account, month, number):
    """Returns the account's latest case."""
    with on(month, number):
        review_cases(actor=ACTOR)
        open_cases(actor=ACTOR)
    return account.collection_cases.first()


def noticed_case(account):
    """For Citynet: mailed on Monday February 16, so the customer has through March 1."""
    case = daily_job(account, 2, 5)
    with on(2, 16):
        issue_notice(actor=ACTOR, case=case, method="mail")
    return case


def suspend(case, actor=SUPERVISOR):
    case.refresh_from_db()
    return approve_suspension(actor=actor, case=case, shown_cents=Standing(case).noticed_cents)
