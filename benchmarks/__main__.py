"""Measure each case beside its baseline, on throwaway PostgreSQL and Redis servers.

The last line of output is JSON. docs/performance.md gives the method and the targets.
"""

import argparse
import json
import os
import signal
import sys

import django

from scripts.servers import throwaway_servers

CASES = ("calls", "bills", "pdfs", "pages")
ON_WORKERS = {"calls", "bills"}
KEYS = (
    "calls_vs_floor", "bills_vs_floor", "pdf_speedup", "long_pdf_speedup", "page_vs_trivial",
    "calls_growth", "bills_growth",
)  # fmt: skip
MOST_SCALE = 20  # Beyond that, the made-up exchange runs out of numbers.


def positive(text: str) -> float:
    if not 0 < float(text) <= MOST_SCALE:
        raise argparse.ArgumentTypeError(f"give a number above 0 and up to {MOST_SCALE}")
    return float(text)


def main() -> None:
    parser = argparse.ArgumentParser(prog="make bench ARGS=...", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=CASES, default=CASES, help="these cases")
    parser.add_argument("--scale", type=positive, default=1, help="times the standard size")
    parser.add_argument(
        "--workers",
        nargs="+",
        type=int,
        choices=range(1, 65),
        default=[1],
        metavar="N",
        help="time calls and bills with each of these counts of worker processes (default: 1)",
    )
    parser.add_argument(
        "--rounds",
        type=int,
        choices=range(1, 100),
        default=3,
        metavar="N",
        help="take the median of this many times of calls and bills (default: 3)",
    )
    parser.add_argument(
        "--growth", action="store_true", help="time calls and bills again at ten times the size"
    )
    options, figures = parser.parse_args(), {}
    if options.growth and (options.scale > MOST_SCALE / 10 or not ON_WORKERS & set(options.only)):
        parser.error(f"--growth needs calls or bills, at a scale of {MOST_SCALE / 10:g} at most")
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))
    with throwaway_servers(durable=True) as servers:
        servers.env["DJANGO_SETTINGS_MODULE"] = "portal.settings"
        for name in ("DIALTONE_ENV", "DIALTONE_FILES", "STORAGE_BACKEND", "EMAIL_URL", "DEBUG"):
            servers.env.pop(name, None)  # Made-up bills must reach no real store or mail server.
        os.environ.clear()
        os.environ.update(servers.env)
        django.setup()
        from benchmarks import cases, pdfs  # They import models.

        if "pdfs" in options.only:
            figures |= pdfs.measure()
        if set(options.only) != {"pdfs"}:
            scale, workers = options.scale, options.workers
            results = cases.measure(servers, options.only, scale, workers, options.rounds)
            figures |= results.ratios
            if options.growth:
                figures |= cases.measure_growth(servers, results, scale, workers[0])
    print(json.dumps({key: figures[key] for key in KEYS if key in figures}))


if __name__ == "__main__":
    main()
