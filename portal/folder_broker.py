"""Celery's filesystem transport, made safe for a worker that reads while others write."""

import time
from contextlib import suppress
from pathlib import Path
from queue import Empty
from typing import Any
from uuid import uuid4

from kombu.transport import filesystem
from kombu.utils.json import dumps


class Channel(filesystem.Channel):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        Path(self.data_folder_out).mkdir(parents=True, exist_ok=True)

    def _put(self, queue: str, payload: Any, **kwargs: Any) -> None:  # type: ignore[override]
        # Kombu writes in place and reads without the lock, so a worker could take half a message.
        draft = Path(self.data_folder_out) / f"{time.time_ns()}_{uuid4().hex}.draft"
        draft.write_text(dumps(payload))
        draft.rename(draft.with_suffix(f".{queue}.msg"))

    def _poll(self, cycle: Any, callback: Any, timeout: float | None = None) -> Any:
        # As Redis's "sorted" strategy does. Taking turns would put a batch of PDFs after each mail.
        for queue in sorted(cycle.resources):
            with suppress(Empty):
                return cycle.fun(queue, callback)
        raise Empty


class Transport(filesystem.Transport):
    Channel = Channel

    def drain_events(self, connection: Any, timeout: float | None = None) -> None:  # type: ignore[override]
        # The worker acknowledges tasks only between these calls, and takes no new one until it
        # has. Its own two-second wait would idle that long after every task.
        super().drain_events(connection, timeout=0.02)
