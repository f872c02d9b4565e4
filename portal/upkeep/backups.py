"""A backup is a folder: the database, the stored files, and a manifest that is written last."""

import hashlib
import json
import os
import shutil
import sqlite3
import subprocess
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from django.core.files import File
from django.core.files.storage import default_storage
from django.db import connection

from common import clock
from common.database import is_postgresql
from common.errors import Refusal

MANIFEST = "manifest.json"


def back_up(folder: Path) -> int:
    """Write a backup, which is safe while Dialtone runs. Gives the number of stored files."""
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise Refusal(f"{folder} already exists. Name a new or empty folder.")
    if not connection.introspection.table_names():
        raise Refusal(f"The database {connection.settings_dict['NAME']} is empty.")
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    # The database goes first, so every file that it names exists by the time files are copied.
    if is_postgresql():
        _run_client("pg_dump", "--format=custom", f"--file={folder / 'database'}")
    else:
        with closing(sqlite3.connect(folder / "database")) as copy:
            connection.connection.backup(copy)
    checksums = {"database": _checksum(folder / "database")}
    for name in _stored_files():
        path = folder / "files" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with default_storage.open(name) as stored, path.open("wb") as file:
                shutil.copyfileobj(stored, file)
        except FileNotFoundError:  # Removed since it was listed.
            continue
        checksums[f"files/{name}"] = _checksum(path)
    manifest = {"made_at": str(clock.now()), "database": connection.vendor, "sha256": checksums}
    (folder / MANIFEST).write_text(json.dumps(manifest, indent=1))
    return len(checksums) - 1


def restore(folder: Path) -> int:
    """Restore into an empty database of the same kind. Gives the number of stored files."""
    names = _verified_files(folder)
    if connection.introspection.table_names():
        raise Refusal("The database is not empty. Restore into a new one, before running `init`.")
    for name in names:
        if default_storage.exists(name):
            with default_storage.open(name) as stored:
                if hashlib.file_digest(stored, "sha256").hexdigest() != names[name]:
                    raise Refusal(f"The file store has a different {name}. Use an empty store.")
    for name in names:
        if not default_storage.exists(name):
            with (folder / "files" / name).open("rb") as file:
                default_storage.save(name, File(file))
    # Both ways bring the rows before the triggers that would refuse them.
    if is_postgresql():
        options = ["--single-transaction", "--no-owner", "--no-privileges"]
        _run_client("pg_restore", *options, str(folder.resolve() / "database"))
    else:
        uri = f"{(folder / 'database').resolve().as_uri()}?immutable=1"
        with closing(sqlite3.connect(uri, uri=True)) as copy:
            copy.backup(connection.connection)
    return len(names)


def _verified_files(folder: Path) -> dict[str, str]:
    try:
        manifest = json.loads((folder / MANIFEST).read_text())
        vendor, checksums = manifest["database"], manifest["sha256"]
    except (OSError, ValueError, KeyError):
        raise Refusal(f"{folder} is not a finished backup: no readable {MANIFEST}.") from None
    if vendor != connection.vendor:
        raise Refusal(f"This is a backup of {vendor}, and the database is {connection.vendor}.")
    for name, checksum in checksums.items():
        if not (folder / name).is_file() or _checksum(folder / name) != checksum:
            raise Refusal(f"The backup is damaged: {name} is missing or changed.")
    return {n.removeprefix("files/"): c for n, c in checksums.items() if n != "database"}


def _stored_files(prefix: str = "") -> Iterator[str]:
    try:
        folders, files = default_storage.listdir(prefix)
    except FileNotFoundError:
        return
    yield from (prefix + name for name in files)
    for name in folders:
        yield from _stored_files(f"{prefix}{name}/")


def _checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _run_client(program: str, *arguments: str) -> None:
    database = connection.settings_dict
    # In the environment, where other users of the machine cannot read the password.
    given = {f"PG{name}": database[name] for name in ("HOST", "PORT", "USER", "PASSWORD")}
    for name in ("sslmode", "sslrootcert", "sslcert", "sslkey"):
        given[f"PG{name.upper()}"] = database["OPTIONS"].get(name)
    if not shutil.which(program):
        raise Refusal(f"{program} is missing. Install PostgreSQL's client programs.")
    result = subprocess.run(
        [program, "--no-password", f"--dbname={database['NAME']}", *arguments],
        env=os.environ | {name: str(value) for name, value in given.items() if value},
        capture_output=True,
        text=True,
    )
    if result.returncode:
        raise Refusal(f"{program} failed: {result.stderr.strip()}")
