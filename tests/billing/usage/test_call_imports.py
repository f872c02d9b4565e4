"""No call is lost or stored twice, however its file arrives."""

import gzip
import io
import json
import os
from concurrent.futures import ThreadPoolExecutor
from datetime import date, datetime

import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext

from billing.usage import reading, tasks
from billing.usage.alerts import check_new_batches, set_toll_limit
from billing.usage.importing import import_file
from billing.usage.models import Batch, Call, TollAlert
from billing.usage.rating import directory, rater
from billing.usage.sources import default_source, save_source, watched_folder
from common import clock
from common.errors import Refusal
from common.models import Mail
from common.tables import write_xlsx
from portal.demo.switch import asterisk_row
from tests.builders import ACTOR, add_line, make_account
from tests.support.calls import LINE, NEW_YORK, calls, draw_exchanges, load

TEN = datetime(2026, 1, 6, 10)
MASTER = "".join(
    [
        asterisk_row(LINE, NEW_YORK, TEN, 60),
        asterisk_row(LINE, NEW_YORK, TEN, 60),
        asterisk_row(LINE, "911", TEN, 60),
        asterisk_row(LINE, NEW_YORK, TEN, 0),
        asterisk_row("3045550109", NEW_YORK, TEN, 60),
        asterisk_row(LINE, NEW_YORK, TEN, 61)[:120],
    ]
).encode()
COUNTS = {
    "rows": 6,
    "rated": 1,
    "free": 1,
    "unanswered": 1,
    "duplicate": 1,
    "held": 1,
    "rejected": 1,
}


def import_master(content=MASTER):
    stream, source = io.BytesIO(content), default_source("asterisk")
    return import_file(actor=ACTOR, stream=stream, name="Master.csv", source=source)


def test_every_row_has_an_outcome(line):
    batch = import_master(gzip.compress(MASTER))
    assert batch.counts == COUNTS
    assert batch.rejected_rows.get().line == 6


def test_a_call_is_the_same_in_another_format_and_zone(line):
    first = import_master()
    second = load(calls("+1 212 555 0100", at="2026-01-06 15:00:00+00:00"), calls(seconds=62))
    assert (second.duplicate, second.rated, second.repeats.get()) == (1, 1, first)


def test_a_workbook_is_read_across_chunks(line, monkeypatch):
    monkeypatch.setattr(reading, "ROWS_AT_ONCE", 2)
    workbook, rows = io.BytesIO(), [(LINE, NEW_YORK, str(TEN), 60 + at) for at in range(5)]
    write_xlsx(workbook, ["from", "to", "start", "seconds"], rows)
    batch = import_file(actor=ACTOR, stream=workbook, name="a.xlsx", source=default_source("csv"))
    assert batch.rated == 5


def test_an_import_that_died_is_finished_from_where_it_stopped(line, monkeypatch, run_queued):
    monkeypatch.setattr(reading, "ROWS_AT_ONCE", 2)
    add_calls, chunks = reading.add_calls, []

    def die_in_second_chunk(rater, rows, meanwhile):
        add_calls(rater, rows, meanwhile)
        chunks.append(rows)
        if len(chunks) == 2:
            raise KeyboardInterrupt

    monkeypatch.setattr(reading, "add_calls", die_in_second_chunk)
    with pytest.raises(KeyboardInterrupt):
        import_master()
    assert (Batch.objects.get().rows, Call.objects.count()) == (2, 1)
    with clock.pretend(date(2026, 1, 2)), run_queued():
        tasks.finish_abandoned_imports()
    batch = Batch.objects.get()
    assert (batch.state, batch.counts, Call.objects.count()) == ("done", COUNTS, 3)


def test_a_file_that_is_refused_part_way_leaves_no_calls(line, monkeypatch):
    monkeypatch.setattr(reading, "ROWS_AT_ONCE", 2)
    with pytest.raises(Refusal, match="25/01/2026"):
        load(
            calls(count=3),
            [{"from": LINE, "to": NEW_YORK, "start": "25/01/2026 10:00", "seconds": 5}],
        )
    assert (Batch.objects.get().state, Batch.objects.get().rows, Call.objects.count()) == (
        "failed",
        0,
        0,
    )


