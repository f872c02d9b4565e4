"""The order desk and the builder, through their pages."""

import re
from io import BytesIO

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import include, path
from pypdf import PdfReader

from common import clock
from orders.workflow.models import Order
from orders.workflow.suspending import suspend_services
from portal import urls as site_urls
from portal.ordering.sites import Site
from portal.ordering.urls import order_patterns
from portal.pages.access import member
from portal.users.roles import Level
from tests.builders import ACTOR, add_feature, add_line, draft, make_account, make_location
from tests.people import client_for, make_member, make_staff
from tests.support.ordering import charged, day, held, stock_numbers

TODAY = day(8, 10)


class Customers(Site):
    namespace, read, write = "mounted", member(), member(Level.ORDERS)


urlpatterns = [
    path("mounted/<int:account_id>/", include((order_patterns(Customers()), "mounted"))),
    *site_urls.urlpatterns,
]


@pytest.fixture(autouse=True)
def _today():
    with clock.pretend(TODAY):
        yield


@pytest.fixture
def account(db):
    account = make_account(name="Nguyễn & Peña <Sons>")
    stock_numbers(account)
    return account


@pytest.fixture
def line(account):
    return add_line(account, day(1, 1), "3045550100", features=["caller-id"])


@pytest.fixture
def rep(db):
    return client_for(make_staff("rep"))


def start(client, account, kind, **fields):
    data = {"kind": kind, "effective_on": TODAY, **fields}
    return client.post(f"/desk/orders/new/{account.pk}/", data)["Location"].removesuffix("build/")


def use(client, url, tool, **data):
    response = client.post(f"{url}build/?tool={tool}", data)
    assert response.status_code == 302, response.context["form"].errors


def sign(client, url, **data):
    page = client.get(f"{url}build/")
    assert not page.context["problem"]
    shown = re.search(r'name="shown" value="(\w+)"', page.text)[1]
    client.post(f"{url}sign/", {"shown": shown, "authorised_by": "Pat Example", **data})
    return Order.objects.get(pk=url.split("/")[-2])


def text_of(response):
    return " ".join(
        " ".join(p.extract_text() for p in PdfReader(BytesIO(response.content)).pages).split()
    )


def test_several_lines_with_features_from_quote_to_signed_pdf(rep, account):
    url = start(rep, account, "new")
    choices = {
        "location": account.locations.get().pk,
        "item": "line-flat",
        "count": 3,
        "numbers": "(304) 555-0101",
        "features": ["call-waiting"],
    }
    assert "$111.75" in rep.post(f"{url}preview/?tool=lines", choices).text
    assert not Order.objects.get().lines.exists()
    use(rep, url, "lines", **choices)
    assert "Signature" in text_of(rep.get(f"{url}pdf/"))
    order = sign(rep, url, complete="on")
    numbers = account.services.filter(kind="line").values_list("number", flat=True)
    assert sorted(numbers) == ["3045550100", "3045550101", "3045550102"]
    assert charged(order) == [3500, 3300, 3300, 3300, 2500]
    signed = text_of(rep.get(f"{url}pdf/"))
    assert "Authorized by Pat Example on Aug 10, 2026" in signed
    assert "Nguyễn & Peña <Sons>" in signed


def test_only_priced_and_fitting_items_are_offered(rep, account):
    url = start(rep, account, "new")
    page = rep.get(f"{url}build/?tool=lines&item=pri-flat").text
    assert 'value="pri-caller-id"' in page
    assert ">Other services</a>" in page
    for code in ("caller-id", "trunk-flat", "trunk-did", "enhanced-calling-area"):
        assert f'value="{code}"' not in page


@pytest.mark.parametrize(
    ("numbers", "count", "error"),
    [
        ("555-0101", 1, "not a ten-digit"),
        ("", 41, "not enough free"),
        ("3045550101 " * 2, 1, "twice"),
    ],
)
def test_a_bad_number_adds_nothing(rep, account, numbers, count, error):
    data = {"location": account.locations.get().pk, "item": "line-flat", "count": count}
    assert (
        error in rep.post(f"{start(rep, account, 'new')}build/", {**data, "numbers": numbers}).text
    )
    assert not Order.objects.get().lines.exists()


def test_checking_a_feature_takes_off_the_one_it_replaces(rep, line):
    url = start(rep, line.account, "change")
    use(rep, url, "features", line=line.pk, features=["caller-id", "caller-id-name"])
    assert charged(sign(rep, url, complete="on")) == [2000, 1000]
    assert held(line.account, TODAY) == ["caller-id-name", "line-flat"]


