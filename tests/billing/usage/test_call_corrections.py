"""Late files, backdated orders and filings, re-rating and backing out."""

from datetime import date

import pytest

from billing.corrections.voids import void_invoice
from billing.runs.calculating import Calculation
from billing.usage import tasks
from billing.usage.correcting import back_out_batch, rerate_batch, waive_calls
from billing.usage.detail import calls_on
from billing.usage.models import Call
from billing.usage.summaries import unbilled_usage
from common import clock
from common.actors import Actor, Permission
from common.errors import NotPermitted, Refusal
from orders.workflow.changing import sign_term
from tariffs.filings.drafting import draft_filing, set_rate
from tariffs.models import Exchange, Prefix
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
)
from tests.support.calls import LINE, calls, load, usage_lines

JAN, FEB, MAR, APR = (date(2026, month, 1) for month in (1, 2, 3, 4))
LATER = "2026-01-20 10:00:00"


def lengths(invoice):
    return [row.seconds for row in calls_on(invoice).rows]


def test_a_late_file_is_on_the_next_bill_and_the_first_stays_as_it_was(line):
    load(calls(seconds=600, account_code="7"), calls(seconds=300, at="2026-02-01 00:00:00"))
    february = bill(line.account, FEB)
    load(calls(seconds=600), calls(seconds=1200, at=LATER))
    assert unbilled_usage(line.account).cents == 98 + 25
    march, april = bill(line.account, MAR), bill(line.account, APR)
    assert (february.usage, march.usage, april.usage) == (49, 98 + 25, 0)
    assert (lengths(february), lengths(march), lengths(april)) == ([600], [1200, 300], [])
    assert calls_on(february).by_account_code == [("7", 1, 600, 49)]


def test_a_late_file_does_not_move_cents_between_other_lines(line):
    numbers = [LINE, "3045550102", "3045550103"]
    for number in numbers[1:]:
        add_line(line.account, JAN, number)
    load(*(calls(seconds=66, caller=number) for number in numbers))  # 5.39 cents each.
    assert bill(line.account, FEB).usage == 16
    load(calls(seconds=3, at=LATER, caller=numbers[2]), calls(seconds=600, caller=numbers[2]))
    march = bill(line.account, MAR)
    assert list(march.lines.filter(total="usage").values_list("number", "cents")) == [
        (numbers[2], 49)
    ]
    assert Calculation([line.account_id], APR, whole_history=True).drafts[0].totals["usage"] == 0


def test_late_calls_use_up_their_own_periods_allowance(january):
    line = add_line(make_account(), JAN, item="line-message")
    load(calls("3045550111", count=70))
    assert bill(line.account, FEB).usage == 0
    load(calls("3045550111", at=LATER, count=5))
    assert bill(line.account, MAR).usage == 2 * 6


def test_a_new_term_does_not_renew_the_allowance(january):
    line = add_line(make_account(), JAN, item="line-message")
    order = draft(line.account, date(2026, 1, 15), kind="change", term_months=24)
    sign_term(actor=ACTOR, order=order, service=line)
    complete(order)
    load(calls("3045550111", count=40), calls("3045550111", at=LATER, count=40))
    assert bill(line.account, FEB).usage == 7 * 6


def test_backing_out_credits_what_was_billed(line, run_queued):
    batch = load(calls(seconds=600))
    load(calls(seconds=1200))
    february = bill(line.account, FEB)
    with run_queued():
        back_out_batch(actor=ACTOR, batch=batch, reason="A test switch")
    march = bill(line.account, MAR)
    assert (march.usage, lengths(february), lengths(march)) == (-49, [600, 1200], [])
    with pytest.raises(Refusal, match="backed out"):
        rerate_batch(actor=ACTOR, batch=batch)
    assert load(calls(seconds=600)).rated == 1
    april = bill(line.account, APR)
    assert (april.usage, lengths(april), lengths(february)) == (49, [600], [600, 1200])


def test_a_retroactive_filing_corrects_billed_calls(line):
    load(calls(seconds=600), calls(seconds=1200, at=LATER))
    february = bill(line.account, FEB)
    change_rate(line.account.tariff, "toll-interstate", "0.03", date(2026, 1, 15), "per_minute")
    march = bill(line.account, MAR)
    assert march.usage == 60 - 98
    assert [str(row.amount) for row in calls_on(february).rows] == ["0.4900", "0.9800"]
    assert [str(row.amount) for row in calls_on(march).rows] == ["0.6000"]
    assert bill(line.account, APR).usage == 0


