"""Each kind of usage, from a file to a bill. Amounts are the tariffs' own arithmetic."""

import io
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest

from billing.usage.correcting import record_use
from billing.usage.detail import calls_on
from billing.usage.international import import_international_rates
from billing.usage.models import Call, InternationalRate
from common import clock
from common.errors import Refusal
from orders.customers.contracts import add_contract
from orders.customers.models import Account, Location
from orders.presubscription.models import CarrierChange, LongDistanceCarrier
from orders.workflow.drafting import add_item
from tests.builders import ACTOR, add_feature, add_line, bill, complete, draft, make_account
from tests.support.calls import LINE, NEW_YORK, calls, load, usage_lines

JAN, FEB, MAR = date(2026, 1, 1), date(2026, 2, 1), date(2026, 3, 1)
HARDY_JAN, HARDY_FEB, HARDY = date(2026, 1, 15), date(2026, 2, 15), "3045550141"
TUESDAY = "2026-01-20 10:00:00"
DIALED = {
    "3045550102": ("free", "local"),
    "5550111": ("free", "local"),
    "3045550121": ("rated", "intralata"),
    "3045550131": ("rated", "intrastate"),
    "12125550100": ("rated", "interstate"),
    "*672125550100": ("rated", "interstate"),
    "11822125550100": ("rated", "interstate"),
    "*6712125550100": ("rated", "interstate"),
    "7875550100": ("rated", "interstate"),
    "4165550100": ("held", "international"),
    "8765550100": ("held", "international"),
    "011442079460000": ("held", "international"),
    "411": ("rated", "directory"),
    "1411": ("rated", "directory"),
    "3045551212": ("rated", "directory"),
    "2125551212": ("rated", "national_directory"),
    "8005551212": ("free", "toll_free_out"),
    "911": ("free", "service"),
    "*72": ("free", "service"),
    "*69": ("rated", "feature"),
    "1169": ("rated", "feature"),
    "101028812125550100": ("free", ""),
    "3045550199": ("held", ""),
    "9005550100": ("held", ""),
    "611": ("held", ""),
    "voicemail": ("held", ""),
}


def hardy_line(item="line-basic", features=(), number=HARDY, **fields):
    return add_line(make_account("hardy-wv", **fields), HARDY_JAN, number, item, features)


def import_rates(text, tariff, day=JAN):
    stream = io.BytesIO(text.encode())
    return import_international_rates(
        actor=ACTOR, tariff=tariff, stream=stream, name="rates.csv", effective_on=day
    )


def test_what_was_dialed_decides_the_kind(line):
    load(*(calls(to, seconds) for seconds, to in enumerate(DIALED, 1)))
    stored = Call.objects.order_by("seconds").values_list("outcome", "rating__kind")
    assert dict(zip(DIALED, stored, strict=True)) == DIALED


def test_an_incoming_call_is_free_and_a_strangers_is_held(line):
    batch = load(calls(LINE, caller=NEW_YORK), calls(LINE, caller=""), calls(caller="3045550109"))
    assert (batch.free, batch.held) == (2, 1)


def test_a_subscriber_does_not_pay_by_the_use_and_others_stop_at_the_cap(line):
    add_feature(line, date(2026, 1, 10), "three-way")
    load(calls("*71", count=2), calls("*71", at=TUESDAY, count=5), calls("*61", count=11))
    assert usage_lines(bill(line.account, FEB)) == {"three-way": 150, "priority-call": 500}


def test_a_collect_call_pays_the_operator_and_the_toll(line):
    collect = {"item": "operator-station-collect", "billed_number": LINE}
    load(calls(LINE, 120, caller="3045550131", **collect), calls("*71" + NEW_YORK, 600))
    assert usage_lines(bill(line.account, FEB)) == {
        "operator-station-collect": 150,
        "toll-intrastate": 16,
        "three-way": 75,
        "toll-interstate interstate": 49,
    }


