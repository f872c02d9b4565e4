from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from common import clock
from orders.listings.entries import entries_of
from orders.numbers.blocks import add_block
from orders.numbers.models import Block
from orders.presubscription.hunting import groups_at
from portal.desk.numbers.pages import url
from tests.builders import ACTOR
from tests.people import client_for, make_staff
from tests.support.numbering import add_lines, choose, one_of_everything

TODAY = date(2026, 3, 5)
CONSENT = {"method": "letter", "authorised_by": "Pat", "authorised_on": TODAY}


@pytest.fixture
def ids(account):
    ids = one_of_everything(account)
    with clock.pretend(TODAY):
        yield ids


@pytest.fixture
def rep(db):
    return client_for(make_staff("rep"))


def test_a_rep_previews_prints_records_and_undoes_a_carrier_change(account, ids, rep):
    address = url("change_carriers", account.pk)
    wanted = {"lines": [ids["service_id"]], "intralata": "9901", "effective_on": TODAY}
    assert "$3.75" in rep.post(f"{address}?preview", wanted).text
    assert rep.post(f"{address}?print", wanted).content.startswith(b"%PDF")
    assert account.carrier_changes.count() == 1
    assert "$3.75" in rep.post(address, wanted | CONSENT, follow=True).text
    change = account.carrier_changes.first()
    page = rep.post(url("dispute", change.pk), {"requested_by": "Pat"}, follow=True)
    assert "Withdrawn" in page.text
    page = rep.post(url("switch_back", ids["change_id"]), {"requested_by": "Pat"}, follow=True)
    assert "$7.50" in page.text


def test_a_rep_freezes_and_lifts(account, ids, rep):
    wanted = {"lines": [ids["service_id"]], "scope": "interlata"}
    assert rep.post(f"{url('freeze', account.pk)}?print", wanted).content.startswith(b"%PDF")
    rep.post(url("freeze", account.pk), wanted | CONSENT)
    rep.post(url("lift", ids["freeze_id"]), {"method": "oral", "lifted_by": "Pat"})
    assert account.freezes.get(lifted_on=None).scope == "interlata"


def test_a_rep_rearranges_a_group_and_rewords_a_listing(account, ids, rep):
    a, b, _ = account.services.filter(kind="line")
    order = {"name": "Main", "pattern": "circular", f"line_{a.pk}": 2, f"line_{b.pk}": 1}
    assert "$20.00" in rep.post(f"{url('group', ids['group_id'])}?preview", order).text
    assert list(groups_at(a.location).values()) == [[a, b]]
    rep.post(url("group", ids["group_id"]), order | {"authorised_by": "Pat"})
    assert list(groups_at(a.location).values()) == [[b, a]]
    address, text = url("listing", ids["listing_id"], 1), {"name": "<Keys>"}
    assert "$20.00" in rep.get(address).text
    assert "&lt;Keys&gt;" in rep.post(f"{address}?preview", text).text
    rep.post(address, text | {"authorised_by": "Pat"})
    assert entries_of(account)[1].name == "<Keys>"
    rep.post(url("dissolve", ids["group_id"]), {"authorised_by": "Pat"})
    assert groups_at(a.location) == {}


def test_a_rep_imports_reserves_and_releases(account, rep):
    file = SimpleUploadedFile("n.csv", b"First,Last,Exchange\n3045550100,3045550109,Bridgeport\n")
    rep.post(url("import"), {"file": file})
    assert Block.objects.get().size == 10
    rep.post(url("reserve", account.pk), {"first": "304 555 0102", "count": 3})
    rep.post(url("reserve_one", "3045550109"), {"account": account.number})
    rep.post(f"{url('release', account.pk)}?number=3045550103")
    export = b"".join(rep.get(f"{url('list')}?status=reserved&export=csv").streaming_content)
    assert export.count(b"Reserved,Made-up Hardware") == 3
    assert b",10,7," in b"".join(rep.get(f"{url('blocks')}?export=csv").streaming_content)
    rep.post(url("release", account.pk))
    assert not account.reservations.filter(released_on=None).exists()


def test_lists_take_no_more_queries_as_they_grow(account, ids, rep):
    def queries():
        pages = [url(name) for name in ("list", "blocks", "carriers", "directories", "emergency")]
        with CaptureQueriesContext(connection) as captured:
            for page in (*pages, url("account", account.pk)):
                assert rep.get(page).status_code == 200
        return len(captured)

    queries()
    before = queries()
    choose(add_lines(account, TODAY, 5, features=["listing-additional"]), TODAY, interlata="9901")
    add_block(actor=ACTOR, first="8005550100", last="8005550109")
    assert queries() == before
