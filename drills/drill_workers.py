"""Workers die."""

import os
import re
import signal
from pathlib import Path

import pytest
from django.conf import settings

from billing.runs.models import BillRun
from drills.checks import assert_sound


@pytest.mark.short
def drill_worker_killed_mid_batch(stage, reference):
    worker = stage.start_worker()
    gate = stage.stop_mid_batch()
    worker.kill()
    gate.open()
    stage.start_worker()
    assert_sound(stage, reference)
    # Redis still holds the dead worker's batch, so it was the sweep that recovered it.
    assert any(b"bill_accounts" in message for message in stage.unacknowledged())


def drill_worker_killed_mid_pdfs(stage, reference):
    worker = stage.start_worker()
    gate = stage.stop_mid_pdfs()
    worker.kill()
    gate.open()
    stage.start_worker()
    assert_sound(stage, reference)


def drill_pool_process_killed_mid_batch(stage, reference):
    """With no beat there is no sweep, so only Celery's own requeueing can finish the run."""
    worker = stage.start_worker(beat=False)
    gate = stage.stop_mid_batch()
    pid = worker.process.pid
    for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split():
        os.kill(int(child), signal.SIGKILL)
    gate.open()
    assert_sound(stage, reference)
    assert "WorkerLostError" in worker.output()


def drill_dead_workers_batch_delivered_hours_later(stage, reference):
    worker = stage.start_worker()
    gate = stage.stop_mid_batch()
    worker.kill()
    gate.open()
    index = f"{settings.REDIS_PREFIX}:unacked_index"
    orphans = stage.broker.zrange(index, 0, -1, withscores=True)

    def start_worker_after(seconds, **options):
        """A worker looks for overdue messages as it starts."""
        stage.broker.zadd(index, {tag: taken_at - seconds for tag, taken_at in orphans})
        return stage.start_worker(**options)

    def left():
        return [tag for tag, _ in orphans if stage.broker.zscore(index, tag)]

    worker = start_worker_after(settings.CELERY_TASK_TIME_LIMIT)
    stage.wait_until_settled()
    assert len(left()) == len(orphans) > 0, "A task within its time limit was handed out again"
    worker.kill()
    run = BillRun.objects.values().get()
    timeout = settings.CELERY_BROKER_TRANSPORT_OPTIONS["visibility_timeout"]
    worker = start_worker_after(timeout, beat=False)
    stage.wait_for(lambda: re.search("bill_accounts.* succeeded", worker.output()) and not left())
    assert BillRun.objects.values().get() == run
    assert_sound(stage, reference)
