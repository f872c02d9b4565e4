from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from django.db import connection
from django.forms import ValidationError
from django.template.loader import render_to_string

from common.models import AuditEvent
from portal.pages.charts import Chart
from portal.pages.forms import MoneyField, PhoneField
from portal.pages.responses import pdf_download
from tests.builders import make_account
from tests.people import client_for, make_member, make_staff
from tests.support import sample_site


@pytest.fixture
def rep(db, settings, monkeypatch):
    sample_site.install(settings, monkeypatch)
    return client_for(make_staff())


def payments():
    return list(AuditEvent.objects.filter(action="sample.paid").values_list("summary", flat=True))


@pytest.mark.parametrize(
    ("typed", "cents"), [("$1,234.50", 123450), (" 12 ", 1200), (".5", 50), ("19.99", 1999)]
)
def test_dollars_become_cents(typed, cents):
    assert MoneyField().clean(typed) == cents


@pytest.mark.parametrize("typed", ["12,50", "1.005", "1e3", "NaN", "-5", "0", "9" * 12, ""])
def test_doubtful_amounts_are_refused(typed):
    with pytest.raises(ValidationError):
        MoneyField().clean(typed)


def test_phone_numbers_are_cleaned_to_ten_digits():
    assert PhoneField().clean("+1 (304) 555-0100") == "3045550100"
    with pytest.raises(ValidationError, match="ten-digit"):
        PhoneField().clean("555-0100")


def test_a_form_sent_twice_acts_once_unless_it_was_changed(rep):
    for amount in ("10", "10", "11"):
        assert rep.post("/sample/pay/", {"cents": amount, "submission": "a"}).url == "/desk/"
    assert sorted(payments()) == ["1000", "1100"]


def test_a_refusal_is_the_forms_error_and_writes_nothing(rep):
    for _ in range(2):
        response = rep.post("/sample/pay/", {"cents": "5000", "submission": "a"})
        assert "That is more than &lt;is&gt; owed." in response.text
    assert payments() == []


def test_a_refusal_outside_a_form_is_shown(rep):
    response = rep.get("/sample/refuse/")
    assert (response.status_code, "There is no price" in response.text) == (409, True)
    response = rep.post("/sample/refuse/", headers={"Referer": "//example.com/"}, follow=True)
    assert response.redirect_chain[0] == ("/", 302)
    assert "There is no price" in response.text


def test_a_route_without_a_rule_is_refused(rep):
    assert rep.get("/sample/undeclared/").status_code == 403


def test_api_views_obey_their_rule(rep):
    account = make_account()
    reader = client_for(make_member(account, "read_only"))
    stranger = client_for(make_member(make_account()))
    url = f"/sample/api/{account.pk}/"
    assert [c.get(url).status_code for c in (rep, reader, stranger)] == [200, 200, 404]
    assert [c.post(url).status_code for c in (rep, reader, stranger)] == [404, 403, 404]
    assert client_for(None).get(url).status_code in (401, 403)


def test_pages_forbid_inline_script_and_caching(rep):
    response = rep.get("/desk/")
    assert "script-src 'self'" in response["Content-Security-Policy"].split("; ")
    assert "no-store" in response["Cache-Control"]


def test_the_server_error_page_needs_no_request():
    assert "Something went wrong" in render_to_string("500.html")


def test_lists_page_filter_sort_and_export_text_as_text(rep):
    for name in ("=1+1 <b>", "Bakery", "Clinic"):
        day = make_account(name=name).opened_on
    assert "=1+1 &lt;b&gt;" in rep.get("/sample/accounts/").text
    assert "3–3 of 3" in rep.get("/sample/accounts/?page=99").text
    assert "1–2 of 3" in rep.get("/sample/accounts/?page=x&sort=kind").text
    assert "Nothing matches" in rep.get("/sample/accounts/?q=zebra").text
    assert "Bakery" not in rep.get("/sample/accounts/?since=soon").text
    lines = rep.get("/sample/accounts/?export=csv&sort=-name").getvalue().decode().splitlines()
    assert len(lines) == 4
    assert lines[1].startswith(f"Clinic,{day},Electronic,0.")
    assert lines[3].startswith("'=1+1 <b>,")


def test_search_opens_a_single_match_and_lists_several(rep):
    bakery, _ = make_account(name="Made-up Bakery"), make_account(name="Made-up Clinic")
    assert rep.get("/desk/search/?q=+bakery").url == f"/desk/accounts/{bakery.pk}/"
    assert "Made-up Clinic" in rep.get("/desk/search/?q=made").text
    assert "<script>x" not in rep.get("/desk/search/?q=<script>x").text
    assert "Bakery" not in client_for(make_staff("tariff_admin")).get("/desk/search/?q=made").text


def test_home_counts_the_queues_that_the_user_may_work(rep):
    for _ in range(6):
        make_account()
    context = rep.get("/desk/").context
    waiting = [(w["queue"].title, w["count"], len(w["rows"])) for w in context["waiting"]]
    assert waiting == [("Due today", 6, 5)]
    assert [queue.title for queue in context["clear"]] == ["Late"]


def test_charts_stack_upwards_and_hang_credits_below_zero():
    drawing = Chart("T", ["May"], {"a": [2000], "b": [2000], "c": [-1000]}).drawing()
    assert [tick["text"] for tick in drawing["ticks"]] == ["-$10", "$0", "$10", "$20", "$30", "$40"]
    assert [(bar["y"], bar["height"]) for bar in drawing["bars"]] == [(86, 76), (10, 76), (162, 38)]
    assert Chart("T", [], {"a": []}).drawing()["bars"] == []
    assert Chart("T", ["May"], {}).drawing()["bars"] == []


def test_a_download_name_cannot_break_its_header():
    header = pdf_download(b"", "a/b\r\n.pdf")["Content-Disposition"]
    assert header == 'attachment; filename="a-b--.pdf"'


@pytest.mark.django_db(transaction=True)
def test_a_form_sent_twice_at_the_same_moment_acts_once(settings, monkeypatch):
    sample_site.install(settings, monkeypatch)
    user = make_staff()

    def send(client):
        with closing(connection):
            return client.post("/sample/pay/", {"cents": "10", "submission": "a"}).url

    with ThreadPoolExecutor() as pool:
        assert list(pool.map(send, [client_for(user) for _ in range(3)])) == ["/desk/"] * 3
    assert payments() == ["1000"]
