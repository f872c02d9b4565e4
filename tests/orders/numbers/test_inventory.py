import io
import threading
from datetime import date

import pytest
from django.db import IntegrityError, connection, transaction

from common import clock
from common.actors import Actor
from common.database import is_postgresql
from common.errors import NotPermitted, Refusal
from orders.numbers.availability import free_numbers, free_runs, with_status
from orders.numbers.blocks import (
    add_block,
    end_ageing,
    import_blocks,
    remove_block,
    set_number_policy,
)
from orders.numbers.history import history_of
from orders.numbers.models import Assignment, Block, TelephoneNumber
from orders.numbers.porting import mark_ported_in, mark_ported_out
from orders.numbers.reserving import release_reservations, reserve_numbers
from orders.workflow.changing import change_number
from orders.workflow.drafting import add_item
from orders.workflow.states import cancel_order, submit_order
from tariffs.models import Exchange
from tests.builders import ACTOR, add_line, complete, disconnect, draft, make_account, make_location
from tests.support.numbering import move

JAN1, JAN31, FEB1, NUMBER = date(2026, 1, 1), date(2026, 1, 31), date(2026, 2, 1), "3045550101"


@pytest.fixture
def location(account):
    location = account.locations.get()
    add_block(actor=ACTOR, first="3045550100", last="3045550109", exchange=location.exchange)
    return location


@pytest.fixture
def other(db):
    return make_account(name="Another Made-up Shop")


def status(day, number=NUMBER):
    with clock.pretend(day):
        return with_status(TelephoneNumber.objects.all()).get(pk=number).status


def test_only_free_numbers_of_the_exchange_are_offered(account, location, other):
    add_line(account, JAN1)
    reserve_numbers(actor=ACTOR, account=other, numbers=["(304) 555-0105"])
    assert free_numbers(location, limit=3) == ["3045550100", "3045550102", "3045550103"]
    assert free_numbers(location, containing="-0109") == ["3045550109"]
    assert free_runs(location, 2) == ["3045550102", "3045550106", "3045550108"]
    assert free_runs(location, 5) == []
    assert free_numbers(make_location(account, exchange="Clarksburg")) == []
    assert free_numbers(location, toll_free=True) == []


def test_a_reservation_keeps_others_out_until_it_lapses(account, location, other):
    reserve_numbers(actor=ACTOR, account=other, numbers=[NUMBER])
    with pytest.raises(Refusal, match="reserved for another account"):
        add_line(account, date(2026, 1, 30), override_reason="Even so")
    with pytest.raises(Refusal, match="no reservation"):
        release_reservations(actor=ACTOR, account=account, numbers=[NUMBER])
    assert [status(date(2026, 1, 30)), status(JAN31)] == ["reserved", "free"]
    assert add_line(account, JAN31).number == NUMBER


def test_a_submitted_order_holds_its_number_until_it_is_cancelled(account, location):
    order = draft(account, date(2026, 9, 1))
    add_item(actor=ACTOR, order=order, item_code="line-flat", location=location, number=NUMBER)
    submit_order(actor=ACTOR, order=order, authorised_by="Pat")
    assert status(date(2026, 8, 1)) == "reserved"
    cancel_order(actor=ACTOR, order=order, reason="No longer wanted")
    assert status(JAN1) == "free"


def test_a_disconnected_number_ages_for_everyone_but_its_customer(account, location, other):
    disconnect(add_line(account, JAN1), JAN31)
    # Ninety days from January 31.
    assert [status(date(2026, 5, 1)), status(date(2026, 5, 2))] == ["ageing", "free"]
    with pytest.raises(Refusal, match="aging through May 1, 2026"):
        add_line(other, date(2026, 5, 1))
    assert add_line(make_account(customer=account.customer), FEB1).number == NUMBER


@pytest.mark.parametrize("way", ["order", "number", "setting"])
def test_a_supervisor_can_cut_ageing_short(account, location, other, way):
    disconnect(add_line(account, JAN1), JAN31)
    with clock.pretend(FEB1):
        with pytest.raises(NotPermitted):
            end_ageing(actor=Actor("rep"), number=NUMBER, reason="Asked")
        if way == "number":
            end_ageing(actor=ACTOR, number=NUMBER, reason="Asked")
        if way == "setting":
            set_number_policy(actor=ACTOR, ageing_days=0)
    add_line(other, FEB1, override_reason="Asked" * (way == "order"))
    assert status(FEB1) == "assigned"


def test_a_number_change_is_checked_and_ages_the_old_number(account, location, other):
    line = add_line(account, JAN1)
    reserve_numbers(actor=ACTOR, account=other, numbers=["3045550102"], until=FEB1)
    order = draft(account, FEB1, kind="number_change")
    change_number(actor=ACTOR, order=order, service=line, number="3045550102")
    with pytest.raises(Refusal, match="reserved"):
        complete(order)
    change_number(actor=ACTOR, order=order, service=line, number="3045550103")
    complete(order)
    assert status(FEB1) == "ageing"


