import pytest

from common.errors import Refusal
from orders.workflow.changing import move_service
from orders.workflow.drafting import add_item
from orders.workflow.offers import Offers
from tests.builders import ACTOR, complete, draft, make_account
from tests.people import client_for, make_staff
from tests.support.ordering import day


@pytest.fixture
def carrier(db):
    return make_account("citynet-wv-access")


def add(order, code, **fields):
    location = order.account.locations.get()
    return add_item(actor=ACTOR, order=order, item_code=code, location=location, **fields)


def test_an_ordinary_order_cannot_add_or_move_access_service(carrier):
    by_asr = draft(carrier, day(1, 1), source="carrier")
    with pytest.raises(Refusal, match="both of its ends"):
        add(by_asr, "ds1")
    add(by_asr, "ds1", miles=0)
    circuit = complete(by_asr).opened_services.get(item_code="ds1")
    order = draft(carrier, day(2, 1))
    assert not Offers(ACTOR, order).at(circuit.location, "circuit", "service")
    for attempt in (
        lambda: add(order, "ds1", miles=4),
        lambda: add(order, "switched-access"),
        lambda: add(order, "mux-ds1-voice", on=circuit),
        lambda: move_service(actor=ACTOR, order=order, service=circuit),
    ):
        with pytest.raises(Refusal, match="ASR"):
            attempt()


def test_new_order_sends_the_rep_to_the_asr(carrier, account):
    rep = client_for(make_staff("rep"))
    page = rep.get(f"/desk/orders/new/{carrier.pk}/")
    assert f"/desk/carriers/account/{carrier.pk}/asr/" in page.text
    assert [kind for kind, _ in page.context["form"].fields["kind"].choices] == ["record"]
    assert "Enter an ASR" not in rep.get(f"/desk/orders/new/{account.pk}/").text
