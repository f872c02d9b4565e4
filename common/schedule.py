"""Handing tasks to workers: after a commit, or on a timetable."""

import logging
import time
from collections.abc import Callable
from datetime import timedelta
from functools import wraps
from typing import Any

from celery import current_app, shared_task
from celery.schedules import crontab
from django.db import transaction
from kombu.exceptions import OperationalError

from common.locks import try_lock

logger = logging.getLogger(__name__)

BROKER_REST = 2.0  # Seconds. Each failed send takes a while, and one action may queue hundreds.
_broker_failed_at = -BROKER_REST


def enqueue(task: Any, *args: Any, **kwargs: Any) -> None:
    """Queue a task once the transaction commits.

    A broker that is down does not fail the user's action, so the caller must keep a record of the
    work from which a sweep can queue it again. Jobs and mail do.
    """

    def send() -> None:
        global _broker_failed_at
        if time.monotonic() < _broker_failed_at + BROKER_REST:
            return
        try:
            task.delay(*args, **kwargs)
        except OperationalError as error:
            _broker_failed_at = time.monotonic()
            logger.warning("Could not queue %s, which waits for a sweep: %s", task.name, error)

    transaction.on_commit(send)


def scheduled(when: timedelta | crontab) -> Callable[[Callable[[], Any]], Any]:
    """Make a function in any `tasks.py` a task that beat starts, never twice at once.

    A turn can be missed or repeated, so the function should do whatever is due by now.
    """

    def declare(function: Callable[[], Any]) -> Any:
        name = f"{function.__module__}.{function.__name__}"

        @wraps(function)
        def run_alone() -> None:
            with try_lock(name) as held:
                if held:
                    function()

        task = shared_task(name=name)(run_alone)
        current_app.conf.beat_schedule[name] = {"task": name, "schedule": when}
        return task

    return declare
