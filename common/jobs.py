"""Long work with progress, which finishes even if a worker, the broker or the database restarts.

    @job_task
    def rate_batch(job: Job, *, batch_id: int) -> dict[str, Any]:
        job.report(done, total)
        return {"rated": 12}

    job = start_job(rate_batch, actor=actor, batch_id=batch.pk)

The Job row is the truth and the broker's message only a nudge. A running job holds a lock, so it
never runs twice at once, and a free lock shows that its worker died. It is then run again from the
top, so the function must be safe to repeat.
"""

import logging
from collections.abc import Callable
from typing import Any

from celery import shared_task
from django.conf import settings
from django.db import InterfaceError, OperationalError, connection
from django.utils.module_loading import import_string

from common import clock
from common.actors import Actor
from common.errors import Refusal
from common.locks import try_lock
from common.models import Job
from common.schedule import enqueue

logger = logging.getLogger(__name__)

MAX_ATTEMPTS = 10
FIRST_RETRY = settings.SWEEP_EVERY / 3  # Doubles with each attempt: three hours by default.
RESEND_AFTER = settings.STALLED_AFTER
UNFINISHED = (Job.State.QUEUED, Job.State.RUNNING)

JobFunction = Callable[..., dict[str, Any] | None]


def job_task(function: JobFunction) -> Any:
    """Make `function(job, **arguments)`, in any `tasks.py`, a task for `start_job`."""

    def run(job_id: int) -> None:
        with try_lock(f"job:{job_id}") as held:
            if held and (job := Job.objects.filter(pk=job_id, state__in=UNFINISHED).first()):
                _attempt(job, function)

    return shared_task(name=f"{function.__module__}.{function.__name__}")(run)


def start_job(task: Any, *, actor: Actor, **arguments: Any) -> Job:
    """Record a job and queue it after commit. The task gets `arguments` back from JSON."""
    job = Job.objects.create(
        task=task.name, arguments=arguments, started_by=actor.name, user_id=actor.user_id
    )
    enqueue(task, job.pk)
    return job


def requeue_lost_jobs() -> int:
    """Queue again the jobs whose message was lost or whose worker died."""
    count = 0
    for job in Job.objects.filter(state__in=UNFINISHED).order_by("pk"):
        running = job.state == Job.State.RUNNING
        wait = FIRST_RETRY * 2 ** max(job.attempts - 1, 0) if running else RESEND_AFTER
        if clock.now() < job.heartbeat_at + wait:
            continue
        with try_lock(f"job:{job.pk}") as abandoned:
            if not abandoned:
                continue
            unfinished = Job.objects.filter(pk=job.pk, state__in=UNFINISHED)
            try:
                task = import_string(job.task)
            except ImportError:
                unfinished.update(state=Job.State.FAILED, error="This kind of job is unknown.")
                continue
            requeued = unfinished.update(state=Job.State.QUEUED, heartbeat_at=clock.now())
        if requeued:
            enqueue(task, job.pk)
            count += 1
    return count


def _attempt(job: Job, function: JobFunction) -> None:
    if job.attempts >= MAX_ATTEMPTS:
        _finish(job, error=f"Stopped after {job.attempts} interrupted attempts. See the log.")
        return
    job.state, job.attempts, job.heartbeat_at = Job.State.RUNNING, job.attempts + 1, clock.now()
    job.save(update_fields=["state", "attempts", "heartbeat_at"])
    try:
        job.result = function(job, **job.arguments) or {}
    except Refusal as refusal:
        _finish(job, error=str(refusal) or "Refused.")
    except (OperationalError, InterfaceError, OSError):
        # The database or the file store is away. The job stays open for the sweep.
        logger.warning("%s was interrupted", job.task, extra={"job_id": job.pk})
        raise
    except Exception:
        if not connection.needs_rollback:
            _finish(job, error=f"An unexpected fault stopped job {job.pk}. The log has details.")
        logger.error("%s failed", job.task, extra={"job_id": job.pk})
        raise
    else:
        _finish(job)


def _finish(job: Job, error: str = "") -> None:
    job.state = Job.State.FAILED if error else Job.State.DONE
    job.error, job.heartbeat_at = error, clock.now()
    job.save(update_fields=["state", "error", "result", "done", "total", "heartbeat_at"])
