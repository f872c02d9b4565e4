"""Calls as a person reads them, and those that a bill shows."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple
from zoneinfo import ZoneInfo

from django.db.models import Q

from billing.invoices.models import Invoice
from billing.usage.models import Call, RetiredCall, Statement
from billing.usage.rating.rows import COLUMNS, Extras
from billing.usage.rating.rows import CallRow as StoredRow
from billing.usage.tallies import load_ratings
from common.money import share_cents
from common.phones import format_number
from orders.inventory.models import Service
from tariffs.rating.ratings import MICROS, Outcome, UsageKind


def format_length(seconds: int) -> str:
    minutes, rest = divmod(seconds, 60)
    return (
        f"{minutes // 60}:{minutes % 60:02}:{rest:02}" if minutes >= 60 else f"{minutes}:{rest:02}"
    )


def call_amount(micros: int) -> Decimal:
    """Dollars to four places."""
    return Decimal((micros + 50) // 100).scaleb(-4)


class CallRow(NamedTuple):
    number: str
    """The customer's own number."""
    start: datetime
    from_number: str
    to_number: str
    place: str
    kind: str
    description: str
    seconds: int
    quantity: int
    account_code: str
    amount: Decimal
    """Before allowances and caps."""
    micros: int

    @property
    def length(self) -> str:
        return format_length(self.seconds) if self.seconds else ""

    @property
    def other_party(self) -> str:
        if self.to_number == self.number != self.from_number:
            return format_number(self.from_number) or "Number withheld"
        return format_number(self.to_number) or self.description


class Subtotal(NamedTuple):
    label: str
    calls: int
    seconds: int
    cents: int


@dataclass(frozen=True)
class CallDetail:
    rows: Sequence[CallRow]

    def __bool__(self) -> bool:
        return bool(self.rows)

    @property
    def by_line(self) -> list[Subtotal]:
        return self._subtotals(lambda row: format_number(row.number))

    @property
    def by_account_code(self) -> list[Subtotal]:
        if not any(row.account_code for row in self.rows):
            return []
        return self._subtotals(lambda row: row.account_code or "No code")

    def _subtotals(self, label_of: Callable[[CallRow], str]) -> list[Subtotal]:
        groups = defaultdict(list)
        for row in self.rows:
            groups[label_of(row)].append(row)
        ordered = sorted(groups.items())
        amounts = [Fraction(sum(row.micros for row in rows), MICROS) for _, rows in ordered]
        return [
            Subtotal(label, sum(r.quantity for r in rows), sum(r.seconds for r in rows), cents)
            for (label, rows), cents in zip(ordered, share_cents(amounts), strict=True)
        ]


def calls_on(invoice: Invoice) -> CallDetail:
    """The chargeable calls that this bill was the first to know of, as it knew them."""
    reach = Statement.objects.filter(invoice=invoice).first()
    if reach is None:
        return CallDetail([])
    shown = Q(
        account=invoice.account_id,
        outcome=Outcome.RATED,
        day__gte=reach.first_day,
        day__lt=reach.until,
        pk__lte=reach.last_call_id,
    )
    if reach.previous_until:
        shown &= Q(pk__gt=reach.previous_last_call_id) | Q(day__gte=reach.previous_until)
    # One query, so that a call that is being retired is seen exactly once.
    retired = RetiredCall.objects.filter(shown, last_invoice_id__gte=invoice.pk)
    both = Call.objects.filter(shown).values_list(*COLUMNS).union(retired.values_list(*COLUMNS))
    calls = list(map(StoredRow._make, both))
    if not calls:
        return CallDetail([])
    ratings = load_ratings({call.rating_id for call in calls})
    lines = Service.objects.filter(pk__in={call.line_id for call in calls})
    zones: dict[int | None, str] = dict(lines.values_list("pk", "location__time_zone"))
    rows = []
    for call in sorted(calls, key=lambda call: (call.number, *call[1:5])):
        rating = ratings[call.rating_id]
        also = f" and {rating.also.description}" if rating.also else ""
        rows.append(
            CallRow(
                call.number,
                datetime.fromtimestamp(call.started, ZoneInfo(zones[call.line_id])),
                call.from_number,
                "" if call.to_number == Extras.unpack(call.extras).item else call.to_number,
                rating.place,
                UsageKind(rating.kind).label,
                rating.description + also,
                call.seconds,
                call.quantity,
                call.account_code,
                call_amount(call.micros),
                call.micros,
            )
        )
    return CallDetail(rows)
