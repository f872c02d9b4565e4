from decimal import Decimal

import pytest

from common import clock
from common.actors import Actor
from common.errors import NotPermitted, Refusal
from common.models import Mail
from orders.trouble.showing import ticket_context
from orders.trouble.tickets import add_note, correct_ticket, open_ticket, reopen_ticket
from orders.trouble.visits import withdraw_visit
from orders.workflow.drafting import add_item
from tests.builders import ACTOR, add_line, bill, change_rate, complete, draft, make_account
from tests.support.ordering import day
from tests.support.trouble import at, outage, report, restore, standing, visit

pytestmark = pytest.mark.django_db


def a_line(tariff="citynet-wv", **fields):
    item = "line-basic" if tariff == "hardy-wv" else "line-flat"
    return add_line(make_account(tariff), day(1, 1), item=item, **fields)


def charged(line):
    return standing(line.account, "ticket:")


def test_the_credit_covers_features_and_real_hours_across_a_clock_change():
    line = a_line(features=["call-waiting"])
    ticket = report(line, at(3, 7, 12))
    restore(ticket, 23)
    assert ticket.restored_at == at(3, 8, 12)
    assert charged(line) == [-119]  # 37.25 × 23 / 720
    assert "-$1.19" in Mail.objects.get(subject__endswith="was closed").text


def test_each_hour_is_credited_at_the_rate_then_in_force():
    line = a_line()
    with clock.pretend(day(1, 2)):
        change_rate(line.account.tariff, "line-flat", Decimal(72), day(4, 10))
    outage(line, at(4, 9), 48)
    assert charged(line) == [-348]  # 32.25 × 24 / 720 + 72 × 24 / 720 = 3.475


def test_overlapping_tickets_are_one_outage():
    line = a_line("hardy-wv")
    outage(line, at(2, 2), 20)
    assert charged(line) == []
    second = outage(line, at(2, 2, 10), 26)
    assert charged(line) == [-110]  # 22 × 36 / 720
    assert second.findings[0].startswith("One outage with TT-")


def test_a_month_is_never_credited_more_than_it_cost():
    line = a_line()
    outage(line, at(5, 1), 400)
    outage(line, at(5, 18), 330)
    assert charged(line) == [-1792, 1792 - 3225]


@pytest.mark.parametrize(
    ("impact", "cause", "delay", "cents"),
    [("out", "outside", 0, []), ("impaired", "company", 0, []), ("out", "company", 1440, [-108])],
)
def test_only_the_companys_outage_is_credited(impact, cause, delay, cents):
    line = a_line()
    restore(report(line, at(2, 2), impact=impact), 48, cause, delay_minutes=delay)
    assert charged(line) == cents


def test_correcting_and_reopening_correct_the_next_bill():
    line = a_line()
    ticket = outage(line, at(1, 10), 72)

    def adjustments(month):
        lines = bill(line.account, day(month, 1)).lines.filter(total="adjustments")
        return sum(each.cents for each in lines)

    assert adjustments(2) == -323
    with clock.pretend(day(2, 5)):
        correct_ticket(actor=ACTOR, ticket=ticket, restored_at=at(1, 14), reason="A day longer")
    assert adjustments(3) == 323 - 430
    with clock.pretend(day(3, 5)):
        reopen_ticket(actor=ACTOR, ticket=ticket, reason="Never fixed")
    assert adjustments(4) == 430


@pytest.mark.parametrize(
    ("tariff", "cause", "minutes", "flags", "cents"),
    [
        ("citynet-wv", "customer", 91, {}, [11200 + 2 * 4500, 2 * 2000]),
        ("citynet-wv", "request", 60, {}, [11200]),
        ("citynet-wv", "not_found", 60, {}, []),
        ("citynet-oh", "customer", 75, {}, [10000, 5200 + 1625]),
        ("citynet-oh", "customer", 75, {"after_hours": True}, [10000, 8500 + 2125]),
        ("hardy-wv", "customer", 200, {}, [5700]),
        ("hardy-wv", "company", 121, {"after_hours": True}, [8500 + 4000]),
        ("hardy-wv", "customer", 121, {"after_hours": True, "emergency": True}, []),
    ],
)
def test_visit_charges(tariff, cause, minutes, flags, cents):
    line = a_line(tariff)
    ticket = report(line, at(2, 2, 8), impact="impaired")
    visit(ticket, at(2, 2, 19 if flags else 9), minutes, **flags)
    assert charged(line) == []
    restore(ticket, 20, cause)
    assert charged(line) == cents


def test_an_orders_visits_are_charged_on_completion_with_one_trip_fee():
    account = make_account("citynet-oh")
    order, here = draft(account, day(2, 3)), {"location": account.locations.get()}
    add_item(actor=ACTOR, order=order, item_code="line-flat", number="6145550101", **here)
    visit(order, at(2, 2, 9), 30, **here)
    assert standing(account, "visit:") == []
    complete(order)
    second = visit(order, at(2, 3, 9), 61, **here)
    assert standing(account, "visit:") == [10000, 5200, 5200 + 1625]
    withdraw_visit(actor=ACTOR, visit=second, reason="Wrong order")
    assert standing(account, "visit:") == [10000, 5200]


def test_impossible_times_are_refused():
    line = a_line()
    with pytest.raises(Refusal, match="not in service on Dec 31, 2025"):
        report(line, at(12, 31, year=2025))
    with pytest.raises(Refusal, match="in the future"):
        report(line, at(2, 2), reported_at=at(2, 3))
    ticket = report(line, at(2, 2))
    with pytest.raises(Refusal, match="delay is longer"):
        restore(ticket, 1, delay_minutes=61)
    with pytest.raises(Refusal, match="within the tariff's business hours"):
        visit(ticket, at(2, 2, 9), 30, after_hours=True)
    visit(ticket, at(2, 2, 9), 30)
    with pytest.raises(Refusal, match="already has a visit"):
        visit(ticket, at(2, 2, 9, 15), 30)


def test_what_a_customer_can_do_and_see():
    asked = {"actor": Actor("Customer"), "service": a_line(), "description": "Dead"}
    with clock.pretend(day(2, 2)):
        with pytest.raises(NotPermitted):
            open_ticket(**asked, reported_at=at(1, 5))
        ticket = open_ticket(**asked)
        with pytest.raises(Refusal, match="already working on this"):
            open_ticket(**asked)
        add_note(actor=ACTOR, ticket=ticket, text="Gate code 12", is_internal=True)
        add_note(actor=ACTOR, ticket=ticket, text="On our way")
        assert [note.text for note in ticket_context(ticket)["notes"]] == ["On our way"]
    assert not Mail.objects.filter(text__contains="Gate code").exists()
