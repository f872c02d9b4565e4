"""Timing work, here or on real Celery workers."""

import os
import re
import time
from collections.abc import Callable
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
    """From `start`, which queues the work, until `is_done`. Whatever follows it is dropped."""
    options, peak = [f"--concurrency={workers}"], 0
    with Worker(servers.env, servers.folder / "worker.log", options) as worker:
        assert worker.process
        began = time.perf_counter()
        start()
        while not is_done():
            time.sleep(0.2)
            peak = max(peak, *_peaks_of_children(worker.process.pid))
            if "Traceback" in worker.output():
                raise SystemExit(f"A worker failed:\n{worker.output()[-4000:]}")
        seconds = time.perf_counter() - began
        worker.kill()
    servers.redis.restart()
    counted = "1 worker" if workers == 1 else f"{workers} workers"
    return report(f"{what}, {counted}", seconds, f"{peak // 1024} MB at most in a worker")


def _peaks_of_children(pid: int) -> list[int]:
    """The most KiB that each has held in memory. Only Linux says, so elsewhere it is zero."""
    peaks = [0]
    with suppress(OSError):
        for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split():
            status = Path(f"/proc/{child}/status").read_text()
            peaks += map(int, re.findall(r"VmHWM:\s*(\d+)", status))
    return peaks


def check(what: str, found: object, expected: object) -> None:
    if found != expected:
        raise SystemExit(f"Wrong result. {what}: found {found}, expected {expected}.")
