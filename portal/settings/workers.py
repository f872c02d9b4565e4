"""Celery. Every task is safe to run twice, so these settings prefer a repeat to a loss."""

from datetime import timedelta
from typing import Any

from django.core.exceptions import ImproperlyConfigured

from portal.settings.environment import DATA_DIR, REDIS_PREFIX, REDIS_URL, TIME_ZONE, env


def _positive(name: str, default: int) -> int:
    text = env.str(name, "").strip() or str(default)
    if not text.isdecimal() or not int(text):
        raise ImproperlyConfigured(f"{name} must be a whole number above zero, not “{text}”.")
    return int(text)


SWEEP_EVERY = timedelta(seconds=_positive("SWEEP_SECONDS", 30))
STALLED_AFTER = timedelta(seconds=_positive("STALL_SECONDS", 60))
BILL_BATCH_SIZE = _positive("BILL_BATCH_SIZE", 500)
PDF_BATCH_SIZE = _positive("PDF_BATCH_SIZE", 25)
CALL_BATCH_SIZE = _positive("CALL_BATCH_SIZE", 50_000)

CELERY_TIMEZONE = TIME_ZONE
CELERY_TASK_IGNORE_RESULT = True
CELERY_BEAT_SCHEDULE_FILENAME = str(DATA_DIR / "beat-schedule")

# Workers empty the queues in alphabetical order, so no upload or mail waits for a run's PDFs.
CELERY_TASK_QUEUES = {name: {"exchange": name, "routing_key": name} for name in ("celery", "pdfs")}
CELERY_TASK_ROUTES = {"billing.runs.tasks.publish_bills": {"queue": "pdfs"}}

# Acknowledge a task when it ends, and put it back if its process is killed.
CELERY_TASK_ACKS_LATE = True
CELERY_TASK_REJECT_ON_WORKER_LOST = True
# Tasks are long, so a worker reserves only what it is about to run.
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_TASK_TIME_LIMIT = _positive("TASK_TIME_LIMIT", 4 * 3600)
CELERY_WORKER_MAX_MEMORY_PER_CHILD = 400_000  # KiB; the process is replaced after its task.
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_REDIRECT_STDOUTS = False

# Wait for the broker for ever, and let running tasks finish while it is away.
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_WORKER_CANCEL_LONG_RUNNING_TASKS_ON_CONNECTION_LOSS = False

CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any]
if REDIS_URL:
    CELERY_BROKER_URL = REDIS_URL
    CELERY_BROKER_TRANSPORT = "portal.redis_broker:Transport"
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        # Redis hands out again whatever is unacknowledged for this long, so it must outlast
        # any task. Work lost with a whole host does not wait for it: the sweeps requeue that.
        "visibility_timeout": CELERY_TASK_TIME_LIMIT + 600,
        "global_keyprefix": f"{REDIS_PREFIX}:",
        "queue_order_strategy": "sorted",
        "socket_connect_timeout": 5,
        "socket_keepalive": True,
    }
else:
    CELERY_BROKER_URL = "filesystem://localhost"
    CELERY_BROKER_TRANSPORT = "portal.folder_broker:Transport"
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "data_folder_in": str(DATA_DIR / "queue"),
        "data_folder_out": str(DATA_DIR / "queue"),
        "control_folder": str(DATA_DIR / "queue-control"),
        "polling_interval": 0.1,
    }
