"""What changes, moves, transfers, suspensions and trials do to services and bills."""

import pytest

from billing.quotes import finish_order, quote_order, sign_order
from common import clock
from common.errors import Refusal
from common.models import Mail
from orders.numbers.models import Assignment
from orders.workflow import changing
from orders.workflow.drafting import add_item, remove_service
from orders.workflow.suspending import discontinue_services, restore_services, suspend_services
from orders.workflow.trials import remind_of_ending_trials
from tests.builders import (
    ACTOR,
    add_feature,
    add_line,
    bill,
    change_rate,
    complete,
    disconnect,
    draft,
    make_account,
    make_location,
    pay,
)
from tests.support.ordering import charged, day, held, place
from tests.support.trouble import set_prime

NOTICE = {"notice_on": day(1, 1)}


def total(invoice, name="recurring"):
    return sum(line.cents for line in invoice.lines.filter(total=name))


def holder(number, when):
    assignments = Assignment.objects.filter(number=number, starts_on__lte=when)
    return [each.service for each in assignments.exclude(ends_on__lt=when)]


def test_a_type_change_keeps_the_number_the_features_and_the_minimum_period(line):
    order = place(changing.change_type, line, day(3, 1), order=NOTICE, item_code="line-message")
    new = order.lines.get().result
    assert held(line.account, day(2, 28)) == ["call-waiting", "line-flat"]
    assert held(line.account, day(3, 1)) == ["call-waiting", "line-message"]
    assert holder(line.number, day(2, 28)) + holder(line.number, day(3, 1)) == [line, new]
    assert new.minimum_ends_on == day(6, 30)
    assert total(bill(line.account, day(3, 1))) == 2 * 3225 + 2025 + 3 * 500


@pytest.mark.parametrize("when", [day(2, 1), day(2, 20)])
def test_a_type_change_needs_45_days_and_a_bill_day(line, when):
    with pytest.raises(Refusal, match=r"45 days.*Mar 1, 2026"):
        place(changing.change_type, line, when, order=NOTICE, item_code="line-message")
    lifted = {"override_reason": "Our mistake"}
    place(changing.change_type, line, when, order=lifted, item_code="line-message")


def test_a_package_takes_the_place_of_what_it_excludes(hardy):
    features = ["ld-smart-saver", "hot-line"]
    line = add_line(hardy, day(1, 15), item="line-basic", features=features)
    order = draft(hardy, day(2, 1))
    changing.change_type(actor=ACTOR, order=order, service=line, item_code="line-unlimited")
    assert any("Smart" in note for note in quote_order(actor=ACTOR, order=order).notes)
    complete(order)
    assert "ld-smart-saver" not in held(hardy, day(2, 1))


def test_swapped_plans_never_share_a_day(hardy_line):
    plan = add_feature(hardy_line, day(1, 15), "ld-smart-saver")
    with pytest.raises(Refusal, match="cannot be combined"):
        add_feature(hardy_line, day(3, 1), "ld-advantage")
    order = draft(plan.account, day(3, 1))
    remove_service(actor=ACTOR, order=order, service=plan)
    add_item(actor=ACTOR, order=order, item_code="ld-advantage", on=hardy_line)
    complete(order)
    assert held(plan.account, day(2, 28)) == ["ld-smart-saver", "line-basic"]
    assert held(plan.account, day(3, 1)) == ["ld-advantage", "line-basic"]


@pytest.mark.parametrize("tariff", ["citynet-wv", "citynet-oh"])
@pytest.mark.parametrize("moved", [day(1, 16), day(1, 31), day(2, 10)])
def test_a_move_leaves_each_month_costing_one_month(db, tariff, moved):
    line = add_line(make_account(tariff), day(1, 1), features=["call-waiting"])
    bill(line.account, day(1, 1))
    place(changing.move_service, line, moved, to=make_location(line.account, street="2 Elm"))
    listing = 375 if tariff == "citynet-oh" else 0
    assert total(bill(line.account, day(3, 1))) == 2 * (3225 + 500 + listing)


def test_a_move_leaves_the_subscriber_line_fee_whole(hardy_line):
    to = make_location(hardy_line.account, exchange="Moorefield", street="2 Elm Street")
    place(changing.move_service, hardy_line, day(2, 1), to=to)
    assert total(bill(hardy_line.account, day(2, 15)), "surcharges") == 2 * (500 + 5)


