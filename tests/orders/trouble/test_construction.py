import pytest

from billing.quotes import quote_order
from common import clock
from common.errors import Refusal
from orders.construction.estimates import accept_estimate, make_estimate, record_cost
from orders.workflow.models import Order
from orders.workflow.states import cancel_order
from tests.builders import ACTOR, complete, make_account
from tests.support.ordering import day
from tests.support.trouble import leave, order_to_build, standing

pytestmark = pytest.mark.django_db


def test_the_order_waits_for_acceptance_of_the_latest_revision():
    order = order_to_build(make_account(), day(2, 1), cost_cents=90_000)
    make_estimate(actor=ACTOR, order=order, description="Longer route", cost_cents=120_000)
    with pytest.raises(Refusal, match="accept the construction estimate"):
        complete(order)
    with pytest.raises(Refusal, match="has been revised"):
        accept_estimate(actor=ACTOR, order=order, accepted_by="Ann", revision=1)
    accept_estimate(actor=ACTOR, order=order, accepted_by="Ann", revision=2)
    with clock.pretend(day(2, 1)):
        assert 120_000 in [line.cents for line in quote_order(actor=ACTOR, order=order).one_time]
    complete(order)
    assert standing(order.account, "construction:") == [120_000]


@pytest.mark.parametrize(("basis", "cents"), [("estimate", 110_000), ("firm", 90_000)])
def test_the_final_cost(basis, cents):
    order = complete(order_to_build(make_account(), day(2, 1), cost_cents=90_000, basis=basis))
    record_cost(actor=ACTOR, order=order, spent_cents=110_000)
    assert standing(order.account, "construction:") == [cents]


def test_hardy_gives_1000_feet_takes_the_rest_first_and_never_bills_more():
    account = make_account("hardy-wv")
    order = order_to_build(account, day(2, 1), "line-basic", cost_cents=480_000, feet=1600)
    with pytest.raises(Refusal, match=r"\$1,800.00"):  # 4,800 × 600 / 1,600
        complete(order)
    Order.objects.filter(pk=order.pk).update(advance_received_cents=180_000)
    complete(order)
    record_cost(actor=ACTOR, order=order, spent_cents=400_000)
    assert standing(account, "construction:") == [150_000]
    record_cost(actor=ACTOR, order=order, spent_cents=900_000)
    assert standing(account, "construction:") == [180_000]


def test_canceling_costs_what_was_spent_less_salvage():
    order = order_to_build(make_account(), day(2, 1), cost_cents=90_000)
    record_cost(actor=ACTOR, order=order, spent_cents=40_000, salvage_cents=15_000)
    assert standing(order.account, "construction:") == []
    cancel_order(actor=ACTOR, order=order, reason="Lease fell through")
    assert order.charges.values_list("cents", "section").get() == (25_000, "2.6.5")


def test_the_liability_falls_over_the_service_life():
    terms = {"cost_cents": 90_000, "liability_cents": 600_000, "life_months": 60}
    order = complete(order_to_build(make_account(), day(1, 1), **terms))
    line = order.opened_services.get(kind="line")
    leave(line, day(12, 31))
    assert standing(order.account, "termination:") == [600_000 * 48 // 60]
    leave(line, day(9, 30))
    assert standing(order.account, "termination:") == [600_000 * 51 // 60]
