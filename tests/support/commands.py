"""Running `dialtone` as an operator would, apart from the test's own database and settings."""

import os
import subprocess
import sys

from scripts.servers import ROOT

COMMAND = [sys.executable, str(ROOT / "manage.py")]
_OURS = ("DJANGO_SETTINGS_MODULE", "DATABASE_URL", "REDIS_URL", "SECRET_KEY", "DIALTONE_DATA")


def bare_environment(**settings):
    outside = {name: value for name, value in os.environ.items() if name not in _OURS}
    return outside | {name: str(value) for name, value in settings.items()}


def dialtone(*arguments, **settings):
    return subprocess.run(
        [*COMMAND, *map(str, arguments)],
        env=bare_environment(**settings),
        capture_output=True,
        text=True,
        timeout=300,
    )
