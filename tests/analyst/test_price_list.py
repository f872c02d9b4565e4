from io import BytesIO

import pytest
from django.urls import reverse
from pypdf import PdfReader

from tariffs.filings.publishing import publish_filing
from tariffs.models import Tariff
from tests.analyst.steps import edition, reprice
from tests.builders import ACTOR

PAGE = reverse("pricelist:tariff", args=["citynet-wv"])


def test_anyone_sees_published_prices_for_any_day(client, draft):
    reprice(draft, "35.27")
    assert "$35.27" not in client.get(PAGE, {"on": "2026-04-01"}).text
    publish_filing(filing=draft, actor=ACTOR)
    today = client.get(PAGE).text
    assert "$32.25" in today and "$35.27" not in today
    assert "The tariff changes on Mar 11, 2026" in today
    assert "$35.27" in client.get(PAGE, {"on": "2026-03-11"}).text


def test_every_item_is_listed_and_no_surcharge_without_a_rate(client):
    for code in Tariff.objects.values_list("code", flat=True):
        groups = client.get(reverse("pricelist:tariff", args=[code])).context["groups"]
        billed = [s for s in edition(code).surcharges.values() if not s.needs_rate]
        assert sum(len(entries) for _, entries in groups) == len(edition(code).items) + len(billed)


@pytest.mark.parametrize(("day", "told"), [("1990-01-01", "not in force"), ("soon", "not a date")])
def test_a_day_without_prices(client, day, told):
    assert told in client.get(PAGE, {"on": day}).text
    assert told in client.get(reverse("pricelist:pdf", args=["citynet-wv"]), {"on": day}).text


def test_the_pdf_follows_a_new_filing(client, new_draft):
    def text():
        pdf = client.get(reverse("pricelist:pdf", args=["citynet-wv-access"]), {"on": "2026-04-01"})
        return "".join(page.extract_text() for page in PdfReader(BytesIO(pdf.content)).pages)

    assert "$1,234.56" not in text()
    reprice(draft := new_draft("citynet-wv-access"), "1234.56", "mux-ds1-voice")
    publish_filing(filing=draft, actor=ACTOR)
    assert "$1,234.56" in text()
