from datetime import date
from decimal import Decimal

import pytest
from django.db import IntegrityError, transaction

from common.actors import Actor, Permission
from common.errors import NotPermitted, Refusal
from common.models import AuditEvent
from tariffs.filings import drafting
from tariffs.filings.checks import find_problems
from tariffs.filings.difference import difference
from tariffs.filings.publishing import fingerprint, publish_filing
from tariffs.kinds import ItemKind
from tariffs.models import Filing, Item, Rate, Rule, Surcharge
from tariffs.pricing.edition import Buyer
from tariffs.schema.items import RateSpec
from tests.analyst.steps import edition, monthly, reprice
from tests.builders import ACTOR


def publish(filing):
    return publish_filing(filing=filing, actor=ACTOR)


def put_rate(filing, code, **values):
    rate = RateSpec(**{"element": "monthly", **values})
    drafting.put_rates(filing=filing, rates=[(code, rate)], actor=ACTOR)


def change_item(filing, item, **changes):
    spec = edition(filing.tariff.code).item(item).model_copy(update=changes)
    drafting.put_item(filing=filing, spec=spec, actor=ACTOR)


def test_a_rate_changes_on_its_day_and_only_once_published(draft):
    reprice(draft, "99.00")
    reprice(draft, "35.25")
    assert monthly() == Decimal("32.25")
    publish(draft)
    assert monthly(on=date(2026, 3, 10)) == Decimal("32.25")
    assert monthly(on=date(2026, 3, 11)) == Decimal("35.25")
    events = AuditEvent.objects.filter(subject_type="tariffs.filing", subject_id=draft.pk)
    assert [event.changes.get("Amount") for event in events] == [
        None, ["$99.00", "$35.25"], ["", "$99.00"], None,
    ]  # fmt: skip


def test_a_buyers_rate_is_changed_alone(new_draft):
    draft = new_draft("hardy-wv")
    residence, business = Buyer("residence", "Moorefield"), Buyer("business", "Moorefield")
    before = edition("hardy-wv").price("line-basic", "monthly", business)
    reprice(draft, "1.00", "line-basic", buyer=residence)
    publish(draft)
    assert edition("hardy-wv").price("line-basic", "monthly", residence).amount == 1
    assert edition("hardy-wv").price("line-basic", "monthly", business) == before


def test_rows_in_force_agree_with_the_catalogue(new_draft):
    for day, amount in (
        (date(2026, 5, 1), "40"),
        (date(2026, 3, 1), "34"),
        (date(2026, 3, 1), "35"),
    ):
        reprice(draft := new_draft(effective_on=day), amount)
        publish(draft)
    reprice(new_draft(), "1")
    slot = {"filing__tariff__code": "citynet-wv", "item_code": "line-flat", "element": "monthly"}
    for month, amount in ((2, "32.25"), (3, "35"), (5, "40")):
        day = date(2026, month, 1)
        assert Rate.in_force(day).get(**slot).amount == monthly(on=day) == Decimal(amount)


def test_publishing_takes_its_own_permission(draft):
    reprice(draft, "35.25")
    with pytest.raises(NotPermitted):
        publish_filing(filing=draft, actor=Actor("drafter", None, {Permission.EDIT_TARIFFS}))
    with pytest.raises(NotPermitted):
        drafting.discard_filing(filing=draft, actor=Actor("rep"))


def test_only_what_was_reviewed_is_published(draft):
    reprice(draft, "35.25")
    reviewed = fingerprint(draft)
    reprice(draft, "352.50")
    with pytest.raises(Refusal, match="changed while you were reading"):
        publish_filing(filing=draft, reviewed=reviewed, actor=ACTOR)


def test_a_published_filing_is_closed_to_the_business_functions(draft):
    stale = Filing.objects.get(pk=draft.pk)
    reprice(draft, "35.25")
    publish(draft)
    for act in (lambda: reprice(stale, "1"), lambda: publish(stale)):
        with pytest.raises(Refusal, match="published"):
            act()


@pytest.mark.parametrize("model", [Filing, Item, Rate, Rule, Surcharge])
def test_the_database_keeps_published_rows(model, draft):
    row = model.objects.order_by("pk").first()
    stored = model.objects.filter(pk=row.pk)
    attempts = [stored.delete, row.save]
    if model is not Filing:
        added = model.objects.get(pk=row.pk)
        added.pk = None
        setattr(added, model.SLOT[0], "added")
        attempts += [added.save, lambda: stored.update(filing=draft)]
    for attempt in attempts:
        with pytest.raises(IntegrityError, match="cannot change"), transaction.atomic():
            attempt()


def test_checks_name_each_problem(draft):
    assert [str(problem) for problem in find_problems(draft)] == ["The filing is empty."]
    change_item(draft, "call-waiting", needs=("nothing",), cancellation_fee="line-flat")
    change_item(draft, "three-way", kind=ItemKind.SERVICE)
    put_rate(draft, "ghost", amount="1")
    put_rate(draft, "line-flat", amount="1", territory="mars")
    billing = edition().billing.model_copy(update={"bill_day": 15})
    drafting.put_rule(filing=draft, name="billing", spec=billing, actor=ACTOR)
    assert {problem[:3] for problem in find_problems(draft)} == {
        ("items", "call-waiting", "needs"),
        ("items", "call-waiting", "cancellation_fee"),
        ("items", "three-way", "kind"),
        ("rates", "ghost", "item"),
        ("rates", "line-flat", "territory"),
        ("rules", "billing", "bill_day"),
    }
    with pytest.raises(Refusal, match="there is no item “ghost”"):
        publish(draft)


def test_a_filing_cannot_precede_its_tariff(new_draft):
    put_rate(draft := new_draft(effective_on=date(1999, 1, 1)), "line-flat", amount="1")
    with pytest.raises(Refusal, match="before the tariff began"):
        publish(draft)


@pytest.mark.parametrize(("code", "marks"), [("citynet-wv", "IDONC"), ("citynet-tn", "IRDNT")])
def test_the_difference_uses_the_tariffs_own_symbols(new_draft, code, marks):
    draft = new_draft(code)
    reprice(draft, "99.00")
    reprice(draft, "0.50", "call-waiting")
    put_rate(draft, "three-way", withdrawn=True)
    put_rate(draft, "call-waiting", element="per_use", amount="0.75")
    change_item(draft, "call-waiting", name="Second Call")
    changes = difference(draft)
    assert "".join(change.symbol for change in changes) == marks
    assert changes[0].after == "$99.00"
    assert changes[4].fields == [("Name", "Call Waiting", "Second Call")]
    assert difference(publish(draft)) == changes


def test_a_dearer_rate_for_one_exchange_is_an_increase(draft):
    put_rate(draft, "line-flat", amount="40.00", exchange="Bridgeport")
    [change] = difference(draft)
    assert (change.symbol, change.before, change.after) == ("I", "$32.25", "$40.00")


def test_the_difference_warns_of_a_later_filing(new_draft, draft):
    reprice(later := new_draft(effective_on=date(2026, 6, 1)), "40.00")
    publish(later)
    reprice(draft, "35.25")
    assert difference(draft)[0].replaced_on == date(2026, 6, 1)