def test_inbound_toll_free_takes_its_jurisdiction_from_the_caller(line):
    add_line(line.account, JAN, "8005550123", "toll-free")
    load(calls("8005550123", 600, caller=NEW_YORK), calls("8005550123", 1200, caller="3045550131"))
    invoice = bill(line.account, FEB)
    assert usage_lines(invoice) == {"toll-free-calls interstate": 59, "toll-free-calls": 118}
    assert calls_on(invoice).rows[0].other_party == "(212) 555-0100"


def test_the_directory_exemption_covers_fifty_calls(line):
    add_feature(line, JAN, "directory-exemption")
    load(calls("411", count=30), calls("2125551212", at=TUESDAY, count=23))
    assert sum(usage_lines(bill(line.account, FEB)).values()) == 300


def test_did_numbers_are_rated_on_their_trunk(line):
    order, location = draft(line.account, JAN), line.location
    add_item(
        actor=ACTOR, order=order, item_code="did-service", location=location, number="3045560100"
    )
    add_item(
        actor=ACTOR, order=order, item_code="trunk-did", location=location, number="3045550105"
    )
    complete(order)
    load(calls(caller="3045560107", seconds=600), calls("3045550111", caller="3045560107"))
    assert {call.line.number for call in Call.objects.all()} == {"3045550105"}
    # The tariff times a trunk's local calls and gives no rate for them.
    assert Call.objects.get(outcome="held").rating.hold == "rate"
    assert usage_lines(bill(line.account, FEB)) == {"toll-interstate interstate": 49}


def test_a_measured_pri_pays_for_every_local_call(january):
    line = add_line(make_account(), JAN, item="pri-measured")
    load(calls("3045550111", count=10))
    assert usage_lines(bill(line.account, FEB)) == {"local-pri": 60}


def test_toll_is_not_ours_once_the_line_has_another_carrier(line):
    LongDistanceCarrier.objects.create(code="9901", name="Made-up Long Distance")
    change = CarrierChange.objects.create(
        account=line.account, effective_on=date(2026, 1, 10), authorised_on=JAN
    )
    change.choices.create(line=line, number=LINE, scope="interlata", carrier="9901")
    load(calls(seconds=600), calls(seconds=6000, at=TUESDAY), calls("3045550121", 600, TUESDAY))
    assert usage_lines(bill(line.account, FEB)) == {
        "toll-interstate interstate": 49,
        "toll-intralata": 85,
    }


def test_calls_that_the_previous_system_billed_are_free(line):
    Account.objects.update(usage_billed_from=date(2026, 1, 20))
    load(calls(seconds=6000), calls(seconds=600, at=TUESDAY))
    assert usage_lines(bill(line.account, FEB)) == {"toll-interstate interstate": 49}


def test_a_call_belongs_to_the_day_at_its_location(line):
    Location.objects.update(time_zone="America/Chicago")
    load(
        calls(seconds=600, at="2026-02-01 00:59:00"), calls(seconds=1200, at="2026-02-01 01:00:00")
    )
    assert [bill(line.account, day).usage for day in (FEB, MAR)] == [49, 98]


def test_international_calls_take_the_longest_prefix_in_force(line, run_queued):
    batch = load(
        calls("011442079460000", 600),
        calls("011447700900123", 600),
        calls("011447700900123", 600, TUESDAY),
        calls("4165550100", 600),
    )
    with run_queued():
        import_rates(
            "Code,Country,Rate,Effective\n44,UK,$0.10,\n011447,Mobile,0.30,1/15/2026\n",
            line.account.tariff,
        )
    batch.refresh_from_db()
    assert (batch.rated, batch.held) == (3, 1)
    assert usage_lines(bill(line.account, FEB)) == {"toll-international international": 500}


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("UK,UK,0.1", "Line 3.*not a prefix"),
        ("33,France,-1", "Line 3.*not a rate"),
        ("33,France,0.12345678", "seven decimal places"),
        ("44,UK,0.2", "another rate"),
    ],
)
def test_a_bad_rate_table_is_refused_whole(january, row, cause):
    with pytest.raises(Refusal, match=cause):
        import_rates(f"prefix,destination,rate\n44,UK,0.1\n{row}\n", make_account().tariff)
    assert not InternationalRate.objects.exists()


