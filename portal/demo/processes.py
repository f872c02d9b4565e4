"""The demo's child processes, which end when it does."""

import ctypes
import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from http.client import HTTPConnection
from pathlib import Path
from typing import Self

from common.errors import Refusal
from portal.folders import PACKAGE_DIR

HOST = "127.0.0.1"
USUAL_PORT = 8000


def choose_port(wanted: int | None) -> int:
    """The port asked for; if none was, 8000 or a free one."""
    for port in [*range(USUAL_PORT, USUAL_PORT + 10), 0] if wanted is None else [wanted]:
        with suppress(OSError, OverflowError), socket.create_server((HOST, port)) as listener:
            return listener.getsockname()[1]
    raise Refusal(f"Port {wanted} is taken or not allowed. Leave out --port to get a free one.")


class Processes:
    def __init__(self, env: dict[str, str]) -> None:
        self.env = env
        self._children: list[subprocess.Popen[bytes]] = []
        self._logs: dict[subprocess.Popen[bytes], Path] = {}

    def __enter__(self) -> Self:
        for stop in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(stop, signal.default_int_handler)
        return self

    def __exit__(self, *exception: object) -> None:
        for stop in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(stop, signal.SIG_IGN)
        for child in self._children:
            child.terminate()
        deadline = time.monotonic() + 5
        for child in self._children:
            with suppress(subprocess.TimeoutExpired):
                child.wait(timeout=max(deadline - time.monotonic(), 0))
            # Whatever is still busy is cut short. Its job is run again at the next start.
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(child.pid, signal.SIGKILL)

    def run(self, *arguments: str) -> bool:
        """Run a `dialtone` command to its end, and say whether it succeeded."""
        child = self._spawn(arguments, None)
        child.wait()
        self._children.remove(child)
        return child.returncode == 0

    def start(self, *arguments: str, log: Path) -> None:
        with log.open("wb") as output:
            self._logs[self._spawn(arguments, output.fileno())] = log

    def wait_until_serving(self, port: int) -> None:
        while not _answers(port):
            self._check()
            time.sleep(0.1)

    def watch(self) -> None:
        while True:
            self._check()
            time.sleep(0.5)

    def _spawn(self, arguments: tuple[str, ...], output: int | None) -> subprocess.Popen[bytes]:
        child = subprocess.Popen(
            [sys.executable, "-m", "portal", *arguments],
            cwd=PACKAGE_DIR.parent,
            env=self.env,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            # Out of Ctrl-C's reach: gunicorn can hang when told to stop from two sides at once.
            start_new_session=True,
            preexec_fn=_end_with_parent,
        )
        self._children.append(child)
        return child

    def _check(self) -> None:
        for child, log in self._logs.items():
            if child.poll() is not None:
                last_words = log.read_text(errors="replace")[-2000:]
                raise Refusal(f"The {log.stem} process stopped. {log} ends:\n{last_words}")


def _end_with_parent() -> None:
    """Have Linux stop this process even if the demo is killed outright."""
    if sys.platform == "linux":
        set_parent_death_signal = 1
        ctypes.CDLL(None).prctl(set_parent_death_signal, int(signal.SIGTERM))


def _answers(port: int) -> bool:
    connection = HTTPConnection(HOST, port, timeout=5)
    try:
        connection.request("GET", "/healthz")
        connection.getresponse()
    except OSError:
        return False
    finally:
        connection.close()
    return True
