"""Probes for a load balancer or monitor. They need no sign-in and reveal nothing but a status."""

import logging
from collections.abc import Callable
from functools import cache
from uuid import uuid4

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from portal.celery import app

logger = logging.getLogger(__name__)


@require_safe
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    """The process answers. If it does not, restart it."""
    return JsonResponse({"status": "ok"})


@require_safe
@never_cache
def ready(request: HttpRequest) -> JsonResponse:
    """Everything that a request needs is there. If not, send this host no traffic."""
    probes: dict[str, Callable[[], object]] = {
        "database": _database,
        "migrations": _migrations,
        "broker": _broker,
        "files": _files,
    }
    checks = {name: _outcome(name, probe) for name, probe in probes.items()}
    ok = set(checks.values()) == {"ok"}
    return JsonResponse(
        {"status": "ok" if ok else "failing", "checks": checks}, status=200 if ok else 503
    )


def _outcome(name: str, probe: Callable[[], object]) -> str:
    try:
        probe()
    except Exception as error:
        logger.warning("Not ready: %s: %s", name, error)
        return "failing"
    return "ok"


def _database() -> None:
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1")


@cache  # A pass is remembered; an exception is not.
def _migrations() -> None:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise RuntimeError("run `dialtone init`")


def _broker() -> None:
    with app.connection_for_write() as broker:
        broker.ensure_connection(max_retries=0, timeout=3)


def _files() -> None:
    default_storage.delete(default_storage.save(f"probe-{uuid4().hex}", ContentFile(b"ready")))
