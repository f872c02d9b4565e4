"""The Celery application. Workers load every `tasks.py` in the project, at any depth."""

import os
from pathlib import Path
from typing import Any

from celery import Celery, signals

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "portal.settings")


def _packages_with_tasks() -> list[str]:
    root = Path(__file__).resolve().parent.parent
    return [
        ".".join(module.parent.relative_to(root).parts)
        for package in ("common", "tariffs", "orders", "billing", "portal")
        for module in sorted((root / package).rglob("tasks.py"))
    ]


@signals.setup_logging.connect
def _keep_django_logging(**kwargs: Any) -> None:
    """Celery leaves logging alone when this signal has a receiver."""


app = Celery("dialtone")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks(_packages_with_tasks)
app.set_default()  # Web servers call tasks from other threads than the one that imported this.
