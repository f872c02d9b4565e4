"""Starts the servers, then Django, and gives each drill a fresh copy of the made-up company."""

import os
import signal
from contextlib import ExitStack

import django
import pytest

from scripts.servers import throwaway_servers
from tests.support.smtp import SmtpServer

pytest.register_assert_rewrite("drills.checks", "drills.stage")

SETTINGS = {
    "DJANGO_SETTINGS_MODULE": "portal.settings",
    "SECRET_KEY": "only for drills",
    "SWEEP_SECONDS": "1",
    "STALL_SECONDS": "3",
    "BILL_BATCH_SIZE": "2",
    "PDF_BATCH_SIZE": "2",
    "CALL_BATCH_SIZE": "100",
}
# These could point a drill at a real installation's files.
UNSET = ("DIALTONE_ENV", "DIALTONE_DEMO", "DIALTONE_FILES", "STORAGE_BACKEND", "STORAGE_OPTIONS")
SERVERS = pytest.StashKey()


def pytest_sessionstart(session):
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    stack = ExitStack()
    session.config.add_cleanup(stack.close)
    for name in UNSET:
        os.environ.pop(name, None)
    smtp = SmtpServer()
    stack.callback(smtp.stop)
    os.environ.update(SETTINGS, EMAIL_URL=f"smtp://127.0.0.1:{smtp.port}")
    servers = stack.enter_context(throwaway_servers())
    os.environ.update(servers.env)
    django.setup()
    session.config.stash[SERVERS] = servers, smtp


@pytest.fixture(scope="session")
def new_stage(pytestconfig):
    from drills.stage import Stage, build_templates

    servers, smtp = pytestconfig.stash[SERVERS]
    build_templates(servers)
    return lambda **options: Stage(servers, smtp, **options)


@pytest.fixture(scope="session")
def reference(new_stage):
    """The bills of a run that nothing disturbs."""
    from drills import checks

    with new_stage() as stage:
        stage.start_worker()
        stage.start_run()
        stage.wait_until_settled()
        bills = checks.bills()
        checks.assert_sound(stage, bills)
    assert all(bill["recurring"] and bill["usage"] for bill in bills.values())
    return bills


@pytest.fixture
def stage(new_stage, reference):
    with new_stage() as stage:
        yield stage


@pytest.fixture
def stage_without_calls(new_stage, reference):
    with new_stage(with_calls=False) as stage:
        yield stage
