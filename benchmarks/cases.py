"""The cases in order. Each one's data is what the one before left."""

from collections.abc import Collection, Sequence

from benchmarks import pages
from benchmarks.bills import BillsCase
from benchmarks.calls import CallsCase
from benchmarks.carrier import CALLS_AN_ACCOUNT, MODELS, found_carrier, last_month, lines_in_service
from benchmarks.copies import Copier
from benchmarks.timing import time_here
from benchmarks.traffic import Traffic
from scripts.servers import Servers

BILLED_ACCOUNTS, LISTED_ACCOUNTS = 10_000, 100_000


def measure(
    servers: Servers, cases: Collection[str], scale: float, workers: Sequence[int]
) -> dict[str, float]:
    """The ratios are those of the first count of workers."""
    billed, listed = (
        max(round(count * scale / MODELS), 2) * MODELS
        for count in (BILLED_ACCOUNTS, LISTED_ACCOUNTS)
    )
    time_here(f"Setting up: a year of {MODELS} model accounts", found_carrier)
    copier, figures = Copier(billed), {}
    time_here(f"Setting up: {billed:,} accounts", lambda: copier.add_accounts(billed))
    time_here("Setting up: their history", copier.add_history)
    traffic = Traffic(lines_in_service(billed), last_month())
    calls = CallsCase(servers, traffic, billed * CALLS_AN_ACCOUNT)
    if "calls" in cases:
        floor = calls.floor()
        times = [calls.measure(count) for count in workers]
        figures["calls_vs_floor"] = round(times[0] / floor, 2)
    else:
        calls.measure(workers[0])
    if "bills" in cases:
        bills = BillsCase(servers, traffic, billed)
        times = [bills.measure(count) for count in workers]
        figures["bills_vs_floor"] = round(times[0] / bills.floor(), 2)
    if "pages" in cases:
        time_here(f"Setting up: {listed:,} accounts", lambda: copier.add_accounts(listed))
        figures["page_vs_trivial"] = pages.measure(billed)
    return figures
