"""The cases in order. Each one's data is what the one before left."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from statistics import median

from benchmarks import pages
from benchmarks.bills import BillsCase
from benchmarks.calls import CallsCase
from benchmarks.carrier import CALLS_AN_ACCOUNT, MODELS, found_carrier, last_month, lines_in_service
from benchmarks.copies import Copier
from benchmarks.sql import execute
from benchmarks.timing import time_here
from benchmarks.traffic import Traffic
from scripts.servers import Servers

BILLED_ACCOUNTS, LISTED_ACCOUNTS = 10_000, 100_000
GROWTH = 10


@dataclass
class Results:
    ratios: dict[str, float] = field(default_factory=dict)
    seconds: dict[str, float] = field(default_factory=dict)
    """Of calls and of bills, with the first count of workers."""


def measure(
    servers: Servers, cases: Collection[str], scale: float, workers: Sequence[int], rounds: int
) -> Results:
    billed, listed = (
        max(round(count * scale / MODELS), 2) * MODELS
        for count in (BILLED_ACCOUNTS, LISTED_ACCOUNTS)
    )
    results = Results()

    def compare(name: str, case: CallsCase | BillsCase) -> None:
        """The work and its baseline take turns, since a machine's speed drifts."""
        turns = [case.round(workers) for _ in range(rounds)]
        floor, *times = map(median, zip(*turns, strict=True))
        listing = ", ".join(f"{t:.1f} s on {n}" for n, t in zip(workers, times, strict=True))
        print(f"Medians of {name}, by workers: {listing}; baseline {floor:.1f} s", flush=True)
        results.seconds[name] = times[0]
        results.ratios[f"{name}_vs_floor"] = round(times[0] / floor, 2)

    time_here(f"Setting up: a year of {MODELS} model accounts", found_carrier)
    copier = Copier(billed)
    time_here(f"Setting up: {billed:,} accounts", lambda: copier.add_accounts(billed))
    if {"bills", "pages"} & set(cases):
        time_here("Setting up: their history", copier.add_history)
    traffic = Traffic(lines_in_service(billed), last_month())
    calls = CallsCase(servers, traffic, billed * CALLS_AN_ACCOUNT)
    if "calls" in cases:
        compare("calls", calls)
    else:
        calls.measure(workers[0])
    if "bills" in cases:
        compare("bills", BillsCase(servers, traffic, billed))
    if "pages" in cases:
        time_here(f"Setting up: {listed:,} accounts", lambda: copier.add_accounts(listed))
        results.ratios["page_vs_trivial"] = pages.measure(billed)
    return results


def measure_growth(
    servers: Servers, small: Results, scale: float, workers: int
) -> dict[str, float]:
    """Calls and bills once more, in a new carrier ten times the size."""
    execute("DROP SCHEMA public CASCADE; CREATE SCHEMA public")
    large = measure(servers, small.seconds, scale * GROWTH, [workers], rounds=1)
    return {
        f"{name}_growth": round(large.seconds[name] / seconds, 2)
        for name, seconds in small.seconds.items()
    }
