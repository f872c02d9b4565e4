"""Revenue by tariff and item."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from billing.invoices.models import InvoiceLine
from billing.ledger.models import Book
from billing.ledger.posting import REVENUE, book_for
from billing.reports.lines import Sums, line_sums
from billing.reports.naming import Codes
from billing.reports.tables import Report, Row, Scope

REVENUE_BOOKS = frozenset(REVENUE.values())


class Sale(NamedTuple):
    tariff_id: int
    customer_class: str
    filing_id: int | None
    item_code: str
    jurisdiction: str
    total: str
    basket: str

    @property
    def book(self) -> Book:
        return book_for(self.total, self.basket, is_tax=False)


def sales(scope: Scope) -> Iterator[tuple[Sale, Sums]]:
    """All that the revenue books hold: neither taxes nor deposit interest."""
    account = ("invoice__account__tariff", "invoice__account__customer_class")
    lines = InvoiceLine.objects.filter(is_tax=False)
    for key, sums in line_sums(scope, lines, *account, *Sale._fields[2:]).items():
        if (sale := Sale(*key)).book in REVENUE_BOOKS:
            yield sale, sums


def revenue_by_item(scope: Scope) -> Report:
    codes = Codes()
    items: dict[tuple[str, str, str], Sums] = defaultdict(Sums)
    kinds: Counter[str] = Counter()
    for sale, sums in sales(scope):
        kind = str(sale.book.label).removesuffix(" revenue")
        name = codes.name(sale.tariff_id, sale.filing_id, sale.item_code)
        items[codes.tariffs[sale.tariff_id].name, kind, name].add(sums)
        kinds[kind] += sums.net
    return Report(
        ["Tariff", "Kind", "Item"],
        ["Billed", "Voided", "Credited", "Net"],
        [
            Row(labels, [sums.billed, sums.voided, sums.credited, sums.net])
            for labels, sums in sorted(items.items())
            if sums != Sums()
        ],
        "Net revenue by kind",
        [(kind, cents) for kind, cents in kinds.most_common() if cents],
        ["Revenue counts when it is billed. Taxes and deposit interest are not revenue."],
    )
