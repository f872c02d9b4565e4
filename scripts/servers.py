"""Throwaway PostgreSQL, Redis and workers on loopback, for tests, benchmarks and drills.

    python -m scripts.servers COMMAND...

runs a command with DATABASE_URL and REDIS_URL pointing at new, empty servers. From Python:

    with throwaway_servers() as servers, Worker(servers.env, log) as worker:
        servers.redis.restart()  # It comes back empty.
        servers.postgres.kill()
        servers.postgres.start()
"""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import psycopg
import redis

ROOT = Path(__file__).resolve().parent.parent


def free_port() -> int:
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]


class Server:
    """A process and its children, with their output in a file."""

    stop_signal = signal.SIGTERM

    def __init__(self, command: Sequence[str], log: Path, **options: Any) -> None:
        self.command, self.log, self.options = command, log, options
        self.process: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self.stop()

    def is_ready(self) -> bool:
        raise NotImplementedError

    def start(self) -> None:
        with self.log.open("ab") as log:
            self._log_start = log.tell()
            self.process = subprocess.Popen(
                self.command,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
                **self.options,
            )
        try:
            self.wait_for(self.is_ready, timeout=120)
        except BaseException:
            self.kill()
            raise

    def stop(self) -> None:
        if self.process:
            self.process.send_signal(self.stop_signal)
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(timeout=20)
            self.kill()

    def kill(self) -> None:
        """End it at once, as a power cut would."""
        if self.process:
            with suppress(ProcessLookupError):
                os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()
            self.process = None

    def restart(self) -> None:
        self.stop()
        self.start()

    def output(self) -> str:
        """What it has printed since it last started."""
        return self.log.read_bytes()[self._log_start :].decode(errors="replace")

    def wait_for(self, condition: Callable[[], Any], timeout: float = 60) -> Any:
        """Poll until `condition` gives something true. Fails with the log if it never does."""
        deadline = time.monotonic() + timeout
        while not (result := condition()):
            if time.monotonic() > deadline or not self.process or self.process.poll() is not None:
                name = type(self).__name__
                raise TimeoutError(f"Gave up waiting on {name}:\n{self.output()[-4000:]}")
            time.sleep(0.05)
        return result


class Postgres(Server):
    stop_signal = signal.SIGINT  # A fast shutdown, which does not wait for clients.

    def __init__(self, folder: Path, *, durable: bool = False) -> None:
        self.port = free_port()
        self.url = f"postgres://dialtone@127.0.0.1:{self.port}/postgres"
        data = folder / "postgres"
        data.mkdir()
        owner: dict[str, Any] = {"cwd": data}
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root.
            folder.chmod(0o711)
            shutil.chown(data, "postgres")
            owner |= {"user": "postgres", "group": "postgres", "extra_groups": []}
        initdb = [postgres_program("initdb"), "-D", str(data), "-U", "dialtone", "-A", "trust"]
        initdb += ["-E", "UTF8", "--locale=C.UTF-8", "--no-sync"]
        subprocess.run(initdb, check=True, stdout=subprocess.DEVNULL, **owner)
        settings = ["listen_addresses=127.0.0.1", "unix_socket_directories="]
        settings += ["max_wal_size=8GB", "work_mem=32MB", "random_page_cost=1.1"]
        if durable:
            memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
            settings += [f"shared_buffers={memory // 4 >> 20}MB"]
        else:
            settings += ["shared_buffers=512MB", "fsync=off", "full_page_writes=off"]
        command = [postgres_program("postgres"), "-D", str(data), "-p", str(self.port)]
        command += [f"--{setting}" for setting in settings]
        super().__init__(command, folder / "postgres.log", **owner)

    def is_ready(self) -> bool:
        with suppress(psycopg.OperationalError), psycopg.connect(self.url, connect_timeout=2):
            return True
        return False

    def kill(self) -> None:
        # Its children are in groups of their own; this signal has it end them with no checkpoint.
        if self.process:
            self.process.send_signal(signal.SIGQUIT)
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(timeout=10)
        super().kill()

    def create_database(self, name: str) -> str:
        """Make another, empty database and give its URL."""
        with psycopg.connect(self.url, autocommit=True) as connection:
            connection.execute(f'CREATE DATABASE "{name}"')
        return self.url.removesuffix("postgres") + name


class Redis(Server):
    """Keeps nothing on disk, so it restarts empty."""

    def __init__(self, folder: Path) -> None:
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        super().__init__(command, folder / "redis.log", cwd=folder)

    def is_ready(self) -> bool:
        with suppress(redis.RedisError), redis.Redis.from_url(self.url) as client:
            return bool(client.ping())
        return False


class Worker(Server):
    """`dialtone worker`. Give `--beat` among the options to run the sweeps and the timetable."""

    def __init__(self, env: Mapping[str, str], log: Path, options: Sequence[str] = ()) -> None:
        command = [sys.executable, "-m", "portal", "worker", *options]
        super().__init__(command, log, env={**env, "LOG_LEVEL": "INFO"}, cwd=ROOT)

    def is_ready(self) -> bool:
        return " ready." in self.output()


@dataclass
class Servers:
    folder: Path
    postgres: Postgres
    redis: Redis
    env: dict[str, str]  # This process's environment, pointed at the servers and a data folder.


@contextmanager
def throwaway_servers(*, durable: bool = False) -> Iterator[Servers]:
    """With `durable`, PostgreSQL waits for the disk, and is set as docs/operator.md advises."""
    with tempfile.TemporaryDirectory(prefix="dialtone-servers-") as name:
        folder = Path(name)
        with Postgres(folder, durable=durable) as postgres, Redis(folder) as broker:
            env = {
                **os.environ,
                "DATABASE_URL": postgres.create_database("dialtone"),
                "REDIS_URL": broker.url,
                "DIALTONE_DATA": str(folder / "data"),
            }
            yield Servers(folder, postgres, broker, env)


def postgres_program(name: str) -> str:
    """Debian keeps the server's programs off the PATH."""
    installed = Path("/usr/lib/postgresql").glob(f"*/bin/{name}")
    if found := max(installed, key=lambda path: float(path.parts[-3]), default=shutil.which(name)):
        return str(found)
    raise SystemExit(f"PostgreSQL's {name} is missing. Run scripts/system-packages servers.")


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))
    with throwaway_servers() as running:
        sys.exit(subprocess.call(sys.argv[1:], env=running.env))