def test_a_draft_filing_is_priced_without_touching_the_calls(line):
    load(calls(seconds=600))
    filing = draft_filing(tariff=line.account.tariff, effective_on=JAN, actor=ACTOR)
    set_rate(
        filing=filing, item_code="toll-interstate", amount=1, element="per_minute", actor=ACTOR
    )
    preview = Calculation([line.account_id], FEB, draft_filing=filing).drafts[0]
    assert (preview.totals["usage"], Call.objects.get().micros) == (1000, 490_000)


def test_a_backdated_feature_takes_back_its_uses(line):
    load(calls("*69", count=2))
    assert bill(line.account, FEB).usage == 130
    add_feature(line, date(2026, 1, 5), "call-return")
    assert bill(line.account, MAR).usage == -130


@pytest.mark.parametrize("swept", [False, True])
def test_calls_follow_a_number_that_changed_hands_in_the_past(line, swept):
    batch = load(calls(seconds=600), calls(seconds=1200, at=LATER))
    february = bill(line.account, FEB)
    disconnect(line, date(2026, 1, 10))
    other = add_line(make_account(), date(2026, 1, 11), override_reason="Taken over").account
    if swept:
        tasks.follow_changes()
    old, new = bill(line.account, MAR), bill(other, MAR)
    assert (old.usage, new.usage) == (-98, 98)
    assert (lengths(february), lengths(old), lengths(new)) == ([600, 1200], [], [1200])
    batch.refresh_from_db()
    assert (batch.rated, batch.held) == (2, 0)


def test_calls_from_before_a_backdated_order_are_found(line):
    """The first looked like an incoming call, since its caller was not yet ours."""
    load(calls(LINE, 600, caller="3045550131"))
    other = add_line(make_account(exchange="Charleston"), JAN, "3045550131").account
    load(calls(seconds=600, caller="3045550131"))
    assert usage_lines(bill(other, FEB)) == {
        "toll-intrastate": 80,
        "toll-interstate interstate": 49,
    }


def test_held_calls_are_rated_once_the_data_is_fixed(line):
    batch = load(calls("3045550199", 600), calls(seconds=600, caller="3045550102"))
    assert (batch.held, bill(line.account, FEB).usage) == (2, 0)
    Prefix.objects.create(digits="304555019", exchange=Exchange.objects.get(name="Morgantown"))
    add_line(line.account, JAN, "3045550102")
    tasks.follow_changes()
    batch.refresh_from_db()
    march = bill(line.account, MAR)
    assert (batch.held, batch.rated, march.usage, lengths(march)) == (0, 2, 85 + 49, [600, 600])


def test_rerating_applies_corrected_numbering(line, run_queued):
    batch = load(calls("3045550121", 600), calls(seconds=600))
    bill(line.account, FEB)
    line.location.exchange.local_to.add(Exchange.objects.get(name="Morgantown"))
    with run_queued():
        job = rerate_batch(actor=ACTOR, batch=batch)
    job.refresh_from_db()
    assert (job.result, bill(line.account, MAR).usage) == ({"changed": 1}, -85)


def test_a_rep_may_credit_directory_assistance_but_not_toll(line):
    rep = Actor("Rep", permissions=frozenset({Permission.POST_PAYMENTS}))
    load(calls("411"), calls(seconds=600))
    bill(line.account, FEB)
    directory, toll = Call.objects.order_by("seconds").values_list("pk", flat=True)
    with pytest.raises(NotPermitted):
        waive_calls(actor=rep, call_ids=[toll], reason="Asked")
    waive_calls(actor=rep, call_ids=[directory], reason="Wrong number given")
    add_feature(line, JAN)  # Rating the month again must not bring the charge back.
    assert load(calls("411")).duplicate == 1
    assert bill(line.account, MAR).usage == -100


def test_the_bill_that_replaces_a_void_one_shows_its_calls(line):
    load(calls(seconds=600))
    first = bill(line.account, FEB)
    with clock.pretend(FEB):
        void_invoice(actor=ACTOR, invoice=first, reason="A file was missing")
    load(calls(seconds=1200))
    second = bill(line.account, FEB)
    assert (second.usage, lengths(first), lengths(second)) == (147, [600], [600, 1200])
