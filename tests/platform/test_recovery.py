"""Quick checks of what `make drills` shows with real servers."""

from datetime import date

import pytest
from django.core.files.storage import default_storage

from billing.runs.models import BillRun
from billing.runs.running import run_here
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