def test_a_ported_out_number_returns_only_by_porting(account, location, other):
    line, port = add_line(account, JAN1), {"actor": ACTOR, "numbers": [NUMBER], "carrier": "Rival"}
    with pytest.raises(Refusal, match="still in service"):
        mark_ported_out(day=JAN31, **port)
    disconnect(line, JAN31)
    for _ in range(2):
        mark_ported_out(day=JAN31, **port)
    assert status(date(2027, 1, 1)) == "ported_out"
    with pytest.raises(Refusal, match="ported out on Jan 31"):
        add_line(account, FEB1, override_reason="Even so")
    add_line(other, date(2026, 2, 10), source="carrier")
    mark_ported_in(day=date(2026, 2, 10), **port)
    events = [event.text.split(":")[0] for event in history_of(TelephoneNumber(number=NUMBER))]
    assert [text for text in events if not text.startswith("Reserved")] == [
        "Ported in from Rival",
        "In service",
        "Ported out to Rival",
        "Last day of service",
        "In service",
    ]


def test_a_number_is_refused_only_where_it_surely_does_not_belong(account, location):
    elsewhere = make_location(account, exchange="Clarksburg")
    elsewhere.exchange.prefixes.create(digits="304556")
    Exchange.objects.create(name="Columbus", state="OH").prefixes.create(digits="614555")
    add_line(account, JAN1, number="3045560100")
    assert status(JAN1, "3045560100") == "assigned"
    with pytest.raises(Refusal, match="belongs to the Columbus, OH exchange"):
        add_line(account, JAN1, number="6145550100")
    with pytest.raises(Refusal, match="belongs to the Bridgeport, WV exchange"):
        move(add_line(account, JAN1), FEB1, elsewhere)


def test_a_removed_block_leaves_its_working_numbers(account, location):
    add_line(account, JAN1)
    remove_block(actor=ACTOR, block=Block.objects.get())
    assert [number.pk for number in TelephoneNumber.objects.all()] == [NUMBER]


def load(text):
    return import_blocks(actor=ACTOR, stream=io.BytesIO(text.encode()), name="numbers.csv")


def test_an_import_adds_blocks_once(account):
    account.locations.get().exchange.prefixes.create(digits="681555")
    text = "From,To,Rate Center\n304-555-0100,0119,bridgeport\n(681) 555-0100,,\n8005550100,,\n"
    assert load(text) == "Numbers added: 22. New blocks: 3. Rows already known: 0."
    assert load(text) == "Numbers added: 0. New blocks: 0. Rows already known: 3."


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("3045550109,3045550120,Bridgeport", "overlaps the block"),
        ("3045550130,3045550120,Bridgeport", "comes before"),
        ("3045550130,3045560120,Bridgeport", "share their area code and prefix"),
        ("3045550130,,", "give their exchange"),
        ("3045550130,,Atlantis", "no exchange “Atlantis”"),
    ],
)
def test_a_bad_row_refuses_the_whole_import(account, row, cause):
    with pytest.raises(Refusal, match=f"Line 3: .*{cause}"):
        load(f"First,Last,Exchange\n3045550100,3045550109,Bridgeport\n{row}\n")
    assert not TelephoneNumber.objects.exists()


def test_the_database_refuses_two_owners_on_one_day(account, other):
    disconnect(add_line(account, JAN1), JAN31)
    second = add_line(other, JAN1, number="3045550102")
    with pytest.raises(IntegrityError), transaction.atomic():
        Assignment.objects.create(number=NUMBER, service=second, starts_on=JAN31)
    Assignment.objects.create(number=NUMBER, service=second, starts_on=FEB1)
    with pytest.raises(IntegrityError), transaction.atomic():
        Assignment.objects.filter(ends_on=JAN31).update(ends_on=None)


def race(*acts):
    outcomes = []

    def run(act):
        try:
            with clock.pretend(JAN1), transaction.atomic():
                act()
            outcomes.append("won")
        except (Refusal, IntegrityError) as error:
            outcomes.append(type(error).__name__)
        finally:
            connection.close()

    threads = [threading.Thread(target=run, args=[act]) for act in acts]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    return sorted(outcomes)


def test_of_two_orders_at_once_for_one_number_one_is_refused(transactional_db):
    first, second = make_account(), make_account()
    assert race(lambda: add_line(first, JAN1), lambda: add_line(second, JAN1)) == ["Refusal", "won"]
    assert Assignment.objects.count() == 1


@pytest.mark.skipif(not is_postgresql(), reason="SQLite has one writer at a time")
def test_the_constraint_holds_when_neither_writer_locks_or_sees_the_other(transactional_db):
    line, written = add_line(make_account(), JAN1), threading.Event()
    row = {"number": "3045550199", "service": line, "starts_on": JAN1}

    def first():
        Assignment.objects.create(**row)
        written.set()
        # Commit only once the other insert is waiting on this row.
        with connection.cursor() as cursor:
            for _ in range(500):
                cursor.execute("SELECT pg_sleep(0.01), count(*) FROM pg_locks WHERE NOT granted")
                if cursor.fetchone()[1]:
                    return
        raise Refusal("The other writer never waited.")

    def second():
        written.wait()
        Assignment.objects.create(**row)

    assert race(first, second) == ["IntegrityError", "won"]
