"""What each release stored opens whole in this one."""

import json
import lzma
import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from django.db import connection

HERE = Path(__file__).parent
UPGRADE = """
import json, sys
from django.core.management import call_command
from tests.releases.figures import figures

call_command("init", verbosity=0)
call_command("audit_books", "--faults-only", "--today", "{day}", stdout=sys.stderr)
print(json.dumps(figures()))
"""


@pytest.mark.skipif(connection.vendor != "sqlite", reason="It brings its own SQLite database.")
@pytest.mark.parametrize("release", ["1.0.0"])
def test_a_released_database_keeps_every_bill_and_balance(release, tmp_path):
    kept = json.loads(lzma.decompress((HERE / f"{release}.json.xz").read_bytes()))
    with closing(sqlite3.connect(tmp_path / "dialtone.sqlite3")) as database:
        database.executescript(kept["sql"])
    result = subprocess.run(
        [sys.executable, "manage.py", "shell", "-v0", "-c", UPGRADE.format(day=kept["written_on"])],
        cwd=HERE.parent.parent,
        env={
            **os.environ,
            "DJANGO_SETTINGS_MODULE": "portal.settings",
            "DIALTONE_DATA": str(tmp_path),
            "SECRET_KEY": kept["secret_key"],
        },
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stderr
    assert sum(len(account["bills"]) for account in kept["figures"].values()) > 50
    assert json.loads(result.stdout) == kept["figures"]
