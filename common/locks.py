"""Named locks that outlast transactions and are freed when their holder dies."""

import fcntl
import hashlib
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.conf import settings
from django.db import Error, connection

from common.database import is_postgresql


@contextmanager
def try_lock(name: str) -> Iterator[bool]:
    """Hold `name` against every other process for the block. Gives False at once if it is taken."""
    key = int.from_bytes(hashlib.sha256(name.encode()).digest()[:7])
    with (_advisory_lock if is_postgresql() else _file_lock)(key) as held:
        yield held


@contextmanager
def _advisory_lock(key: int) -> Iterator[bool]:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_try_advisory_lock(%s)", [key])
        held = cursor.fetchone()[0]
    try:
        yield held
    finally:
        if held:
            # If the connection is gone, so is the lock.
            with suppress(Error), connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [key])


@contextmanager
def _file_lock(key: int) -> Iterator[bool]:
    path = settings.DATA_DIR / "locks" / f"{key:x}"
    path.parent.mkdir(exist_ok=True)
    with path.open("w") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            held = False
        else:
            # The last holder may have removed the file between our opening and locking it.
            held = os.fstat(file.fileno()).st_nlink > 0
        try:
            yield held
        finally:
            if held:
                path.unlink(missing_ok=True)
