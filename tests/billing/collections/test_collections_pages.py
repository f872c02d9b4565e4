import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from billing.collections.disputes import open_dispute
from billing.deposits.receiving import receive_deposit
from orders.workflow.drafting import add_item
from tests.builders import ACTOR, bill, draft, make_account
from tests.people import client_for, make_staff
from tests.support.arrears import billed_account, daily_job, day, on

LISTS = ("", "disputes/", "deposits/", "late-charges/")


@pytest.fixture
def supervisor(db):
    return client_for(make_staff("supervisor"))


def fall_behind(number):
    account = billed_account(number=number)
    with on(1, 2):
        receive_deposit(actor=ACTOR, account=account, cents=100, received_on=day(1, 2))
        open_dispute(actor=ACTOR, invoice=account.invoices.get(), cents=100, reason="Wrong")
    bill(account, day(3, 1))
    daily_job(account, 3, 1)
    return account


def test_lists_take_a_fixed_number_of_queries(supervisor):
    supervisor.get("/desk/collections/")
    counts = []
    for number in ("3045550101", "3045550102"):
        account = fall_behind(number)
        with CaptureQueriesContext(connection) as queries:
            for name in LISTS:
                page = supervisor.get(f"/desk/collections/{name}")
                assert f"/{account.pk}/" in page.text
        counts.append(len(queries))
    assert counts[0] == counts[1]
    assert (
        "Charged,1.86"
        in supervisor.get("/desk/collections/late-charges/?export=csv").getvalue().decode()
    )


def test_a_deposit_is_suggested_required_and_received_on_an_order(supervisor):
    with on(1, 1):
        account = make_account()
        order = draft(account, day(1, 1), kind="new")
        location = account.locations.get()
        add_item(
            actor=ACTOR, order=order, item_code="line-flat", location=location, number="3045550101"
        )
        url = f"/desk/collections/orders/{order.pk}/deposit/"
        assert 'value="32.25"' in supervisor.get(url).text
        supervisor.post(url, {"deposit_cents": "50"})
        receipt = {"cents": "60", "received_on": "2026-01-01", "method": "cash"}
        assert "needs only $50.00" in supervisor.post(f"{url}receive/", receipt).text
        supervisor.post(f"{url}receive/", receipt | {"cents": "50"})
    order.refresh_from_db()
    assert (order.deposit_received_cents, order.security_owed_cents) == (5000, 0)
