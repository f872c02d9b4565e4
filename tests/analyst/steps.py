"""What several of these tests do."""

from datetime import date
from decimal import Decimal
from html.parser import HTMLParser

from tariffs.catalogues import load_catalogue
from tariffs.filings.drafting import set_rate
from tariffs.models import Tariff
from tariffs.pricing.edition import Buyer
from tests.builders import ACTOR


def reprice(filing, amount, item="line-flat", **options):
    return set_rate(filing=filing, item_code=item, amount=Decimal(amount), actor=ACTOR, **options)


def edition(code="citynet-wv", on=date(2026, 4, 1)):
    return load_catalogue(Tariff.objects.get(code=code).pk).on(on)


def monthly(item="line-flat", code="citynet-wv", on=date(2026, 4, 1)):
    return edition(code, on).price(item, "monthly", Buyer("business")).amount


class _Controls(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.open = {}, None

    def handle_starttag(self, tag, attributes):
        has = dict(attributes)
        name = None if "disabled" in has else has.get("name")
        if tag in ("select", "textarea"):
            self.open = name and (tag, name)
        elif tag == "option" and "selected" in has and self.open:
            self.values.setdefault(self.open[1], []).append(has["value"])
        elif tag == "input" and name and has["type"] != "file":
            ticked = "checked" in has
            if ticked or has["type"] != "checkbox":
                self.values.setdefault(name, []).append(has.get("value", "on" if ticked else ""))

    def handle_data(self, text):
        if self.open and self.open[0] == "textarea":
            self.values[self.open[1]] = [text.removeprefix("\n").replace("\n", "\r\n")]

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self.open = None


def controls(html):
    """What a browser would send for a page's form, untouched."""
    parser = _Controls()
    parser.feed(html)
    return parser.values


def submit(client, url, changes=None):
    page = client.get(url)
    assert page.status_code == 200
    return client.post(url, controls(page.text) | (changes or {}))
