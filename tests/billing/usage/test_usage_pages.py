from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from billing.usage.alerts import check_new_batches
from billing.usage.models import Batch, Call, Source
from common import clock
from common.models import AuditEvent
from tests.builders import add_line
from tests.people import client_for, make_staff
from tests.support.calls import LINE, calls, load


@pytest.fixture
def clerk(line):
    with clock.pretend(date(2026, 1, 25)):
        yield client_for(make_staff("billing"))


def verify(client, account):
    client.post(
        f"/desk/accounts/{account.pk}/verify/",
        {"method": "no_customer", "no_customer": "checking a bill"},
    )


def test_the_demos_sample_file_matches_the_lines_in_service(clerk, settings, run_queued):
    assert clerk.get("/desk/usage/sample/").status_code == 404
    settings.DEMO_MODE = True
    file = SimpleUploadedFile("Master.csv", clerk.get("/desk/usage/sample/").content)
    with run_queued():
        page = clerk.post("/desk/usage/upload/", {"source": "asterisk", "file": file})
    batch = Batch.objects.get()
    assert batch.rated and not (batch.held or batch.rejected)
    assert "What became of each row" in clerk.get(page.url).text


def test_a_file_of_another_format_is_the_forms_error(clerk):
    file = SimpleUploadedFile("calls.csv", b"from,to,start,seconds\n")
    page = clerk.post("/desk/usage/upload/", {"source": "asterisk", "file": file})
    assert "try the csv format" in page.text
    assert not Batch.objects.exists()


def test_call_detail_is_gated_audited_searchable_and_exported_as_text(clerk, line):
    load(calls(account_code="=1+1"), calls("3045550131"))
    url = f"/desk/usage/accounts/{line.account_id}/calls/"
    assert "/verify/" in clerk.get(url, {"export": "csv"}).url
    verify(clerk, line.account)
    page = clerk.get(url, {"q": "(304) 555-0131"}).text
    assert "$0.0800" in page and "(212)" not in page
    export = b"".join(clerk.get(url, {"kind": "interstate", "export": "csv"}).streaming_content)
    assert export.decode().splitlines()[1].endswith("'=1+1,0:01:00,0.0490")
    assert AuditEvent.objects.filter(action="calls.viewed", account_id=line.account_id).count() == 2


def test_held_calls_can_be_given_up(clerk):
    batch = load(calls("3049990100", count=3), calls("3048880100"))
    assert "(304) 999…" in clerk.get("/desk/usage/held/").text
    query = f"number={LINE}&dialed=304999&rating_id={Call.objects.first().rating_id}"
    clerk.post(f"/desk/usage/held/dismiss/?{query}", {"reason": "Test calls"})
    batch.refresh_from_db()
    assert (batch.free, batch.held) == (3, 1)


def test_a_use_recorded_by_hand_is_unbilled_usage(clerk, line):
    url = f"/desk/usage/accounts/{line.account_id}/"
    use = {"number": LINE, "item_code": "conference", "at": "2026-01-20T09:00", "quantity": 3}
    assert "as in 45:00" in clerk.post(url + "record/", use | {"seconds": "45"}).text
    clerk.post(url + "record/", use | {"seconds": "10:00"})
    assert "30 min × $0.095 = $2.85" in clerk.get(url).text


def test_a_source_keeps_its_mapping(clerk):
    source = {"name": "PBX", "format": "csv", "time_zone": "UTC", "heading_seconds": "Air time"}
    clerk.post("/desk/usage/sources/new/", source)
    assert Source.objects.get().mapping == {"seconds": "Air time"}
    assert 'value="Air time"' in clerk.get(f"/desk/usage/sources/{Source.objects.get().pk}/").text


def test_lists_take_a_fixed_number_of_queries(clerk, line):
    verify(clerk, line.account)
    pages = ["", "held/", "alerts/", "sources/", f"accounts/{line.account_id}/calls/"]
    counts = []
    for number in ("3045550102", "3045550103"):
        add_line(line.account, date(2026, 1, 1), number)
        load(calls(seconds=70_000, caller=number), calls("3045550199", caller=number))
        check_new_batches()
        with CaptureQueriesContext(connection) as queries:
            assert {clerk.get(f"/desk/usage/{page}").status_code for page in pages} == {200}
        counts.append(len(queries))
    assert counts[1] <= counts[0]
