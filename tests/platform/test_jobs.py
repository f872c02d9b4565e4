from datetime import timedelta

import pytest
from kombu import eventloop

from billing.runs.tasks import publish_bills
from common import clock
from common.database import rehearsal
from common.jobs import MAX_ATTEMPTS, requeue_lost_jobs, start_job
from common.models import Counter, Job
from portal.celery import app
from tariffs.models import Tariff
from tests.support import tasks

pytestmark = pytest.mark.django_db


def sweep_later(**delay):
    with clock.pretend(clock.now() + timedelta(**delay)):
        return requeue_lost_jobs()


def test_a_job_runs_after_commit_and_only_once(actor, run_queued):
    with run_queued():
        job = start_job(tasks.count, actor=actor, to=3)
        assert Job.objects.get().state == "queued"
    tasks.count.delay(job.pk)
    job.refresh_from_db()
    assert (job.state, job.done, job.total) == ("done", 3, 3)
    assert job.result == {"runs": 1, "by": "tests"}


def test_a_rehearsal_starts_nothing(actor, run_queued):
    with run_queued() as queued, rehearsal():
        start_job(tasks.count, actor=actor, to=3)
    assert not queued
    assert not Job.objects.exists()


def test_a_refusal_becomes_the_error(actor, run_queued):
    with run_queued():
        job = start_job(tasks.fail, actor=actor, kind="refusal")
    job.refresh_from_db()
    assert (job.state, job.error) == ("failed", "The file is empty.")


def test_a_bug_fails_the_job_without_showing_its_text(actor, run_queued):
    with pytest.raises(KeyError), run_queued():
        start_job(tasks.fail, actor=actor, kind="bug")
    job = Job.objects.get()
    assert job.state == "failed"
    assert "unexpected" in job.error
    assert "empty" not in job.error


def test_an_outage_is_retried_but_not_for_ever(actor):
    job = start_job(tasks.fail, actor=actor, kind="storage")
    for _ in range(MAX_ATTEMPTS):
        with pytest.raises(OSError):
            tasks.fail.delay(job.pk)
        assert sweep_later(hours=3) == 1
    tasks.fail.delay(job.pk)
    assert Job.objects.get().state == "failed"


def test_a_lost_message_is_sent_again(actor, run_queued):
    start_job(tasks.count, actor=actor, to=1)
    assert requeue_lost_jobs() == 0
    with run_queued():
        assert sweep_later(minutes=2) == 1
    assert Job.objects.get().state == "done"


def test_a_job_of_a_removed_kind_does_not_stop_the_sweep(actor):
    gone = Job.objects.create(task="common.tasks.removed", started_by="tests")
    start_job(tasks.count, actor=actor, to=1)
    assert sweep_later(minutes=2) == 1
    assert Job.objects.get(pk=gone.pk).state == "failed"


def test_scheduled_tasks_are_known_to_beat_and_workers():
    app.loader.import_default_modules()
    assert app.conf.beat_schedule["common.tasks.sweep"]["schedule"] == timedelta(seconds=30)
    assert all(entry["task"] in app.tasks for entry in app.conf.beat_schedule.values())


def test_jobs_do_not_wait_behind_a_run_s_pdfs(real_broker, actor):
    for batch in range(3):
        publish_bills.delay(run_id=1, invoice_ids=[batch])
    for _ in range(3):
        start_job(tasks.count, actor=actor, to=1)
    taken = []

    def take(message):
        taken.append(message.headers["task"])
        message.ack()

    with app.connection_for_read() as broker, app.amqp.TaskConsumer(broker, on_message=take):
        list(eventloop(broker, limit=6, timeout=10))
    assert [name == publish_bills.name for name in taken] == [False] * 3 + [True] * 3


def test_a_killed_worker_s_job_is_finished_by_the_next(worker, actor, tmp_path):
    job = start_job(tasks.hold, actor=actor, folder=str(tmp_path))
    worker.wait_for((tmp_path / "started").exists)
    assert sweep_later(hours=1) == 0, "a slow job is not a lost one"

    worker.kill()
    (tmp_path / "go").touch()
    worker.start()
    assert sweep_later(minutes=1) == 1
    worker.wait_for(lambda: Job.objects.get(pk=job.pk).finished)
    assert (Job.objects.get().state, Job.objects.get().attempts) == ("done", 2)
    assert Counter.objects.get(name="runs").last == 1


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("turn", [1, 2])
def test_tests_that_commit_start_clean_and_with_the_tariffs(turn):
    assert Tariff.objects.filter(filings__serial=1).exists()
    assert Counter.take("runs")[0] == 1