def test_a_contract_price_applies_from_its_first_day(line):
    load(calls(seconds=600), calls(seconds=600, at=TUESDAY))
    price = {"item_code": "toll-interstate", "element": "per_minute", "amount": Decimal("0.02")}
    add_contract(
        actor=ACTOR,
        account=line.account,
        reference="C-1",
        section="7.1",
        starts_on=date(2026, 1, 15),
        prices=[price],
    )
    charged = bill(line.account, FEB).lines.get(total="usage")
    assert charged.cents == 49 + 20
    assert charged.working == "10 min × $0.049 + 10 min × $0.02 (contract C-1) = $0.69"


def test_a_conference_is_charged_for_each_participant(line):
    use = {
        "actor": ACTOR,
        "account": line.account,
        "number": LINE,
        "at": datetime(2026, 1, 6, 15, tzinfo=UTC),
    }
    with clock.pretend(date(2026, 1, 7)):
        record_use(**use, item_code="conference", quantity=4, seconds=1800)
        record_use(**use, item_code="busy-line-interrupt")
        for fields, cause in [
            ({"item_code": "busy-line-interrupt"}, "already recorded"),
            ({"item_code": "conference"}, "Give its length"),
            ({"item_code": "line-flat"}, "not charged by use"),
            ({"item_code": "call-trace", "number": "3045550109"}, "did not have"),
        ]:
            with pytest.raises(Refusal, match=cause):
                record_use(**use | fields)
    invoice = bill(line.account, FEB)
    assert usage_lines(invoice) == {"conference": 1140, "busy-line-interrupt": 200}
    assert invoice.lines.get(item_code="conference").tax_included


def test_peak_time_is_nine_to_nine_on_weekdays(january):
    line = hardy_line()
    times = ["20 08:59:59", "20 09:00:00", "20 20:59:59", "20 21:00:00", "24 12:00:00"]
    load(*(calls("3045550142", 1, f"2026-01-{at}", HARDY) for at in times))
    amounts = [row.amount for row in calls_on(bill(line.account, HARDY_FEB)).rows]
    assert amounts == [Decimal(each) for each in ("0.0129", "0.043", "0.043", "0.0129", "0.0129")]


def test_a_minute_bundle_covers_the_first_calls(january):
    line = hardy_line(features=["ld-anytime-125"])
    load(
        calls(NEW_YORK, 5941, TUESDAY, HARDY),
        calls("3045550131", 1800, "2026-01-21 10:00:00", HARDY),
    )
    assert usage_lines(bill(line.account, HARDY_FEB)) == {
        "toll-anytime-125 interstate": 0,
        "toll-anytime-125": 5 * 14,
    }


def test_an_unlimited_plan_and_a_flat_band_cost_nothing(january):
    hardy_line("line-unlimited", customer_class="residence")
    hardy_line("line-community", number="3045550143")
    batch = load(calls(NEW_YORK, 600, TUESDAY, HARDY), calls(HARDY, 600, TUESDAY, "3045550143"))
    assert batch.free == 2


def test_tel_assistance_has_two_dollars_for_any_call(january):
    account = make_account("hardy-wv", customer_class="residence")
    order = draft(account, HARDY_JAN)
    add_item(
        actor=ACTOR,
        order=order,
        item_code="line-tel-assistance",
        location=account.locations.get(),
        number=HARDY,
        certificate="On file",
    )
    complete(order)
    load(calls("3045550142", 60, TUESDAY, HARDY, 50), calls(NEW_YORK, 1200, TUESDAY, HARDY))
    assert bill(account, HARDY_FEB).usage == 20 * 14 - 200


def test_a_card_call_from_a_payphone(january):
    line = hardy_line()
    add_line(line.account, HARDY_JAN, "3045550149", "calling-card")
    load(calls(NEW_YORK, 61, TUESDAY, "3045550131", billed_number="3045550149", payphone="yes"))
    assert usage_lines(bill(line.account, HARDY_FEB)) == {"card-calls interstate": 2 * 25 + 65 + 60}
