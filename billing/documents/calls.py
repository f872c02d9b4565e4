"""A bill's call detail, by telephone line and by account code."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from billing.invoices.models import Invoice
from billing.usage.detail import CallDetail, CallRow, Subtotal, calls_on, format_length
from common.money import format_cents
from common.phones import format_number

HEADINGS = ("Date", "Time", "Number", "Call", "Length", "Amount")


class CallGroup(NamedTuple):
    subtotal: Subtotal
    rows: list[tuple[str, ...]]
    """Cells under `HEADINGS`."""

    @property
    def title(self) -> str:
        return self.subtotal.label

    @property
    def summary(self) -> str:
        _, count, seconds, _ = self.subtotal
        return f"{count:,} call{'' if count == 1 else 's'}, {format_length(seconds)}"

    @property
    def amount(self) -> str:
        return format_cents(self.subtotal.cents)


@dataclass(frozen=True)
class CallListing:
    lines: list[CallGroup]
    codes: list[CallGroup]
    """Subtotals alone, and none unless some call has an account code."""
    headings = HEADINGS
    note = "Amounts are before allowances and caps. The total is rounded once."


def _cells(call: CallRow) -> tuple[str, ...]:
    at, what = call.start, call.place or call.kind
    if call.quantity != 1:
        what += f" × {call.quantity}"
    return (
        f"{at:%b} {at.day}",
        f"{at.hour % 12 or 12}:{at.minute:02d} {'AM' if at.hour < 12 else 'PM'}",
        call.other_party,
        f"{what}, code {call.account_code}" if call.account_code else what,
        call.length,
        f"${call.amount:,.4f}",
    )


def list_calls(detail: CallDetail) -> CallListing:
    rows = defaultdict(list)
    for call in detail.rows:
        rows[format_number(call.number)].append(_cells(call))
    return CallListing(
        [CallGroup(line, rows[line.label]) for line in detail.by_line],
        [CallGroup(code, []) for code in detail.by_account_code],
    )


def call_listing(invoice: Invoice) -> CallListing:
    return list_calls(calls_on(invoice))
