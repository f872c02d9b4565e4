"""Redis and PostgreSQL go away. The same worker carries on."""

import threading
import time

import pytest

from billing.invoices.models import Invoice
from common.models import Mail
from drills.checks import assert_sound


@pytest.mark.short
def drill_redis_restarts_empty_mid_batch(stage, reference):
    worker = stage.start_worker()
    gate = stage.stop_mid_batch()
    assert any(b"bill_accounts" in message for message in stage.queued())
    stage.redis.kill()
    gate.open()
    stage.wait_for(lambda: "Connection to broker lost" in worker.output())
    assert Invoice.objects.count() < len(stage.accounts)
    stage.redis.start()
    assert_sound(stage, reference)


def drill_redis_restarts_empty_mid_pdfs(stage, reference):
    worker = stage.start_worker()
    gate = stage.stop_mid_pdfs()
    assert any(b"publish_bills" in message for message in stage.queued())
    stage.redis.kill()
    gate.open()
    stage.wait_for(lambda: "Could not queue common.mail.deliver_mail" in worker.output())
    stage.redis.start()
    assert_sound(stage, reference)


def drill_run_started_while_redis_is_down(stage, reference, caplog):
    stage.start_worker()
    stage.redis.kill()
    stage.start_run()
    # A clerk waits for Redis once, and not once for every batch.
    assert caplog.text.count("Could not queue") == 1
    assert not Invoice.objects.exists()
    stage.redis.start()
    assert_sound(stage, reference)


@pytest.mark.short
def drill_postgres_restarts_mid_batch(stage, reference):
    worker = stage.start_worker()
    stage.stop_mid_batch()
    stage.restart_postgres()
    assert_sound(stage, reference)
    assert "OperationalError" in worker.output()


def drill_postgres_restarts_as_smtp_accepts_a_bill(stage, reference):
    accepted, gone = threading.Event(), threading.Event()

    def hold_the_reply():
        accepted.set()
        gone.wait(25)

    stage.smtp.on_message = hold_the_reply
    stage.start_worker()
    stage.start_run()
    stage.wait_for(accepted.is_set)
    assert stage.smtp.messages
    assert not Mail.objects.filter(state=Mail.State.SENT).exists()
    stage.postgres.kill()
    gone.set()
    time.sleep(1)  # The worker now knows that the message went, and cannot record it.
    stage.restart_postgres()
    assert_sound(stage, reference)
