"""The turns that imports take, a chunk at a time, and what one may skip when it has them all.

An import locks a call's account to note the call for the next bill. Only a bill run, or a re-rating
of whole periods, undoes such a note, and each takes a turn first. So while nobody else takes a
turn, each account is locked once, and the desk is not kept waiting by the rest of a long file.
"""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from billing.runs.models import BillRun
from billing.usage.rating.rows import CallRow
from common.models import Counter


def take_turn() -> int:
    """It lasts until the transaction ends. Take it before any account's lock."""
    return Counter.take("call-chunks").start


class NotedAccounts:
    """The accounts whose calls one import has noted, by period and outcome."""

    def __init__(self) -> None:
        self._ids: dict[tuple[date | None, str], set[int | None]] = defaultdict(set)
        self._quiet_turn: int | None = None

    def take_turn(self) -> None:
        turn = take_turn()
        if self._quiet_turn != turn - 1:
            self.forget()
        is_billing = BillRun.objects.filter(is_preview=False, finished_at=None).exists()
        self._quiet_turn = None if is_billing else turn

    def forget(self) -> None:
        self._ids.clear()

    def others(self, rows: Iterable[CallRow]) -> list[CallRow]:
        """The calls that are still to be noted."""
        ids = self._ids
        return [row for row in rows if row.account_id not in ids[row.period, row.outcome]]

    def add(self, rows: Iterable[CallRow]) -> None:
        for row in rows:
            self._ids[row.period, row.outcome].add(row.account_id)
