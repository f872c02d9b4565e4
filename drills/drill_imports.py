"""Call files are repeated or cut off. The run that follows must bill each call once."""

import sys

from django.conf import settings

from billing.runs.models import BillRun
from billing.runs.running import run_here
from billing.usage.importing import start_import
from billing.usage.models import Batch, Call
from common import clock
from common.models import Job
from drills import company
from drills.checks import assert_books_agree, assert_sound, bills
from drills.gates import sessions_waiting_for
from scripts.servers import ROOT, Server
from tests.builders import ACTOR


class Command(Server):
    def is_ready(self):
        return True


def upload():
    return start_import(**company.upload())


def assert_bills_each_call_once(stage, reference, *, files=1):
    stage.wait_until_settled()
    batches = Batch.objects.all()
    assert [(batch.state, batch.rows) for batch in batches] == [("done", company.CALLS)] * files
    assert sum(batch.duplicate for batch in batches) == company.CALLS * (files - 1)
    assert Call.objects.count() == company.CALLS
    stage.start_run()
    assert_sound(stage, reference)


def drill_one_file_imported_twice_at_once(stage_without_calls, reference):
    stage = stage_without_calls
    stage.start_worker()
    gate = stage.stop_mid_import(upload)
    upload()
    [first] = gate.waiting()
    stage.wait_for(lambda: sessions_waiting_for(first))
    gate.open()
    assert_bills_each_call_once(stage, reference, files=2)


def drill_run_in_mid_import(stage_without_calls, reference):
    """The run waits for the open chunk. The calls that follow it are on the next bill."""
    stage = stage_without_calls
    worker = stage.start_worker()
    between_chunks = stage.gate(Job, "NEW.done = 300", "UPDATE")
    gate = stage.stop_mid_import(upload)
    start, [importer] = stage.meanwhile(stage.start_run), gate.waiting()
    stage.wait_for(lambda: sessions_waiting_for(importer))
    gate.open()
    start.result()
    stage.wait_for(BillRun.objects.exclude(finished_at=None).exists)
    assert Call.objects.count() == 300
    between_chunks.open()
    stage.wait_until_settled()
    worker.kill()

    with clock.pretend(company.NEXT_BILL_DATE):
        run_here(actor=ACTOR, bill_date=company.NEXT_BILL_DATE, release_when_done=True)
    first, second = bills(), bills(company.NEXT_BILL_DATE)
    for number, undisturbed in reference.items():
        assert first[number]["usage"] + second[number]["usage"] == undisturbed["usage"]
    assert any(bill["usage"] for bill in first.values())
    assert any(bill["usage"] for bill in second.values())
    assert_books_agree(company.NEXT_BILL_DATE)


def drill_worker_killed_mid_import(stage_without_calls, reference):
    stage = stage_without_calls
    worker = stage.start_worker()
    gate = stage.stop_mid_import(upload)
    worker.kill()
    gate.open()
    stage.start_worker()
    assert_bills_each_call_once(stage, reference)
    assert Batch.objects.get().job.attempts == 2


def drill_import_command_killed(stage_without_calls, reference):
    stage, path = stage_without_calls, settings.DATA_DIR / "Master.csv"
    path.write_bytes(company.call_file())
    arguments = [sys.executable, "-m", "portal", "import_calls", path, "--format=asterisk"]
    command = Command(arguments, path.with_suffix(".log"), env=stage.servers.env, cwd=ROOT)
    stage.callback(command.kill)
    gate = stage.stop_mid_import(command.start)
    command.kill()
    gate.open()
    stage.start_worker()
    assert_bills_each_call_once(stage, reference)


def drill_postgres_and_the_file_store_go_mid_import(stage_without_calls, reference):
    """As after a power cut, when the workers are back before the shared folder is mounted."""
    stage = stage_without_calls
    stage.start_worker()
    stage.stop_mid_import(upload)
    away = settings.MEDIA_ROOT.rename(settings.DATA_DIR / "away")
    stage.restart_postgres()
    stage.wait_for(lambda: (job := Job.objects.get()).attempts > 2 or job.finished)
    assert Call.objects.count() == 200
    away.rename(settings.MEDIA_ROOT)
    assert_bills_each_call_once(stage, reference)