def test_one_file_imported_twice_at_once_is_stored_once(transactional_db, monkeypatch):
    monkeypatch.setattr(reading, "ROWS_AT_ONCE", 20)
    with clock.pretend(date(2026, 1, 1)):
        draw_exchanges()
        add_line(make_account(), date(2026, 1, 1))

    def work(_):
        try:
            return load(calls(count=100), calls(caller="3045550109", count=100))
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        batches = list(pool.map(work, range(2)))
    totals = [
        sum(batch.counts[name] for batch in batches) for name in ("rated", "held", "duplicate")
    ]
    assert (totals, Call.objects.count()) == ([100, 100, 200], 200)


def test_more_calls_take_no_more_queries(line):
    load(calls(seconds=1))
    counts = []
    for count in (2, 200):
        with CaptureQueriesContext(connection) as queries:
            load(calls(seconds=count, count=count))
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_accounts_that_were_let_go_are_read_again(line, monkeypatch):
    other = add_line(make_account(), date(2026, 1, 1), "3045550102")
    monkeypatch.setattr(directory, "_ACCOUNTS_KEPT", 0)
    monkeypatch.setattr(rater, "_LEARNED_AT_ONCE", 1)
    february = "2026-02-03 10:00:00"
    batch = load(
        calls(),
        calls(caller=other.number),
        calls(at=february),
        calls(to=other.number, caller=NEW_YORK, at=february),
    )
    assert (batch.rated, batch.free, batch.held) == (3, 1, 0)
    owners = (
        Call.objects.filter(outcome="rated")
        .order_by("day", "line")
        .values_list("line", "period__month")
    )
    assert list(owners) == [(line.pk, 1), (other.pk, 1), (line.pk, 2)]


def test_the_command_stores_and_rates(line, tmp_path, capsys):
    path = tmp_path / "Master.csv"
    path.write_bytes(MASTER)
    call_command("import_calls", path, format="asterisk")
    printed = capsys.readouterr()
    assert json.loads(printed.out) == COUNTS
    assert printed.err.startswith("Line 6:")
    with pytest.raises(CommandError, match=r"no source “Moon”.*Default for asterisk"):
        call_command("import_calls", path, source="Moon")
    with pytest.raises(CommandError, match="not in FreeSWITCH format"):
        call_command("import_calls", path, format="freeswitch")
    assert Batch.objects.count() == 1


def test_a_watched_folder_is_read_with_its_sources_zone_and_mapping(line, run_queued):
    save_source(
        actor=ACTOR,
        name="PBX",
        format="csv",
        time_zone="UTC",
        mapping={"seconds": "Air"},
        folder="pbx",
    )
    folder = watched_folder("pbx")
    text = f"from,to,start,Air\n{LINE},{NEW_YORK},2026-01-07 01:00:00,60\n"
    for name, content in {
        "a.csv": text,
        "b.csv": "Dear Sir",
        "c.part": text,
        "new.csv": text,
    }.items():
        (folder / name).write_text(content)
        if name != "new.csv":
            os.utime(folder / name, (0, 0))
    with run_queued():
        tasks.watch_folders()
    assert sorted(path.name for path in folder.iterdir()) == ["c.part", "new.csv", "refused"]
    assert dict(Batch.objects.values_list("name", "state")) == {"a.csv": "done", "b.csv": "failed"}
    assert Call.objects.get().day == date(2026, 1, 6)


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"folder": "../etc"}, "valid “slug”"),
        ({"time_zone": "Eastern"}, "not a time zone"),
        ({"mapping": {"length": "Air"}}, "not a column"),
        ({"format": "asterisk", "mapping": {"to": "B"}}, "Only CSV"),
    ],
)
def test_a_bad_source_is_refused(db, fields, cause):
    with pytest.raises(Refusal, match=cause):
        save_source(actor=ACTOR, **{"name": "PBX", "format": "csv", "time_zone": "UTC", **fields})


def test_a_days_toll_across_files_raises_one_alert(line):
    set_toll_limit(actor=ACTOR, cents=9000, notify="fraud@example.com")
    set_toll_limit(actor=ACTOR, cents=98, account=line.account)
    load(calls(seconds=1200), calls("411"), calls(seconds=1200, at="2026-01-07 10:00:00"))
    check_new_batches()
    assert not TollAlert.objects.exists()
    for hour in (20, 23):
        load(calls(seconds=600, at=f"2026-01-06 {hour}:00:00"))
        check_new_batches()
    assert list(TollAlert.objects.values_list("day", "cents")) == [(date(2026, 1, 6), 196)]
    told = Mail.objects.filter(key__startswith="toll-alert").values_list("to", flat=True)
    assert sorted(told) == [["billing@example.com"], ["fraud@example.com"]]
