from typing import Any

from django.core.management.base import BaseCommand

from portal.celery import app


class Command(BaseCommand):
    help = "Start scheduled tasks when they are due. Run one, beside any number of workers."
    requires_system_checks: list[str] = []  # Celery runs them.

    def handle(self, **options: Any) -> None:
        app.start(["--quiet", "beat"])
