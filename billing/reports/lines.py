"""Bill lines and credits, summed over the days on which the ledger posts them."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from django.db.models import Q, QuerySet, Sum
from django.db.models.functions import Coalesce, Greatest

from billing.invoices.models import CreditNote, Invoice, InvoiceLine
from billing.reports.tables import Scope


@dataclass
class Sums:
    """Voids and credits are negative. A reversed credit note counts against the credits."""

    billed: int = 0
    voided: int = 0
    credited: int = 0

    @property
    def net(self) -> int:
        return self.billed + self.voided + self.credited

    def add(self, other: "Sums") -> None:
        self.billed += other.billed
        self.voided += other.voided
        self.credited += other.credited


def line_sums(
    scope: Scope, lines: QuerySet[InvoiceLine], *fields: str
) -> dict[tuple[Any, ...], Sums]:
    """By the values of `fields`. Each void, credit and reversal counts on its own day."""
    bills, posted_on = Invoice.objects.filter(scope.owns()), Coalesce("reissued_on", "bill_date")
    issued = bills.alias(day=posted_on)
    voided = bills.exclude(voided_on=None).alias(day=Greatest("voided_on", posted_on))
    notes = CreditNote.objects.filter(scope.owns("invoice__account"))
    given = notes.alias(day=Greatest("issued_on", "invoice__bill_date"))
    undone = notes.exclude(reversed_on=None).alias(
        day=Greatest("reversed_on", "issued_on", "invoice__bill_date")
    )
    sums: dict[tuple[Any, ...], Sums] = defaultdict(Sums)
    for column, sign, documents, link, amount in (
        ("billed", 1, issued, "invoice__in", "cents"),
        ("voided", -1, voided, "invoice__in", "cents"),
        ("credited", -1, given, "credits__note__in", "credits__cents"),
        ("credited", 1, undone, "credits__note__in", "credits__cents"),
    ):
        within = lines.filter(**{link: documents.filter(Q(day__range=scope.days))}).order_by()
        for *key, cents in within.values_list(*fields).annotate(sum=Sum(amount)):
            sums[tuple(key)].add(Sums(**{column: sign * int(cents)}))
    return sums
