from datetime import date, timedelta
from typing import Any

from django.conf import settings
from django.db import transaction

from billing.access import importing as access
from billing.usage.alerts import check_new_batches
from billing.usage.models import Batch, Call
from billing.usage.rating.rerating import refresh_changed_accounts, rerate
from billing.usage.reading import calls_of, fail, lock_name, read_batch, take_back
from common import clock
from common.actors import Actor
from common.jobs import job_task, start_job
from common.locks import try_lock
from common.models import Job
from common.schedule import scheduled
from tariffs.rating.ratings import Outcome, UsageKind

MINUTE = timedelta(minutes=1)


@job_task
def read_call_file(job: Job, *, batch_id: int) -> dict[str, Any]:
    batch = Batch.objects.get(pk=batch_id)
    read_batch(batch, job.report)
    return batch.counts


@job_task
def rerate_call_file(job: Job, *, batch_id: int) -> dict[str, Any]:
    batch = Batch.objects.get(pk=batch_id)
    changed = rerate(calls_of(batch), job.report)
    with transaction.atomic():
        access.rerate(batch)
    return {"changed": changed}


@job_task
def back_out_call_file(job: Job, *, batch_id: int, reason: str) -> None:
    take_back(Batch.objects.get(pk=batch_id), job.report)
    Batch.objects.filter(pk=batch_id).update(state=Batch.State.BACKED_OUT, reason=reason)


@job_task
def rerate_held_calls(job: Job) -> dict[str, Any]:
    return {"changed": rerate(Call.objects.filter(outcome=Outcome.HELD), job.report)}


@job_task
def rerate_international_calls(job: Job, *, tariff_id: int, first_day: str) -> dict[str, Any]:
    calls = Call.objects.filter(
        account__tariff=tariff_id,
        day__gte=date.fromisoformat(first_day),
        rating__kind=UsageKind.INTERNATIONAL,
    )
    return {"changed": rerate(calls, job.report)}


@scheduled(10 * MINUTE)
def follow_changes() -> None:
    """Rate held calls whose data was fixed, and calls that an order has reached back to."""
    rerate(Call.objects.filter(outcome=Outcome.HELD))
    refresh_changed_accounts()


@scheduled(settings.STALLED_AFTER)
def finish_abandoned_imports() -> None:
    """A job is requeued by itself. This is for a command that died, and a job that gave up."""
    unfinished = Batch.objects.filter(
        state=Batch.State.IMPORTING, created_at__lt=clock.now() - settings.STALLED_AFTER
    )
    for batch in unfinished.select_related("job"):
        with try_lock(lock_name(batch)) as abandoned:
            if not (abandoned and unfinished.filter(pk=batch.pk).exists()):
                continue
            if batch.job and batch.job.state == Job.State.FAILED:
                fail(batch, batch.job.error)
                continue
        if batch.job is None or batch.job.finished:
            with transaction.atomic():
                actor = Actor.system(batch.created_by)
                job = start_job(read_call_file, actor=actor, batch_id=batch.pk)
                Batch.objects.filter(pk=batch.pk).update(job=job)


@scheduled(MINUTE)
def watch_folders() -> None:
    from billing.usage.watching import collect_files  # It starts the jobs above.

    collect_files()


@scheduled(MINUTE)
def raise_toll_alerts() -> None:
    check_new_batches()
