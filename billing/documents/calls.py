"""A bill's call detail, by telephone line and by account code."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from billing.invoices.models import Invoice
from common.money import format_cents, to_cents
from common.phones import format_number

HEADINGS = ("Date", "Time", "Number", "Call", "Min:sec", "Amount")


class CallRow(NamedTuple):
    line: str
    answered_at: datetime
    """In the location's time zone."""
    other_number: str
    place: str
    kind: str
    account_code: str
    seconds: int
    amount: Decimal
    """Dollars, to a hundredth of a cent."""

    @property
    def cells(self) -> tuple[str, ...]:
        """Under `HEADINGS`."""
        at, what = self.answered_at, self.place or self.kind
        return (
            f"{at:%b} {at.day}",
            f"{at.hour % 12 or 12}:{at.minute:02d} {'AM' if at.hour < 12 else 'PM'}",
            format_number(self.other_number),
            f"{what}, code {self.account_code}" if self.account_code else what,
            _duration(self.seconds),
            f"${self.amount:,.4f}",
        )


class CallGroup(NamedTuple):
    title: str
    calls: list[CallRow]

    @property
    def summary(self) -> str:
        count, seconds = len(self.calls), sum(call.seconds for call in self.calls)
        return f"{count:,} call{'' if count == 1 else 's'}, {_duration(seconds)}"

    @property
    def amount(self) -> str:
        return format_cents(to_cents(sum(call.amount for call in self.calls)))


@dataclass(frozen=True)
class CallDetail:
    lines: list[CallGroup]
    codes: list[CallGroup]
    """Empty unless some call has an account code."""
    headings = HEADINGS
    note = "Calls are priced exactly and rounded once a bill, so a call can show a cent up or down."


def _duration(seconds: int) -> str:
    return f"{seconds // 60:,}:{seconds % 60:02d}"


def group_calls(calls: Iterable[CallRow]) -> CallDetail:
    lines: dict[str, list[CallRow]] = {}
    codes: dict[str, list[CallRow]] = {}
    for call in calls:
        lines.setdefault(call.line, []).append(call)
        codes.setdefault(call.account_code, []).append(call)
    by_code = sorted(codes, key=lambda code: (not code, code)) if any(codes) else []
    return CallDetail(
        [CallGroup(format_number(line), lines[line]) for line in sorted(lines)],
        [CallGroup(code or "No account code", codes[code]) for code in by_code],
    )


def call_detail(invoice: Invoice) -> CallDetail:
    return group_calls([])