def test_a_term_fixes_rates_from_its_signing_and_survives_a_move(line):
    account = line.account
    change_rate(account.tariff, "line-flat", "33.00", day(2, 1))
    place(changing.sign_term, line, day(3, 1), order={"term_months": 12})
    change_rate(account.tariff, "line-flat", "40.00", day(4, 1))
    place(changing.move_service, line, day(4, 10), to=make_location(account, street="2 Elm"))
    assert total(bill(account, day(5, 1))) == 3225 + 4 * 3300 + 5 * 500
    with pytest.raises(Refusal, match="cannot end sooner"):
        place(changing.sign_term, line, day(5, 1), order={"term_months": 6})


def test_ending_a_contract_takes_thirty_days(account):
    set_prime(7)
    line = add_line(account, day(1, 1), term_months=12)
    with pytest.raises(Refusal, match="earliest last day is Jan 31"):
        place(remove_service, line, day(1, 30), order=NOTICE)
    place(remove_service, line, day(1, 31), order=NOTICE)


def test_a_number_change_keeps_the_service(line):
    place(changing.change_number, line, day(2, 10), number="304-555-0177")
    assert holder("3045550101", day(2, 9)) == holder("3045550177", day(2, 10)) == [line]
    assert holder("3045550101", day(2, 10)) == holder("3045550177", day(2, 9)) == []
    assert line.children.get().number == "3045550177"


def test_a_disconnection_undoes_changes_dated_after_it(line):
    account = line.account
    renumbered = place(changing.change_number, line, day(2, 20), number="3045550177")
    changed = place(changing.change_type, line, day(3, 1), order=NOTICE, item_code="line-message")
    added = add_feature(line, day(3, 5), "three-way").opened_by
    disconnect(line, day(2, 15))
    assert not account.services.not_ended_before(day(2, 16)).exists()
    assert charged(renumbered) == charged(changed) == charged(added) == []
    assert list(Assignment.objects.values_list("number", "ends_on")) == [("3045550101", day(2, 15))]
    assert total(bill(account, day(4, 1))) == 3225 + 1613 + 500 + 250


def test_work_dated_before_a_later_change_carries_through_it(line):
    place(changing.change_type, line, day(3, 1), order=NOTICE, item_code="line-message")
    add_feature(line, day(2, 1), "three-way")
    disconnect(line.children.get(item_code="call-waiting"), day(2, 10))
    assert held(line.account, day(3, 1)) == ["line-message", "three-way"]
    with pytest.raises(Refusal, match="already changes on Mar 1"):
        place(changing.change_number, line, day(2, 5), number="3045550177")


def test_a_feature_removed_on_the_eve_of_a_change_stays_off(line):
    changed = place(changing.change_type, line, day(3, 1), order=NOTICE, item_code="line-message")
    disconnect(line.children.get(), day(2, 28))
    assert held(line.account, day(3, 1)) == ["line-message"]
    assert charged(changed) == [3500]


def transfer(line, taker, when, **fields):
    order = draft(line.account, when, kind="transfer", to_account=taker, **fields)
    changing.transfer_service(actor=ACTOR, order=order, service=line, to=taker.locations.get())
    return sign_order(actor=ACTOR, order=order, authorised_by="Both owners")


def test_a_citynet_transfer_waits_for_payment_and_is_a_new_installation(line):
    taker = make_account(name="Next Owner")
    owed = sum(row.cents for row in bill(line.account, day(8, 1)).lines.all())
    order = transfer(line, taker, day(8, 16))
    with pytest.raises(Refusal, match="must pay"):
        finish_order(actor=ACTOR, order=order)
    pay(line.account, day(8, 10), owed)
    finish_order(actor=ACTOR, order=order)
    assert sorted(charge.cents for charge in taker.one_time_charges.all()) == [2500, 3300, 3500]
    assert held(line.account, day(8, 16)) == held(taker, day(8, 15)) == []
    assert holder(line.number, day(8, 16))[0].account == taker
    assert held(taker, day(8, 16)) == ["call-waiting", "line-flat"]


def test_a_hardy_transfer_is_one_fee(hardy_line):
    taker = make_account("hardy-wv", customer_class="residence")
    assert charged(finish_order(actor=ACTOR, order=transfer(hardy_line, taker, day(6, 1)))) == [
        9200
    ]
    with pytest.raises(Refusal, match="another tariff"):
        transfer(hardy_line, make_account(), day(7, 1))


