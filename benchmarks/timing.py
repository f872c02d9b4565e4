"""Timing work, here or on real Celery workers."""

import os
import re
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

from scripts.servers import Servers, Worker


def report(what: str, seconds: float, *notes: str) -> float:
    figures = ", ".join([f"{seconds:.2f} s", *notes, f"load {os.getloadavg()[0]:.1f}"])
    print(f"{what}: {figures}", flush=True)
    return seconds


def time_here(what: str, work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return report(what, time.perf_counter() - began)


def time_on_workers(
    what: str,
    servers: Servers,
    workers: int,
    start: Callable[[], object],
    is_done: Callable[[], bool],
) -> float:
    """From `start`, which queues the work, until `is_done`."""
    options, peak = [f"--concurrency={workers}"], 0
    servers.redis.restart()  # Or it would first send the set-up's mail, and draw its PDFs.
    with Worker(servers.env, servers.folder / "worker.log", options) as worker:
        assert worker.process and servers.postgres.process
        parents = (worker.process.pid, servers.postgres.process.pid)
        before, began = list(map(_processor_seconds, parents)), time.perf_counter()
        start()
        while not is_done():
            time.sleep(0.2)
            peak = max([peak, *_peaks_of_children(worker.process.pid)])
            if "Traceback" in worker.output():
                raise SystemExit(f"A worker failed:\n{worker.output()[-4000:]}")
        seconds = time.perf_counter() - began
        ours, database = (_processor_seconds(p) - b for p, b in zip(parents, before, strict=True))
        worker.kill()
    counted = "1 worker" if workers == 1 else f"{workers} workers"
    return report(
        f"{what}, {counted}",
        seconds,
        f"processor {ours:.1f} s and {database:.1f} s in PostgreSQL",
        f"{peak // 1024} MB at most in a worker",
    )


def _of_children(pid: int, name: str) -> Iterator[str]:
    """A file of each child process. Only Linux has them, so elsewhere these figures are zero."""
    with suppress(OSError):
        for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split():
            with suppress(OSError):
                yield Path(f"/proc/{child}/{name}").read_text()


def _peaks_of_children(pid: int) -> list[int]:
    """The most KiB that each has held in memory."""
    return list(map(int, re.findall(r"VmHWM:\s*(\d+)", "".join(_of_children(pid, "status")))))


def _processor_seconds(pid: int) -> float:
    """Of a process's children, living and ended."""
    ticks = sum(int(n) for stat in _of_children(pid, "stat") for n in _counts(stat)[:2])
    with suppress(OSError):
        ticks += sum(map(int, _counts(Path(f"/proc/{pid}/stat").read_text())[2:]))
    return ticks / os.sysconf("SC_CLK_TCK")


def _counts(stat: str) -> list[str]:
    """User and system time: a process's own, and then its ended children's."""
    return stat.rpartition(")")[2].split()[11:15]


def check(what: str, found: object, expected: object) -> None:
    if found != expected:
        raise SystemExit(f"Wrong result. {what}: found {found}, expected {expected}.")
