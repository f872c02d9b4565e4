from datetime import date
from decimal import Decimal

import pytest
from django.http import QueryDict
from django.urls import reverse
from django.utils.http import urlencode

from tariffs.admin.spec_forms import SpecForm
from tariffs.filings.publishing import publish_filing
from tariffs.models import Filing, Item, Rate, Rule, Surcharge, Tariff
from tariffs.schema.rules import Rules
from tests.analyst.steps import controls, edition, monthly, reprice, submit
from tests.builders import ACTOR
from tests.people import client_for, make_staff

WV = {"filing__tariff__code": "citynet-wv", "filing__serial": 1}


def url(name, /, *arguments, **query):
    return reverse(f"admin:tariffs_{name}", args=arguments, query=query)


def flat_rate():
    return Rate.objects.get(item_code="line-flat", element="monthly", **WV)


def test_changing_a_price_from_its_row_to_publication(analyst):
    row = flat_rate()
    start = url("filing_add", tariff="citynet-wv", part="rate", row=row.pk)
    editor = submit(analyst, start, {"effective_on": "2026-03-11", "case_number": "26-1"}).url
    page = analyst.get(submit(analyst, editor, {"amount": "$35.25"}).url)
    assert [(c.symbol, c.before, c.after) for c in page.context["changes"]] == [
        ("I", "$32.25", "$35.25")
    ]
    draft = Filing.objects.get(case_number="26-1")
    assert controls(analyst.get(editor).text)["amount"] == ["35.25"]
    submit(analyst, url("filing_publish", draft.pk))
    assert monthly() == Decimal("35.25")
    history = analyst.get(url("rate_change", row.pk)).text
    assert history.index("$35.25") < history.index("Yet to start") < history.index("In force")
    assert "cannot change" in analyst.get(editor).text


def test_a_drafter_cannot_publish(draft):
    reprice(draft, "35.25")
    drafter = client_for(make_staff("tariff_drafter"))
    assert url("filing_publish", draft.pk) not in drafter.get(url("filing_change", draft.pk)).text
    assert drafter.post(url("filing_publish", draft.pk), {"reviewed": "x"}).status_code == 403
    assert monthly() == Decimal("32.25")


def test_lists_show_what_is_in_force_on_a_day(analyst, draft):
    reprice(draft, "35.25")
    publish_filing(filing=draft, actor=ACTOR)

    def prices(**query):
        query |= {"tariff": "citynet-wv", "q": "line-flat", "element__exact": "monthly"}
        listing = analyst.get(url("rate_changelist", **query)).context["cl"]
        return [rate.amount for rate in listing.result_list if rate.item_code == "line-flat"]

    assert prices() == prices(on="2026-03-10") == [Decimal("32.25")]
    assert prices(on="2026-03-11") == [Decimal("35.25")]
    assert prices(on="1990-01-01") == []
    assert analyst.get(url("rate_changelist", on="soon")).status_code == 302


@pytest.mark.parametrize(
    ("name", "query", "shown"),
    [
        ("item", {"q": "waiting", "kind__exact": "feature"}, "Call Waiting"),
        ("rule", {"q": "bill_day", "tariff": "hardy-wv"}, "Bill day: 15"),
        ("surcharge", {"price": "unset", "level": "federal", "q": "eucl"}, "Needs a rate"),
        ("rate", {"price": "icb", "o": "4"}, "Case by case"),
    ],
)
def test_search_and_filters(analyst, name, query, shown):
    listing = analyst.get(url(f"{name}_changelist", **query))
    assert shown in listing.text.partition("<tbody>")[2]
    assert 0 < listing.context["cl"].result_count < listing.context["cl"].full_result_count


@pytest.mark.parametrize("code", ["citynet-oh", "citynet-tn", "citynet-wv-access", "hardy-wv"])
def test_a_form_saved_untouched_changes_nothing(code):
    """For every rule and surcharge, and an item for each field that items use."""
    current, seen = edition(code), set()
    items = [
        item
        for item in current.items.values()
        if not item.model_fields_set <= seen and not seen.update(item.model_fields_set)
    ]
    rules = [rule for _, rule in current.rules if rule]
    for spec in [*rules, *current.surcharges.values(), *items]:
        options = {"spec_type": type(spec), "values": spec.model_dump(), "edition": current}
        blank = SpecForm(None, **options)
        sent = {bound.name: bound.value() for bound in blank if bound.value() is not None}
        form = SpecForm(QueryDict(urlencode(sent, doseq=True)), **options)
        assert form.is_valid(), form.errors
        assert form.spec == spec