def test_a_type_change_takes_the_first_allowed_date(rep, line):
    url = start(rep, line.account, "change")
    use(rep, url, "type", line=line.pk, item="line-message", redate="on")
    assert sign(rep, url).effective_on == day(10, 1)


def test_each_kind_of_order_can_be_built(rep, line):
    account, at, ticked = line.account, line.location_id, {"services": [line.pk]}
    listing = add_feature(line, day(1, 1), "listing-additional")
    elsewhere, taker = make_location(account, street="2 Elm Street"), make_account()
    cases = [
        ("add", "services", {"location": at, "item": "did-service", "quantity": 1}, 17420 + 2000),
        ("change", "quantity", {"line": listing.pk, "quantity": 2}, 2000 + 980),
        ("change", "term", {"count": 12, **ticked}, 0),
        ("move", "move", {"to": elsewhere.pk, **ticked}, 3500 + 3300 + 2500),
        ("number_change", "number", {"line": line.pk}, 3500),
        ("transfer", "transfer", ticked, 0),
        ("suspend", "suspend", ticked, 0),
        ("disconnect", "disconnect", ticked, 0),
        ("record", "record", {"location": at, "description": "New name"}, 2000),
        ("record", "fee", {"location": at, "item": "pri-reconfiguration", "quantity": 1}, 7500),
    ]
    for kind, tool, data, cents in cases:
        url = start(rep, account, kind, to_account=taker.number)
        use(rep, url, tool, **data)
        use(rep, url, "terms", effective_on=TODAY, term_months=data.get("count", ""), note="Call")
        order = sign(rep, url)
        assert (order.state, rep.get(url).context["quote"].one_time_cents) == ("submitted", cents)
    suspend_services(actor=ACTOR, account=account, day=TODAY, reason="Unpaid")
    assert "Suspended" in rep.get(f"/desk/accounts/{account.pk}/").text
    url = start(rep, account, "restore")
    use(rep, url, "restore", **ticked)
    assert charged(sign(rep, url, complete="on")) == [3500]


def test_the_order_page_offers_only_legal_moves(rep, line):
    url = start(rep, line.account, "suspend")
    use(rep, url, "suspend", services=[line.pk])
    order = sign(rep, url)
    assert f"{url}accept/" in rep.get(url).text and f"{url}confirm/" not in rep.get(url).text
    assert "cannot be confirmed" in rep.post(f"{url}confirm/", follow=True).text
    assert order.number in rep.get("/desk/orders/?queue=due").text
    assert order.number not in rep.get("/desk/orders/?queue=late").text
    rep.post(f"{url}hold/", {"reason": "No answer"})
    assert f"{url}complete/" not in rep.get(url).text
    rep.post(f"{url}resume/")
    assert "is completed" in rep.post(f"{url}complete/", follow=True).text
    assert rep.get("/desk/search/", {"q": order.number.lower()})["Location"] == url


def test_the_list_takes_a_fixed_number_of_queries(rep, account):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            rep.get("/desk/orders/")
        return len(captured)

    draft(account, TODAY)
    queries()
    few = queries()
    for _ in range(5):
        draft(make_account(), TODAY)
    assert queries() == few


@pytest.mark.urls(__name__)
def test_a_customer_uses_the_same_builder(rep, account):
    customer, base = client_for(make_member(account)), f"/mounted/{account.pk}/"
    url = customer.post(f"{base}new/", {"kind": "new", "effective_on": TODAY})["Location"]
    url = url.removesuffix("build/")
    page = customer.get(f"{url}build/").text
    assert "/desk/" not in page and "tool=fee" not in page
    use(customer, url, "lines", location=account.locations.get().pk, item="line-flat", count=1)
    assert sign(customer, url).state == "draft"
    order = sign(customer, url, agreed="on", complete="on")
    assert order.state == "submitted"
    assert order.number in rep.get("/desk/orders/?queue=customers").text
    assert customer.get(url).status_code == 200
    assert customer.get(f"{base}{draft(account, TODAY).pk}/").status_code == 404


def test_lines_are_offered_only_at_locations_with_an_exchange(rep, account):
    account.locations.update(exchange=None)
    url = start(rep, account, "new")
    assert "A line needs a location with an exchange" in rep.get(f"{url}build/").text
    shop = make_location(account, street="2 Side Street")
    use(rep, url, "lines", location=shop.pk, item="line-flat", count=1)
