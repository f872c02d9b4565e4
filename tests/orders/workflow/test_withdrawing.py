"""Withdrawing a completed order before its date. Today is January 1 unless a test says not."""

import pytest

from common import clock
from common.actors import Actor
from common.errors import NotPermitted, Refusal
from common.models import Mail
from orders.workflow import changing
from orders.workflow.drafting import add_item, remove_service
from orders.workflow.footprints import read_rows
from orders.workflow.states import see_through
from orders.workflow.withdrawing import withdraw_order
from tariffs.models import ReferenceRate
from tests.builders import ACTOR, add_feature, add_line, bill, draft, make_account, make_location
from tests.people import client_for, make_staff
from tests.support.ordering import charged, day, held

LIFTED = {"override_reason": "No notice"}


@pytest.fixture(autouse=True)
def _prime(db):
    ReferenceRate.objects.update_or_create(kind="prime", effective_on=day(1, 1), percent=7)


def ahead(action, account, when, fields=LIFTED, **arguments):
    order = draft(account, when, **{"kind": "change", **fields})
    action(actor=ACTOR, order=order, **arguments)
    return see_through(actor=ACTOR, order=order, authorised_by="The customer", paid_up=True)


def withdraw(order):
    return withdraw_order(actor=ACTOR, order=order, reason="Changed their mind")


def new_line(account, when, number="3045550102"):
    where = {"location": account.locations.first(), "number": number}
    return ahead(add_item, account, when, item_code="line-flat", **where)


def test_the_next_bill_makes_good_a_withdrawn_disconnect(account):
    line = add_line(account, day(1, 1))
    bill(account, day(1, 1))
    order = ahead(remove_service, account, day(2, 15), service=line)
    assert charged(order) and bill(account, day(2, 1)).recurring == 1613
    with clock.pretend(day(2, 10)):
        assert withdraw(order).state == "cancelled"
    march = bill(account, day(3, 1))
    assert (march.recurring, march.one_time) == (3225 - 1613 + 3225, 0)
    assert line.assignments.get().ends_on is None
    assert Mail.objects.filter(subject=f"Order {order.number} was canceled").exists()


@pytest.mark.parametrize(
    "work", ["remove", "type", "move", "number", "suspend", "feature", "transfer", "term"]
)
def test_everything_goes_back_to_how_it_was(account, line, work):
    taker, fields = make_account(), LIFTED
    action, arguments = {
        "remove": (remove_service, {}),
        "type": (changing.change_type, {"item_code": "line-message"}),
        "move": (changing.move_service, {"to": make_location(account, street="2 Elm Street")}),
        "number": (changing.change_number, {"number": "3045550177"}),
        "suspend": (changing.suspend_service, {}),
        "feature": (add_item, {"item_code": "caller-id"}),
        "transfer": (changing.transfer_service, {"to": taker.locations.get()}),
        "term": (changing.sign_term, {}),
    }[work]
    fields = fields | {
        "transfer": {"kind": "transfer", "to_account": taker},
        "term": {"term_months": 12},
    }.get(work, {})
    arguments["on" if action is add_item else "service"] = line
    before = read_rows(line.opened_by)
    for _ in range(2):
        order = ahead(action, account, day(3, 1), fields, **arguments)
        assert read_rows(order) != before
        withdraw(order)
        assert read_rows(order) == before


def test_a_withdrawn_installation_is_credited_and_leaves_no_history(account):
    withdraw(new_line(account, day(2, 1)))
    assert not account.services.not_ended_before(day(1, 1)).exists()
    assert charged(new_line(account, day(2, 1))) == [3500, 3300, 2500]
    assert bill(account, day(2, 1)).new_charges == 3225 + 3500 + 3300 + 2500


def test_a_change_that_the_disconnect_undid_comes_back(account, line):
    change = ahead(changing.change_type, account, day(4, 1), service=line, item_code="line-message")
    leaving = ahead(remove_service, account, day(3, 1), service=line)
    with pytest.raises(Refusal, match=f"{leaving} has since changed"):
        withdraw(change)
    withdraw(leaving)
    assert held(account, day(4, 1)) == ["call-waiting", "line-message"]
    assert charged(change) == [3500]
    withdraw(change)
    assert held(account, day(4, 1)) == ["call-waiting", "line-flat"]


def test_work_on_another_line_is_no_obstacle_and_the_listing_follows(account, line):
    other = add_line(account, day(1, 1), "3045550102")
    first = ahead(remove_service, account, day(3, 1), service=line)
    add_feature(other, day(1, 1))
    ahead(remove_service, account, day(4, 1), service=other)
    withdraw(first)
    codes = account.services.on(day(5, 1)).values_list("item_code", flat=True)
    assert sorted(codes) == ["call-waiting", "line-flat", "listing-primary"]


def test_what_stands_in_the_way_is_named(account, line):
    adding = new_line(account, day(2, 1))
    waiting = draft(account, day(3, 1))
    add_item(actor=ACTOR, order=waiting, item_code="caller-id", on=adding.lines.get().result)
    with pytest.raises(Refusal, match=f"{waiting} is for a service"):
        withdraw(adding)
    leaving = ahead(remove_service, account, day(3, 1), service=line)
    with pytest.raises(NotPermitted):
        withdraw_order(actor=Actor("A customer"), order=leaving, reason="Oops")
    with clock.pretend(day(3, 1)), pytest.raises(Refusal, match="took effect on Mar 1"):
        withdraw(leaving)
    new_line(make_account(), day(3, 2), line.number)
    with pytest.raises(Refusal, match="goes to another service on Mar 2"):
        withdraw(leaving)
    assert line.assignments.get().ends_on == day(3, 1)


def test_a_rep_withdraws_from_the_orders_page(account, line):
    order = ahead(remove_service, account, day(3, 1), service=line)
    rep, page = client_for(make_staff("rep")), f"/desk/orders/{order.pk}/"
    assert f"{page}withdraw/" in rep.get(page).text
    after = rep.post(f"{page}withdraw/", {"reason": "Staying"}, follow=True).text
    assert "canceled: Staying" in after and f"{page}withdraw/" not in after
