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
KEYS = ("calls_vs_floor", "bills_vs_floor", "pdf_speedup", "long_pdf_speedup", "page_vs_trivial")


def positive(text: str) -> float:
    if not 0 < float(text) <= 20:  # Beyond that, the made-up exchange runs out of numbers.
        raise argparse.ArgumentTypeError("give a number above 0 and up to 20")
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
    options, figures = parser.parse_args(), {}
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))
    with throwaway_servers(durable=True) as servers:
        servers.env["DJANGO_SETTINGS_MODULE"] = "portal.settings"
        for name in ("DIALTONE_ENV", "DIALTONE_FILES", "STORAGE_BACKEND", "EMAIL_URL", "DEBUG"):
            servers.env.pop(name, None)  # Made-up bills must reach no real store or mail server.
        os.environ.clear()
        os.environ.update(servers.env)
        django.setup()
        from benchmarks import cases, pdfs  # They import models.

        if set(options.only) != {"pdfs"}:
            figures |= cases.measure(servers, options.only, options.scale, options.workers)
        if "pdfs" in options.only:
            figures |= pdfs.measure()
    print(json.dumps({key: figures[key] for key in KEYS if key in figures}))


if __name__ == "__main__":
    main()
