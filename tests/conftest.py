import gc
import os
import shutil

import hypothesis
import pytest
from django.conf import settings as django_settings
from django.core.cache import cache
from django.test import TransactionTestCase

from common.actors import Actor
from common.schema import create_guards
from portal.celery import app
from scripts.servers import Worker
from tariffs.files.loading import load_shipped_tariffs
from tests.support.environment import child_environment
from tests.support.smtp import SmtpServer
from tests.support.snapshots import take_snapshot

# Django's models and templates make a large heap, which the collector would keep searching.
gc.set_threshold(50_000, 20, 100)

_checks = {"deadline": None, "suppress_health_check": list(hypothesis.HealthCheck)}
hypothesis.settings.register_profile("quick", max_examples=40, derandomize=True, **_checks)
hypothesis.settings.register_profile("thorough", max_examples=1000, **_checks)
hypothesis.settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker, django_db_use_migrations):
    """Every test starts with the shipped tariffs, even after one that committed."""
    with django_db_blocker.unblock():
        if not django_db_use_migrations:
            create_guards()
        load_shipped_tariffs(actor=Actor.system("tests"))
        snapshot = take_snapshot()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(TransactionTestCase, "_fixture_teardown", lambda case: snapshot.restore())
        yield
    with django_db_blocker.unblock():
        snapshot.discard()


@pytest.fixture(autouse=True)
def _empty_cache_and_storage():
    yield
    cache.clear()
    shutil.rmtree(django_settings.DATA_DIR / "files", ignore_errors=True)


@pytest.fixture
def actor():
    return Actor.system("tests")


@pytest.fixture
def run_queued(django_capture_on_commit_callbacks):
    """`with run_queued():` runs the jobs and mail queued in the block, as a commit would."""
    return lambda: django_capture_on_commit_callbacks(execute=True)


@pytest.fixture
def smtp_server(settings):
    """Mail goes to a real server, which has `.messages`, `.stop()` and `.start()`."""
    server = SmtpServer()
    server.start()
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", server.port
    yield server
    server.stop()


@pytest.fixture
def real_broker(transactional_db, settings):
    """Tasks go to the broker (Redis if REDIS_URL is set) instead of running at once."""
    settings.CELERY_TASK_ALWAYS_EAGER = False
    yield
    with app.connection_for_write() as broker:
        for queue in settings.CELERY_TASK_QUEUES:
            broker.default_channel.queue_purge(queue)


@pytest.fixture
def worker(real_broker, request, tmp_path):
    """A real worker process, with `.wait_for(condition)`, `.kill()` and `.start()`.

    It runs on the real clock, whatever the test's is.
    """
    if "smtp_server" in request.fixturenames:
        request.getfixturevalue("smtp_server")
    options = ["--concurrency=2", "--include=tests.support.tasks"]
    with Worker(child_environment(), tmp_path / "worker.log", options) as process:
        yield process
