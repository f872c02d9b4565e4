import os
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandParser
from django.db import connections
from gunicorn.app.base import BaseApplication


class Gunicorn(BaseApplication):
    def __init__(self, options: dict[str, Any]) -> None:
        self.options = options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            self.cfg.set(name, value)

    def load(self) -> Any:
        from portal.wsgi import application

        return application


class Command(BaseCommand):
    help = "Run the web server."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--bind", default="127.0.0.1:8000", help="default: %(default)s")
        parser.add_argument("--processes", type=int, default=min(os.cpu_count() or 1, 8))
        parser.add_argument("--threads", type=int, default=4, help="in each process")

    def handle(self, **options: Any) -> None:
        connections.close_all()  # The processes that are forked must not share one.
        through_ours = {"handlers": [], "propagate": True, "level": settings.LOG_LEVEL}
        loggers = {"gunicorn.error": through_ours, "gunicorn.access": through_ours}
        Gunicorn(
            {
                "bind": options["bind"],
                "workers": options["processes"],
                "threads": options["threads"],
                "worker_class": "gthread",
                "timeout": 120,
                "control_socket_disable": True,
                # No query string or referrer: they hold what people searched for.
                "access_log_format": "%(m)s %(U)s %(s)s %(M)sms",
                "logconfig_dict": {
                    **settings.LOGGING,
                    "loggers": settings.LOGGING["loggers"] | loggers,
                },
            }
        ).run()
