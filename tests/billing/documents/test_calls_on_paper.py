import pytest

from billing.documents.sending import prints_calls
from orders.customers.editing import change_details
from tests.builders import ACTOR, bill
from tests.support.arrears import billed_account, day, on


@pytest.mark.parametrize("notice_address", ["", "9 Court Street\nBridgeport, WV 26330"])
def test_calls_go_to_a_new_billing_address_only_after_30_days(db, notice_address):
    account = billed_account("hardy-wv", delivery="paper", notice_address=notice_address)
    with on(1, 20):
        change_details(actor=ACTOR, account=account, billing_address="2 Other Street\nElkins, WV")
        assert prints_calls(account.invoices.get())
    for month, lists_calls in ((2, False), (3, True)):
        with on(month, 15):
            assert prints_calls(bill(account, day(month, 15))) is lists_calls
