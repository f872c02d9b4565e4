"""What a customer cannot put on an order without staff."""

import pytest

from common.errors import NotPermitted
from orders.workflow.changing import change_type
from orders.workflow.drafting import add_item, start_order, update_draft
from orders.workflow.offers import Offers
from tests.builders import ACTOR
from tests.support.arrears import CUSTOMER, billed_account, day, on


@pytest.fixture
def order(db):
    account = billed_account("hardy-wv", customer_class="residence")
    with on(2, 1):
        yield start_order(actor=CUSTOMER, account=account, kind="change", effective_on=day(2, 1))


def test_only_staff_certify(order):
    line = order.account.services.get(kind="line")
    theirs = {"actor": CUSTOMER, "order": order, "certificate": "I say so"}
    with pytest.raises(NotPermitted, match="Lifeline"):
        add_item(item_code="lifeline", on=line, **theirs)
    with pytest.raises(NotPermitted, match="Tel-Assistance"):
        change_type(item_code="line-tel-assistance", service=line, **theirs)
    for actor, is_offered in ((CUSTOMER, False), (ACTOR, True)):
        offers = Offers(actor, order)
        features = offers.on(offers.edition.item(line.item_code), line.location)
        assert ("lifeline" in [offer.item.code for offer in features]) is is_offered


def test_a_service_date_is_within_a_year(order):
    update_draft(actor=CUSTOMER, order=order, effective_on=day(2, 1, 2027))
    with pytest.raises(NotPermitted, match="more than a year ahead"):
        update_draft(actor=CUSTOMER, order=order, effective_on=day(2, 1, 2028))
