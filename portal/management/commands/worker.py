import os
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from portal.celery import app


class Command(BaseCommand):
    help = "Run a worker, which does bill runs, imports, PDFs and mail."
    requires_system_checks: list[str] = []  # Celery runs them.

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--concurrency", type=int, help="processes (default: one a core)")
        parser.add_argument("--beat", action="store_true", help="also start scheduled tasks")
        parser.add_argument("--include", help="further task modules, separated by commas")

    def handle(self, **options: Any) -> None:
        arguments = ["--quiet", "worker", "--without-gossip", "--without-mingle"]
        arguments += ["--without-heartbeat", f"--hostname=dialtone-{os.getpid()}@%h"]
        arguments += [f"--{n}={options[n]}" for n in ("concurrency", "include") if options[n]]
        app.start([*arguments, "--beat"] if options["beat"] else arguments)
