"""What every report takes and gives."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from django.db.models import Q, QuerySet

from billing.ledger.models import Entry
from common.money import to_dollars
from tariffs.models import Company


class Scope(NamedTuple):
    """A company, or all of them, from one day through another."""

    company: Company | None
    first_day: date
    last_day: date

    @property
    def days(self) -> tuple[date, date]:
        return self.first_day, self.last_day

    def owns(self, account: str = "account") -> Q:
        """A filter on rows, given their path to an account."""
        return Q(**{f"{account}__tariff__company": self.company}) if self.company else Q()

    def entries(self) -> QuerySet[Entry]:
        """All through the last day. Unmatched money belongs to no one company."""
        return Entry.objects.filter(self.owns(), posted_on__lte=self.last_day).order_by()


class Row(NamedTuple):
    labels: Sequence[Any]
    cents: Sequence[int]
    account_id: int | None = None


@dataclass
class Report:
    """Columns of text or dates, followed by columns of money."""

    labels: Sequence[str]
    amounts: Sequence[str]
    rows: list[Row]
    chart_title: str = ""
    bars: list[tuple[str, int]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def totals(self) -> dict[str, int]:
        return {
            name: sum(row.cents[at] for row in self.rows) for at, name in enumerate(self.amounts)
        }

    @property
    def headings(self) -> list[str]:
        return [*self.labels, *self.amounts]

    def cells(self) -> Iterator[list[Any]]:
        """For a spreadsheet, which sums its own totals."""
        return ([*row.labels, *map(to_dollars, row.cents)] for row in self.rows)
