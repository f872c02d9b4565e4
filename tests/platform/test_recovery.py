"""Quick checks of what `make drills` shows with real servers."""

from datetime import UTC, date, datetime, timedelta

import pytest
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command

from billing.runs.models import BillRun
from billing.runs.publishing import publish_here
from billing.runs.running import resume_stalled_runs, run_here, start_run, work_on
from billing.runs.tasks import bill_accounts
from billing.usage.importing import start_import
from billing.usage.reading import read_batch
from billing.usage.sources import default_source
from common import clock
from common.errors import Refusal
from tests.builders import ACTOR, make_account
from tests.support.calls import call_file, calls

pytestmark = pytest.mark.django_db


def test_an_import_waits_for_its_folder_but_not_for_a_lost_file(settings):
    source = default_source("csv")
    batch = start_import(actor=ACTOR, stream=call_file(calls()), name="a.csv", source=source)
    away = (settings.MEDIA_ROOT / "calls").rename(settings.MEDIA_ROOT / "away")
    with pytest.raises(FileNotFoundError):
        read_batch(batch)
    away.rename(settings.MEDIA_ROOT / "calls")
    default_storage.delete(batch.path)
    with pytest.raises(Refusal, match="is missing"):
        read_batch(batch)


def test_a_repeated_batch_does_not_make_an_early_run_look_done_on_its_day():
    with clock.pretend(date(2026, 1, 31)):
        account = make_account()
        run = run_here(actor=ACTOR, bill_date=date(2026, 2, 1))
    with clock.pretend(run.bill_date):
        bill_accounts(run_id=run.pk, account_ids=[account.pk])
    assert BillRun.objects.get().progressed_at == run.progressed_at


def test_status_fails_for_a_run_that_stands_still_though_it_is_swept(capsys):
    began = datetime(2026, 2, 1, 12, tzinfo=UTC)
    with clock.pretend(began):
        account = make_account()
        run = start_run(actor=ACTOR, bill_date=began.date())
        call_command("status")
    assert "accounts to bill: 1" in capsys.readouterr().out
    with clock.pretend(began + timedelta(hours=2)):
        resume_stalled_runs()
        with pytest.raises(CommandError, match="Overdue: 1"):
            call_command("status")
        work_on(run, [account.pk])
        call_command("status")
    with clock.pretend(began + timedelta(hours=4)):
        with pytest.raises(CommandError, match="Overdue: 1"):
            call_command("status")
        publish_here(run)
        call_command("status")
    assert capsys.readouterr().out.endswith("Bill runs: 0 unfinished\n")
