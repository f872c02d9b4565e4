import io
from datetime import date

import pytest

from billing.access import importing
from billing.access.bna import answer_bna
from billing.access.detail import detail_rows
from billing.access.tallying import record_traffic, withdraw_traffic
from billing.access.tasks import release_held_traffic
from billing.runs.running import run_here
from billing.usage.importing import import_file
from billing.usage.sources import default_source
from common import clock
from common.errors import Refusal
from orders.carriers.piu import report_piu
from orders.workflow.drafting import add_item
from tariffs.filings.drafting import draft_filing, put_rule
from tariffs.filings.publishing import publish_filing
from tests.builders import ACTOR, add_line, bill, change_rate, complete, draft, make_account
from tests.people import client_for, make_staff

JAN, FEB, MAR = (date(2026, month, 1) for month in (1, 2, 3))
HEADER = "carrier code,direction,from,to,start,seconds,jurisdiction\n"


@pytest.fixture(autouse=True)
def _end_of_january(db):
    with clock.pretend(date(2026, 1, 31)):
        yield


@pytest.fixture
def carrier():
    account = make_account("citynet-wv-access", carrier_code="9901")
    report_piu(actor=ACTOR, account=account, percent=40)
    return account


def load(*rows):
    stream = io.BytesIO((HEADER + "\n".join(rows)).encode())
    return import_file(actor=ACTOR, stream=stream, name="a.csv", source=default_source("csv"))


def originate(carrier, seconds, day=JAN, **fields):
    return record_traffic(
        actor=ACTOR,
        account=carrier,
        day=day,
        measure="originating",
        quantity=seconds,
        note="Report",
        **fields,
    )


def order(account, *codes):
    request = draft(account, JAN, source="carrier")
    for code in codes:
        add_item(actor=ACTOR, order=request, item_code=code, location=account.locations.get())
    complete(request)


def amounts(invoice):
    return {
        line.item_code: line.cents for line in invoice.lines.filter(total="usage") if line.cents
    }


MIXED = (
    "9901,originating,3045550101,6815550102,2026-01-05 10:00:00,600000,",
    "9901,originating,3045550101,2125550102,2026-01-05 11:00:00,1200000,",
    "9901,originating,3045550101,8005550102,2026-01-05 12:00:00,600000,",
)


def test_the_record_gives_the_jurisdiction_and_the_piu_splits_the_rest(carrier):
    load(*MIXED)
    invoice = bill(carrier, FEB)
    # 10,000 + 60% of 10,000 = 16,000 minutes, at 0.002273 and 0.0093869.
    assert amounts(invoice) == {"switching-originating": 3637, "carrier-common-line": 15019}
    assert invoice.lines.get(jurisdiction="interstate").quantity == 24_000


def test_a_file_counts_once_and_its_back_out_is_credited(carrier):
    batch = load(*MIXED)
    assert load(*MIXED).duplicate == 3
    first = bill(carrier, FEB)
    detail = list(detail_rows(first))
    importing.back_out(batch)
    assert bill(carrier, MAR).usage == -(3637 + 15019)
    assert list(detail_rows(first)) == detail
    assert [row[2:4] for row in detail] == [["Interstate", ""], ["Intrastate", ""], ["Unknown", 40]]


def test_an_unknown_carrier_is_held_until_it_has_an_account():
    batch = load(MIXED[0])
    assert batch.held == 1
    carrier = make_account("citynet-wv-access", carrier_code="9901")
    release_held_traffic()
    batch.refresh_from_db()
    assert (batch.held, batch.rated) == (0, 1)
    assert bill(carrier, FEB).usage == 2273 + 9387


def test_without_a_piu_the_bill_is_held():
    carrier = make_account("citynet-wv-access")
    originate(carrier, 60)
    assert "no PIU covers it" in run_here(actor=ACTOR, bill_date=FEB).accounts.get().reason


def test_a_new_piu_does_not_reach_back(carrier):
    originate(carrier, 600_000)
    assert bill(carrier, FEB).usage == 1364 + 5632  # 6,000 minutes.
    with clock.pretend(date(2026, 2, 10)):
        report_piu(actor=ACTOR, account=carrier, percent=0)
    assert bill(carrier, MAR).usage == 0


def test_each_day_takes_its_own_rate_and_a_retroactive_one_corrects(carrier):
    originate(carrier, 600_000, reach="intrastate")
    originate(carrier, 600_000, date(2026, 1, 20), reach="intrastate")
    assert amounts(bill(carrier, FEB))["switching-originating"] == 4546
    change_rate(carrier.tariff, "switching-originating", "0.001", date(2026, 1, 15), "per_minute")
    assert amounts(bill(carrier, MAR)) == {"switching-originating": 1000 - 2273}


def test_the_interstate_share_is_billed_once_it_has_a_rate(carrier):
    rule = carrier.catalogue().on(JAN).rules.access
    mapped = rule.model_copy(
        update={"interstate": {"carrier-common-line": "switching-originating"}}
    )
    filing = draft_filing(tariff=carrier.tariff, effective_on=JAN, actor=ACTOR)
    put_rule(filing=filing, name="access", spec=mapped, actor=ACTOR)
    publish_filing(filing=filing, actor=ACTOR)
    originate(carrier, 600_000)
    assert bill(carrier, FEB).lines.get(jurisdiction="interstate").cents == 909  # 4,000 * 0.002273


def test_local_traffic_pays_switching_but_no_common_line(carrier):
    change_rate(carrier.tariff, "switching-terminating", "0.0007", JAN, "per_minute")
    batch = load(
        "9901,terminating,3045550101,3045550102,2026-01-05 10:00:00,600000,local",
        "9901,originating,3045550102,3045550101,2026-01-05 10:00:00,600000,local",
    )
    assert (batch.rated, batch.free) == (1, 1)
    assert amounts(bill(carrier, FEB)) == {"switching-terminating": 700}


def test_recording_is_charged_for_each_originated_call(carrier):
    order(carrier, "switched-access", "recording")
    load(*(f"9901,o,3045550101,3045550102,2026-01-05 10:00:00,{n}," for n in range(1, 101)))
    assert amounts(bill(carrier, FEB))["recording-message"] == 3  # 100 * 0.000273


def test_bna_charges_for_every_number_and_answers_for_our_own(carrier):
    add_line(make_account(name="Found Shop"), JAN)
    request = {"actor": ACTOR, "account": carrier, "recipient": "Billing"}
    with pytest.raises(Refusal, match="has not ordered"):
        answer_bna(numbers=["3045550101"], **request)
    order(carrier, "bna")
    answers = answer_bna(numbers=["(304) 555-0101", "3045550109"], **request).answers
    assert [name for _, name, _ in answers] == ["Found Shop", ""]
    invoice = bill(carrier, FEB)
    assert (invoice.one_time, invoice.usage) == (5094, 40)  # 2 * 60% * 0.33


def test_a_total_is_entered_on_the_desk_and_withdrawn_once(carrier):
    form = {"measure": "ani", "quantity": "100000", "day": "2026-01-09", "reach": "intrastate"}
    clerk = client_for(make_staff("billing"))
    page = clerk.post(f"/desk/access/{carrier.pk}/enter/", {**form, "note": "Tandem"}, follow=True)
    assert "100,000" in page.text
    assert bill(carrier, FEB).usage == 1930
    tally = carrier.access_tallies.get()
    withdraw_traffic(actor=ACTOR, tally=tally, reason="Wrong carrier")
    with pytest.raises(Refusal, match="already withdrawn"):
        withdraw_traffic(actor=ACTOR, tally=tally, reason="Again")
    assert bill(carrier, MAR).usage == -1930
