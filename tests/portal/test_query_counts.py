"""No page of the desk asks the database anything row by row."""

from copy import deepcopy
from datetime import date
from importlib import import_module
from importlib.util import find_spec

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django_tables2.rows import BoundRows

from billing.access.models import Record
from billing.movein.models import RowOutcome
from billing.usage.models import Batch, InternationalRate
from common import clock
from orders.customers.callers import Method
from orders.customers.models import Account
from portal.pages.lists import ListPage
from portal.users.roles import Role
from tests.access.routes import all_routes
from tests.access.world import World
from tests.builders import add_line, bill, make_account
from tests.people import client_for, make_staff

MOST_QUERIES = 15
LISTS = [
    route
    for route in all_routes()
    if route.template.startswith("desk/") and issubclass(route.view_class or object, ListPage)
]


def queries(client, url):
    with CaptureQueriesContext(connection) as captured:
        response = client.get(url, follow=True)
    assert response.status_code == 200, url
    table = response.context.get("table")
    return len(captured), len(table.page.object_list) if table else 0


def add_missing_rows(area, values, client):
    """For the lists that the route walk's samples leave empty."""
    account, today = Account.objects.get(pk=values["account_id"]), clock.today()
    if area in ("accounts", "orders"):
        add_line(account, today, "3045550177")
        account.surcharge_choices.create(kind="refused", surcharge_code="e911", starts_on=today)
    elif area == "access":
        traffic = {"started": 0, "seconds": 60, "tenths": 600, "is_query": False}
        Record.objects.create(batch=Batch.objects.create(), carrier="0999", **traffic)
    elif area == "movein":
        RowOutcome.objects.create(move_in_id=values["move_in_id"], line=2, outcome="new")
    elif area == "usage":
        rate = {"prefix": "44", "destination": "UK", "per_minute": 1, "effective_on": today}
        InternationalRate.objects.create(tariff=account.tariff, **rate)
        verified = {"method": Method.NO_CUSTOMER, "no_customer": "Counting queries"}
        client.post(reverse("accounts:verify", args=[account.pk]), verified)


@pytest.mark.parametrize("area", sorted({route.area for route in LISTS}))
def test_more_rows_take_no_more_queries(area, db, monkeypatch):
    world, name = World(), f"tests.access.areas.{area}"
    samples = import_module(name).parameters(world) if find_spec(name) else {}
    client = client_for(make_staff(*Role))
    values = {"account_id": world.account.pk, **samples}
    add_missing_rows(area, values, client)
    urls = {route.name: route.path(values) for route in LISTS if route.area == area}
    for url in urls.values():
        client.get(url)  # What is read once and kept is not counted.

    def with_each_row(times):
        def page_of(rows, page):
            """Each copy must fetch for itself whatever the page's query did not bring with it."""
            copies = [deepcopy(record) for record in rows.data[page] for _ in range(times)]
            return BoundRows(copies, rows.table, rows.pinned_data)

        monkeypatch.setattr(BoundRows, "__getitem__", page_of)
        return {name: queries(client, url) for name, url in urls.items()}

    few, more = with_each_row(1), with_each_row(5)
    assert more == {name: (count, rows * 5) for name, (count, rows) in few.items()}
    assert [name for name, (_, rows) in few.items() if not rows] == []
    assert max(count for count, _ in few.values()) <= MOST_QUERIES


def test_the_account_and_bill_pages_take_the_same_queries_with_more_lines(db):
    client, counts, day = client_for(make_staff()), [], date(2026, 1, 1)
    with clock.pretend(day):
        for first, lines in ((0, 1), (1, 2), (3, 5)):
            account = make_account()
            for serial in range(first, first + lines):
                add_line(account, day, f"304555010{serial}", features=["call-waiting"])
            invoice = bill(account, day)
            pages = {"accounts:detail": account.pk, "bills:detail": invoice.pk}
            counts.append([queries(client, reverse(to, args=[pk])) for to, pk in pages.items()])
    assert counts[1] == counts[2] == [(20, 0), (8, 0)]  # The first also read the tariff.
