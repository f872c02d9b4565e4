from datetime import date

import pytest

from common import clock
from common.actors import Actor
from common.errors import Refusal
from orders.listings.directories import plan_directory
from orders.listings.emergency import make_emergency_file, mark_sent, rows_of
from orders.listings.ending import end_listing_early
from orders.listings.entries import entries_of
from orders.listings.exports import NUMBER, assistance_rows, publisher_rows
from orders.listings.models import EmergencyFile
from orders.listings.moving_in import record_listed_names
from orders.listings.tasks import make_daily_emergency_files
from orders.listings.wording import reword_listing
from orders.numbers.porting import mark_ported_in, mark_ported_out
from orders.workflow.changing import change_number, change_quantity, transfer_service
from orders.workflow.drafting import remove_service
from orders.workflow.states import see_through
from tests.builders import (
    ACTOR,
    add_feature,
    add_line,
    bill,
    complete,
    disconnect,
    draft,
    make_account,
    make_location,
)
from tests.support.numbering import add_lines, move, print_directory
from tests.support.trouble import set_prime

JAN1, JAN9, FEB1, MAR1 = date(2026, 1, 1), date(2026, 1, 9), date(2026, 2, 1), date(2026, 3, 1)
MAR5, JUN1 = date(2026, 3, 5), date(2026, 6, 1)


def reword(service, day, name, **more):
    with clock.pretend(day):
        reword_listing(
            actor=Actor("customer"), service=service, name=name, authorised_by="P", **more
        )
    return sum(charge.cents for charge in service.account.one_time_charges.filter(charged_on=day))


def ends(rows):
    return sorted(row[NUMBER][-1] for row in rows)


def test_changing_listings_brings_the_order_charge_once(account):
    add_line(account, JAN1, features=["listing-additional"])
    primary, additional = (entry.service for entry in entries_of(account))
    assert reword(additional, JAN9, "Keys Cut") == 0
    assert reword(additional, FEB1, "Keys Copied") == 2000
    assert reword(primary, MAR1, "Hardware, Made-up") == 2000
    assert reword(additional, MAR1, "Locks") == 2000
    with pytest.raises(Refusal, match="already reads"):
        reword(additional, MAR5, " Locks ")


def test_a_listing_follows_its_line_to_a_new_address_and_number(account):
    line = add_line(account, JAN1, features=["listing-additional"])
    record_listed_names({e.service.pk: f"Name {e.kind}" for e in entries_of(account)})
    line = move(line, FEB1, make_location(account, street="9 New Road"))
    order = draft(account, MAR1, kind="number_change")
    change_number(actor=ACTOR, order=order, service=line, number="3045550109")
    complete(order)

    def read(day):
        return [(e.name, e.street, e.number[-1]) for e in entries_of(account, day)]

    assert read(JAN9) == [
        ("Name primary", "1 Main Street", "1"),
        ("Name additional", "1 Main Street", "1"),
    ]
    assert read(MAR1) == [
        ("Name primary", "9 New Road", "9"),
        ("Name additional", "9 New Road", "9"),
    ]


def test_private_numbers_stay_out_of_the_exports(account):
    hidden, unlisted, listed, bare = add_lines(account, JAN1, 4)
    for line in (hidden, unlisted, listed):
        add_feature(line, JAN1, "listing-additional")
    add_feature(hidden, JAN1, "non-published")
    add_feature(unlisted, JAN1, "non-listed")
    add_feature(bare, JAN1, "non-listed")
    directory = print_directory(account.tariff, FEB1)
    assert ends(publisher_rows(directory)) == ["3"]
    assert ends(assistance_rows(account.tariff)) == ["2", "3", "4"]
    # Ordered after the edition closed, and not yet in effect.
    add_feature(listed, MAR1, "non-published")
    assert ends(publisher_rows(directory)) == []
    assert ends(assistance_rows(account.tariff)) == ["2", "4"]


def test_a_primary_listing_can_show_another_line_and_hide_its_street(account):
    _, second = add_lines(account, JAN1, 2)
    reword(entries_of(account)[0].service, JAN9, "Shop", line=second, shows_address=False)
    [row] = assistance_rows(account.tariff)
    assert row[:7] == ["Shop", "", "", "Bridgeport", "WV", "", "3045550102"]


@pytest.fixture
def printed(db):
    """An additional Hardy listing, in a directory whose period ends on October 31."""
    line = add_line(make_account("hardy-wv"), JAN1, item="line-basic")
    listing = add_feature(line, JAN1, "listing-additional")
    tariff = line.account.tariff
    print_directory(tariff, MAR1)
    plan_directory(actor=ACTOR, tariff=tariff, name="Next", distributed_on=date(2026, 11, 1))
    return listing