def test_a_suspended_line_keeps_soft_dial_tone_and_is_still_billed(hardy_line):
    account, arguments = hardy_line.account, {"actor": ACTOR, "reason": "Unpaid"}
    suspend_services(account=account, day=day(2, 1), **arguments)
    with pytest.raises(Refusal, match="no service to suspend"):
        suspend_services(account=account, day=day(2, 2), **arguments)
    restore_services(account=account, day=day(2, 20), **arguments)
    suspension = hardy_line.suspensions.get()
    assert (suspension.ends_on, suspension.soft_dial_tone) == (day(2, 19), True)
    assert total(bill(account, day(2, 15))) == 2 * 1600
    discontinue_services(account=account, day=day(3, 31), **arguments)
    assert held(account, day(4, 1)) == []


def test_911_service_is_never_suspended(db):
    account = make_account("hardy-wv", customer_class="government")
    order = draft(account, day(1, 15))
    add_item(actor=ACTOR, order=order, item_code="e911-trunking", location=account.locations.get())
    with pytest.raises(Refusal, match="cannot be suspended"):
        place(changing.suspend_service, complete(order).opened_services.get(), day(2, 1))


@pytest.mark.parametrize(("back", "since"), [(day(8, 29), day(5, 1)), (day(8, 30), day(8, 30))])
def test_tel_assistance_is_certified_free_and_undone_within_120_days(hardy_line, back, since):
    to = {"item_code": "line-tel-assistance"}
    with pytest.raises(Refusal, match="certification"):
        place(changing.change_type, hardy_line, day(5, 1), **to)
    order = place(changing.change_type, hardy_line, day(5, 1), certificate="On file", **to)
    undone = place(changing.change_type, order.lines.get().result, back, item_code="line-basic")
    assert charged(order) == charged(undone) == []
    assert undone.lines.get().result.starts_on == since


def try_out(line, when, item="voicemail-basic", days=30):
    promotion = line.account.tariff.promotions.create(
        name="Try it", item_code=item, offered_from=day(1, 1), offered_until=day(12, 31), days=days
    )
    order = draft(line.account, when)
    add_item(actor=ACTOR, order=order, item_code=item, on=line, promotion=promotion)
    return complete(order).lines.get().result


def test_a_trial_is_free_ends_by_itself_and_is_offered_once(line):
    trial = try_out(line, day(2, 1))
    assert (charged(trial.opened_by), trial.ends_on) == ([], day(3, 2))
    assert total(bill(line.account, day(4, 1))) == 4 * (3225 + 500)
    with clock.pretend(day(2, 25)):
        remind_of_ending_trials()
        remind_of_ending_trials()
    assert Mail.objects.filter(subject__contains="ends on Mar 2").count() == 1
    with pytest.raises(Refusal, match="never had the service here"):
        try_out(line, day(5, 1))


def test_a_kept_trial_is_billed_from_its_end(line):
    assert charged(place(changing.keep_trial, try_out(line, day(2, 1)), day(2, 20))) == []
    march = 750 * 28 // 30  # Two days are free, and the rest is what is left of thirty.
    assert total(bill(line.account, day(4, 1))) == 4 * (3225 + 500) + march + 750


def test_a_kept_trial_line_keeps_its_number_and_listing(account):
    promotion = account.tariff.promotions.create(
        name="Try", item_code="line-flat", offered_from=day(1, 1), offered_until=day(1, 1), days=10
    )
    order = draft(account, day(1, 1))
    where = {"location": account.locations.get(), "number": "3045550101"}
    add_item(actor=ACTOR, order=order, item_code="line-flat", promotion=promotion, **where)
    line = complete(order).lines.get().result
    assert holder(line.number, day(1, 11)) == []
    place(changing.keep_trial, line, day(1, 9))
    assert holder(line.number, day(1, 11)) == [line]
    assert account.services.on(day(1, 11)).count() == 2


def test_an_ohio_trial_lasts_at_most_ninety_days(db):
    line = add_line(make_account("citynet-oh"), day(1, 1))
    with pytest.raises(Refusal, match="90 days"):
        try_out(line, day(2, 1), "call-waiting", days=91)
