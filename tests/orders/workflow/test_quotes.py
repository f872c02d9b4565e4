"""The quote equals the bill to the cent."""

from datetime import timedelta

from hypothesis import given, settings
from hypothesis import strategies as st

from billing.quotes import quote_order
from common import clock
from common.database import rehearsal
from common.periods import add_months, next_bill_date
from orders.workflow import changing
from orders.workflow.drafting import add_item, remove_service
from tests.builders import ACTOR, add_line, bill, complete, draft, make_account, make_location
from tests.support.ordering import day

CITYNET = ("line-flat", "line-message", ["three-way", "caller-id", "listing-additional"])
TARIFFS = {
    "citynet-wv": CITYNET,
    "citynet-oh": CITYNET,
    "citynet-tn": CITYNET,
    "hardy-wv": ("line-basic", "line-premium", ["three-way", "ld-advantage", "non-listed"]),
}
WORK = ("add", "feature", "unfeature", "type", "move", "number", "term", "disconnect")


def test_a_first_quote(account):
    order = draft(account, day(1, 17))
    where = {"location": account.locations.get(), "number": "3045550101"}
    line = add_item(actor=ACTOR, order=order, item_code="line-flat", **where)
    add_item(actor=ACTOR, order=order, item_code="call-waiting", on=line)
    quote = quote_order(actor=ACTOR, order=order)
    assert (quote.one_time_cents, quote.monthly_cents) == (3500 + 2500 + 3300, 3225 + 500)
    assert (quote.bill_date, quote.first_bill_cents) == (day(2, 1), 9300 + 1613 + 250 + 3725)
    assert not account.services.exists()


def test_a_move_is_quoted_without_what_stays_the_same(line):
    order = draft(line.account, day(1, 16))
    to = make_location(line.account, street="2 Elm")
    changing.move_service(actor=ACTOR, order=order, service=line, to=to)
    quote = quote_order(actor=ACTOR, order=order)
    assert sorted(row.cents for row in quote.first_bill) == [2500, 3300, 3500]
    assert quote.each_month == []


def build(order, line, work, other_type, features):
    mine = {"actor": ACTOR, "order": order}
    if work == "add":
        where = {"location": line.location, "number": "3045550102"}
        line = add_item(item_code=other_type, **where, **mine)
    if work in ("add", "feature"):
        for code in features:
            add_item(item_code=code, on=line, **mine)
    elif work == "type":
        changing.change_type(service=line, item_code=other_type, **mine)
    elif work == "move":
        to = make_location(line.account, exchange=line.location.exchange.name, street="2 Elm")
        changing.move_service(service=line, to=to, **mine)
    elif work == "number":
        changing.change_number(service=line, number="3045550103", **mine)
    elif work == "term":
        changing.sign_term(service=line, **mine)
    else:
        remove_service(service=line.children.get() if work == "unfeature" else line, **mine)


def billed(account, when):
    """Nobody pays these bills, and a quote does not foresee the late charges."""
    invoice = bill(account, when)
    return sum(line.cents for line in invoice.lines.exclude(total="late_charges")) if invoice else 0


@settings(max_examples=settings.default.max_examples // 2)
@given(
    tariff=st.sampled_from(sorted(TARIFFS)),
    work=st.sampled_from(WORK),
    started=st.integers(0, 30),
    ahead=st.integers(-14, 45),
    feature_count=st.integers(1, 3),
)
def test_the_quote_is_what_the_order_does_to_the_bills(
    db, tariff, work, started, ahead, feature_count
):
    line_type, other_type, features = TARIFFS[tariff]
    with rehearsal():
        account = make_account(tariff)
        first_day = day(1, 1) + timedelta(days=started)
        line = add_line(account, first_day, item=line_type, features=["call-waiting"])
        today = next_bill_date(day(3, 1), account.bill_day)
        bill(account, today)
        order = draft(
            account,
            today + timedelta(days=ahead),
            term_months=12 * (work == "term"),
            override_reason="Notice given",
            waive_termination_reason="No prime rate on file" * (tariff != "hardy-wv"),
        )
        build(order, line, work, other_type, features[:feature_count])
        with clock.pretend(today):
            quote = quote_order(actor=ACTOR, order=order)
        days = [quote.bill_date, add_months(quote.bill_date, 1), add_months(quote.bill_date, 2)]
        with rehearsal():
            without = [billed(account, each) for each in days]
        complete(order)
        with_order = [billed(account, each) for each in days]
        assert with_order[0] - without[0] == quote.first_bill_cents
        assert with_order[2] - without[2] == quote.monthly_total_cents