def remove(listing, day):
    order = draft(listing.account, day, kind="change")
    remove_service(actor=ACTOR, order=order, service=listing)
    complete(order)
    listing.refresh_from_db()
    return listing.ends_on


def test_a_printed_listing_is_billed_to_the_end_of_the_directory_period(printed):
    bill(printed.account, date(2026, 5, 15))
    assert remove(printed, JUN1) == date(2026, 10, 31)
    invoice = bill(printed.account, date(2026, 6, 15))
    assert invoice.lines.get(item_code="listing-additional").cents == 155


def test_a_listing_that_has_not_appeared_ends_when_asked(printed):
    assert remove(printed, date(2026, 2, 28)) == date(2026, 2, 28)


@pytest.mark.parametrize("cause", ["line ends", "moved", "subscribed"])
def test_the_exceptions_end_a_printed_listing_early(printed, cause):
    remove(printed, MAR5)
    if cause == "line ends":
        disconnect(printed.parent, JUN1, override_reason="")
    else:
        with clock.pretend(JUN1):
            end_listing_early(actor=ACTOR, service=printed, reason=cause, authorised_by="Pat")
    printed.refresh_from_db()
    assert printed.ends_on == JUN1


def test_printed_listings_cannot_be_dropped_by_lowering_their_quantity(printed):
    def resize(day, quantity):
        printed.refresh_from_db()
        order = draft(printed.account, day, kind="change")
        change_quantity(actor=ACTOR, order=order, service=printed.as_of(day), quantity=quantity)
        complete(order)

    resize(MAR5, 3)
    resize(JUN1, 2)
    print_directory(printed.account.tariff, date(2026, 7, 1))
    with pytest.raises(Refusal, match="stays through Oct 31"):
        resize(date(2026, 8, 1), 1)


def test_citynet_has_no_directory_period(account):
    listing = add_feature(add_line(account, JAN1), JAN1, "listing-additional")
    print_directory(account.tariff, FEB1)
    assert remove(listing, date(2026, 8, 1)) == date(2026, 8, 1)


def changes(account, day):
    with clock.pretend(day):
        file = make_emergency_file(actor=ACTOR, company=account.tariff.company)
    return [(row[0], row[1][-1], row[2], row[3], row[-1]) for row in rows_of(file)] if file else []


def test_the_911_file_carries_every_change_once(account):
    set_prime(7)
    name, street = account.name, "1 Main Street"
    first, second, third = add_lines(account, JAN1, 3)
    add_feature(first, JAN1, "non-published")
    move(first, FEB1, make_location(account, street="9 New Road"))
    opening = [("I", "1", name, street, "yes"), *(("I", n, name, street, "no") for n in "23")]
    assert changes(account, JAN1) == opening
    assert changes(account, JAN9) == []
    assert changes(account, date(2026, 2, 3)) == [("C", "1", name, "9 New Road", "yes")]

    order = draft(account, MAR1, kind="number_change")
    change_number(actor=ACTOR, order=order, service=second, number="3045550109")
    complete(order)
    buyer = make_account(name="Buyer")
    order = draft(account, MAR1, kind="transfer", to_account=buyer, override_reason="Test")
    transfer_service(actor=ACTOR, order=order, service=third, to=buyer.locations.get())
    with clock.pretend(MAR1):
        see_through(actor=ACTOR, order=order, authorised_by="Pat")
    assert changes(account, MAR1) == [
        ("D", "2", name, street, "no"),
        ("C", "3", "Buyer", street, "no"),
        ("I", "9", name, street, "no"),
    ]

    buyer.locations.update(street="1A Main Street")
    assert changes(account, MAR5) == [("C", "3", "Buyer", "1A Main Street", "no")]
    assert [row[1] for row in rows_of(EmergencyFile.objects.get(sequence=1))] == [
        "3045550101",
        "3045550102",
        "3045550103",
    ]


def test_a_ported_number_is_migrated_and_unlocked_rather_than_deleted(account):
    line = add_line(account, JAN1)
    mark_ported_in(actor=ACTOR, numbers=[line.number], day=JAN1)
    assert changes(account, JAN1)[0][0] == "M"
    disconnect(line, FEB1)
    mark_ported_out(actor=ACTOR, numbers=[line.number], day=FEB1)
    assert changes(account, MAR1)[0][0] == "U"


def test_beat_makes_one_file_a_day_and_they_are_sent_in_order(account):
    for number in ("3045550101", "3045550102"):
        add_line(account, JAN1, number=number)
        make_daily_emergency_files()
    with clock.pretend(JAN9):
        make_daily_emergency_files()
    second, first = EmergencyFile.objects.all()
    assert (first.records, second.records) == (1, 1)
    with pytest.raises(Refusal, match=r"000001\.csv first"):
        mark_sent(actor=ACTOR, file=second)