def test_every_rule_has_a_form(analyst, new_draft):
    draft = new_draft("hardy-wv")
    for name in Rules.model_fields:
        response = submit(
            analyst, url("filing_edit", draft.pk, "rule", name=name), {"section": "9"}
        )
        assert response.status_code == 302, response.context["form"].errors
        if before := getattr(edition("hardy-wv").rules, name):
            assert draft.rules.get(name=name).spec == before.model_copy(update={"section": "9"})


def test_changing_an_items_terms(analyst, draft):
    row = Item.objects.get(code="line-message", **WV)
    editor = url("filing_edit", draft.pk, "item", row=row.pk)
    page = submit(analyst, editor, {"allowances-0-minutes": "5"})
    assert "Give exactly one of calls, minutes and dollars" in page.text
    submit(analyst, editor, {"allowances-0-calls": "100", "maximum_quantity": "", "code": "other"})
    saved = draft.items.get().spec
    assert (saved.code, saved.allowances[0].calls) == ("line-message", 100)
    assert saved.maximum_quantity is None


def test_a_new_item_goes_on_to_its_price_and_cannot_take_a_code(analyst, draft):
    editor = url("filing_edit", draft.pk, "item")
    item = {"name": "<b>Hold</b>", "section": "9.9", "kind": "feature"}
    assert "is taken" in submit(analyst, editor, item | {"code": "call-waiting"}).text
    pricing = submit(analyst, editor, item | {"code": "hold"}).url
    page = analyst.get(submit(analyst, pricing, {"amount": "1.50"}).url)
    assert "&lt;b&gt;Hold&lt;/b&gt;, per month" in page.text
    assert "<b>Hold" not in page.text
    assert draft.rates.get(item_code="hold").amount == Decimal("1.50")


def test_adding_a_county_911_fee_and_a_sales_tax(analyst, draft):
    fee = {"code": "e911-harrison", "section": "2.6.1", "amount": "3.00"}
    editor = url("filing_edit", draft.pk, "surcharge", preset="911")
    assert "Name the county" in submit(analyst, editor, fee).text
    submit(analyst, editor, fee | {"county": "Harrison"})
    tax = {"code": "wv-sales", "section": "2.6.1", "percent": "6%"}
    submit(analyst, url("filing_edit", draft.pk, "surcharge", preset="sales-tax"), tax)
    publish_filing(filing=draft, actor=ACTOR)
    fee, tax = (edition().surcharges[code] for code in ("e911-harrison", "wv-sales"))
    assert (fee.state, fee.county, fee.amount, fee.basket) == ("WV", "Harrison", 3, "emergency")
    assert (tax.percent, tax.base, tax.is_tax) == (6, "intrastate", True)


def test_the_overview_lists_surcharges_until_they_have_a_rate(analyst, new_draft):
    row = Surcharge.objects.get(code="eucl", **WV)
    link = url("surcharge_change", row.pk)
    assert link in analyst.get(reverse("admin:index")).text
    draft = new_draft(effective_on=date(2026, 2, 1))
    submit(analyst, url("filing_edit", draft.pk, "surcharge", row=row.pk), {"amount": "6.50"})
    assert "retroactive" in analyst.get(url("filing_publish", draft.pk)).text
    submit(analyst, url("filing_publish", draft.pk))
    assert link not in analyst.get(reverse("admin:index")).text


def test_taking_out_a_change_and_discarding(analyst, draft):
    [rate] = reprice(draft, "35.25")
    drop = url("filing_drop", draft.pk, "rate")
    assert analyst.post(drop, {"row": flat_rate().pk}).status_code == 404
    analyst.post(drop, {"row": rate.pk})
    assert not draft.rates.exists()
    submit(analyst, url("filing_details", draft.pk), {"effective_on": "2026-05-01"})
    assert Filing.objects.get(pk=draft.pk).effective_on == date(2026, 5, 1)
    submit(analyst, url("filing_discard", draft.pk))
    assert not Filing.objects.filter(pk=draft.pk).exists()


def test_another_tariffs_row_cannot_be_drafted(analyst, draft):
    row = Rule.objects.filter(filing__tariff__code="hardy-wv").first()
    assert analyst.get(url("filing_edit", draft.pk, "rule", row=row.pk)).status_code == 404


def test_a_file_loaded_on_the_page_is_only_drafted(analyst, tmp_path):
    tariff = Tariff.objects.get(code="citynet-wv-access")
    text = analyst.get(url("tariff_export", tariff.pk)).text
    (file := tmp_path / "copy.yaml").write_text(text.replace("citynet-wv-access", "copy", 1))
    with file.open("rb") as upload:
        analyst.post(url("tariff_load"), {"file": upload})
    filings = Filing.objects.filter(tariff__code="copy")
    assert {filing.is_published for filing in filings} == {False}
    for filing in filings:
        assert analyst.get(url("filing_change", filing.pk)).status_code == 200
    assert analyst.get(reverse("pricelist:tariff", args=["copy"])).status_code == 404
