from datetime import date
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from common.models import AuditEvent
from orders.workflow.drafting import add_item
from tariffs.models import Company, Exchange, Promotion, Tariff
from tests.analyst.steps import edition, submit
from tests.builders import ACTOR, add_line, draft, make_account
from tests.people import client_for, make_staff


def url(name, *arguments):
    return reverse(f"admin:tariffs_{name}", args=arguments)


def trial(code, **changes):
    return {
        "tariff": Tariff.objects.get(code=code).pk,
        "name": "Try it",
        "item_code": "call-waiting",
        "offered_from": "2026-03-01",
        "offered_until": "2026-06-01",
        "days": 90,
    } | changes


@pytest.mark.parametrize(
    ("code", "changes", "told"),
    [
        ("citynet-oh", {"days": 91}, "90 days at most"),
        ("hardy-wv", {"days": 91}, "90 days at most"),
        ("citynet-oh", {"offered_until": "2026-02-01"}, "cannot end before it starts"),
        ("citynet-oh", {"item_code": "line-basic"}, "does not sell"),
        ("citynet-oh", {"offered_from": "1990-01-01"}, "was not in force"),
    ],
)
def test_a_trial_keeps_to_its_tariff(analyst, code, changes, told):
    assert told in submit(analyst, url("promotion_add"), trial(code, **changes)).text
    assert not Promotion.objects.exists()


def test_every_change_is_in_the_audit_trail(analyst):
    submit(analyst, url("promotion_add"), trial("citynet-oh"))
    pk = Promotion.objects.get().pk
    submit(analyst, url("promotion_change", pk), {"days": 30})
    assert "<del>90</del> → 30" in analyst.get(url("promotion_history", pk)).text
    submit(analyst, url("promotion_delete", pk), {"post": "yes"})
    events = AuditEvent.objects.filter(subject_type="tariffs.promotion", user_id__isnull=False)
    assert [e.action for e in events] == [
        "promotion.deleted",
        "promotion.changed",
        "promotion.added",
    ]


def test_exchanges(analyst):
    make_account(exchange="Bridgeport")
    home = Exchange.objects.get()
    add = url("exchange_add")
    assert "already an exchange" in submit(analyst, add, {"name": "BRIDGEPORT", "state": "WV"}).text
    submit(analyst, add, {"name": "Clarksburg", "state": "WV", "local_to": [home.pk]})
    assert Exchange.objects.get(name="Clarksburg").local_to.get() == home
    assert AuditEvent.objects.latest("pk").changes == {"local_to": ["", "Bridgeport, WV"]}
    assert "in use" in analyst.post(url("exchange_delete", home.pk), {"post": "yes"}).text
    bad = submit(analyst, url("prefix_add"), {"digits": "30x", "exchange": home.pk})
    assert "3 to 10 digits" in bad.text


def test_renaming_a_tariff_reaches_its_catalogue(analyst):
    assert edition().tariff_name != "Renamed"
    submit(
        analyst, url("tariff_change", Tariff.objects.get(code="citynet-wv").pk), {"name": "Renamed"}
    )
    assert edition().tariff_name == "Renamed"


def test_company_details_take_an_administrator(analyst):
    company = Company.objects.first()
    page = url("company_change", company.pk)
    assert analyst.get(page).status_code == analyst.post(page, {"name": "X"}).status_code == 403
    administrator = client_for(make_staff("administrator"))
    refused = submit(administrator, page, {"logo": SimpleUploadedFile("a.png", b"<svg/>")})
    assert "valid image" in refused.text
    Image.new("RGB", (4, 4)).save(picture := BytesIO(), "PNG")
    logo = SimpleUploadedFile("logo.png", picture.getvalue())
    submit(administrator, page, {"remittance_address": "PO Box 1", "logo": logo})
    submit(administrator, page, {"support_phone": "800-555-0100"})
    company.refresh_from_db()
    assert (company.remittance_address, company.logo.read()) == ("PO Box 1", picture.getvalue())
    submit(administrator, page, {"remove_logo": "on"})
    assert not Company.objects.get(pk=company.pk).logo


def test_a_trial_that_customers_took_keeps_its_terms(analyst):
    submit(analyst, url("promotion_add"), trial("citynet-wv"))
    promotion = Promotion.objects.get()
    line = add_line(make_account(), date(2026, 2, 1))
    order = draft(line.account, date(2026, 3, 1))
    add_item(actor=ACTOR, order=order, item_code="call-waiting", on=line, promotion=promotion)
    page = url("promotion_change", promotion.pk)
    assert "have taken this trial" in submit(analyst, page, {"days": 10}).text
    assert submit(analyst, page, {"offered_until": "2026-03-15"}).status_code == 302
    assert "in use" in analyst.get(url("promotion_delete", promotion.pk)).text


def test_a_tariff_names_its_company_without_a_link_that_an_analyst_cannot_follow(analyst):
    tariff = Tariff.objects.get(code="hardy-wv")
    page = analyst.get(url("tariff_change", tariff.pk)).text
    assert tariff.company.name in page and url("company_change", tariff.company_id) not in page
