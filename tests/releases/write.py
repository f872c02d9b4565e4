"""Keep a database as this release writes it: `python -m tests.releases.write`.

It is the demo's story on migrated tables. Run it once for each release, and never replace a file.
"""

import json
import lzma
import os
import tempfile
import tomllib
from pathlib import Path

import django

HERE = Path(__file__).parent


def main():
    project = tomllib.loads((HERE.parent.parent / "pyproject.toml").read_text())["project"]
    target = HERE / f"{project['version']}.json.xz"
    if target.exists():
        raise SystemExit(f"{target.name} is already written.")
    with tempfile.TemporaryDirectory() as folder:
        for name in ("DATABASE_URL", "REDIS_URL", "EMAIL_URL", "DIALTONE_FILES"):
            os.environ.pop(name, None)
        os.environ.update(
            DJANGO_SETTINGS_MODULE="portal.settings",
            DIALTONE_DEMO="1",
            DIALTONE_DATA=folder,
            SECRET_KEY="made-up key of the release fixtures",
        )
        django.setup()
        target.write_bytes(lzma.compress(json.dumps(_play()).encode(), preset=9))


def _play():
    from django.conf import settings
    from django.core.management import call_command
    from django.db import connection

    from common import clock
    from portal.celery import app
    from portal.demo.story import build_story
    from tests.releases.figures import figures

    app.conf.update(task_always_eager=True, task_eager_propagates=True)
    call_command("init", verbosity=0)
    build_story()
    return {
        "written_on": str(clock.today()),
        "secret_key": settings.SECRET_KEY,
        "figures": figures(),
        "sql": "\n".join(connection.connection.iterdump()),
    }


if __name__ == "__main__":
    main()
