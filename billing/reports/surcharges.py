"""Surcharges and taxes billed and collected, by who levies them."""

from collections import Counter, defaultdict
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from django.db.models import OuterRef, Q, QuerySet, Subquery

from billing.invoices.models import InvoiceLine
from billing.ledger.models import Book, Entry
from billing.receivables.loading import load_histories
from billing.reports.ageing import ACCOUNTS_AT_ONCE, open_positions
from billing.reports.ledger import net_debits
from billing.reports.lines import line_sums
from billing.reports.naming import Codes
from billing.reports.revenue import REVENUE_BOOKS
from billing.reports.tables import Report, Row, Scope
from common.bulk import Among, chunked
from common.money import format_percent, percent_of, share_cents, to_cents
from common.periods import DAY, add_months
from orders.customers.models import Location
from tariffs.kinds import Total

FIELDS = ("invoice__account__tariff", "filing_id", "item_code", "is_tax", "county", "city")
IS_SURCHARGE = Q(total=Total.SURCHARGES) | Q(is_tax=True)
Key = tuple[Any, ...]
"""The values of `FIELDS`."""
Parts = Counter[tuple[int | None, str]]
"""Cents by bill and basket."""


class Levy(NamedTuple):
    jurisdiction: str
    name: str
    tariff_id: int
    is_tax: bool
    retention_percent: Decimal


def surcharges(scope: Scope) -> Report:
    """What was collected is what was owed before and billed since, less what is owed or lost."""
    before = scope._replace(last_day=scope.first_day - DAY)
    billed = {key: sums.net for key, sums in line_sums(scope, _lines(), *FIELDS).items()}
    codes = Codes()
    levies: dict[Levy, Counter[str]] = defaultdict(Counter)
    for column, sign, amounts in (
        ("opening", 1, _unpaid(before)),
        ("billed", 1, billed),
        ("lost", 1, _written_off(scope)),
        ("lost", -1, _written_off(before)),
        ("closing", 1, _unpaid(scope)),
    ):
        for key, cents in amounts.items():
            levies[_levy(codes, *key)][column] += sign * cents
    report = Report(
        ["Jurisdiction", "Surcharge"],
        ["Unpaid before", "Billed", "Collected", "Written off", "Unpaid after", "Retained"],
        [],
        "Billed, by jurisdiction",
        notes=["Billed is net of voids and credit notes. Taxes are marked; the rest is revenue."],
    )
    rows: dict[tuple[str, str], list[int]] = defaultdict(lambda: [0] * len(report.amounts))
    bars: Counter[str] = Counter()
    for levy, sums in sorted(levies.items()):
        collected = sums["opening"] + sums["billed"] - sums["lost"] - sums["closing"]
        retained = _retained(levy, sums["billed"], codes, scope, report.notes)
        figures = [sums["opening"], sums["billed"], collected, sums["lost"], sums["closing"]]
        row = rows[levy.jurisdiction, levy.name + " (tax)" * levy.is_tax]
        row[:] = [a + b for a, b in zip(row, [*figures, retained], strict=True)]
        bars[levy.jurisdiction] += sums["billed"]
    report.rows = [Row(labels, cents) for labels, cents in rows.items() if any(cents)]
    report.bars = [(place, cents) for place, cents in bars.most_common() if cents]
    return report


def _lines() -> QuerySet[InvoiceLine]:
    """A surcharge is one line for the whole account, so it is placed at the first location."""
    home = Location.objects.filter(account=OuterRef("invoice__account")).order_by("pk")
    return InvoiceLine.objects.filter(IS_SURCHARGE).annotate(
        county=Subquery(home.values("county")[:1]), city=Subquery(home.values("city")[:1])
    )


def _levy(
    codes: Codes, tariff_id: int, filing_id: int, code: str, is_tax: bool, county: str, city: str
) -> Levy:
    spec, place = codes.surcharge(filing_id, code), codes.tariffs[tariff_id].state
    if spec and spec.level == "federal":
        place = "Federal"
    elif spec and spec.level == "county":
        name = (spec.county or county or "").strip().title().removesuffix(" County")
        place += f", {name} County" if name else ", county not recorded"
    elif spec and spec.level == "city":
        place += f", {(spec.city or city or '').strip().title()}"
    retention = spec.retention_percent if spec else Decimal(0)
    return Levy(place, codes.name(tariff_id, filing_id, code), tariff_id, is_tax, retention)


def _retained(levy: Levy, billed: int, codes: Codes, scope: Scope, notes: list[str]) -> int:
    """The company's share of the fees billed, less its own rate of uncollectibles."""
    if not (levy.retention_percent and billed):
        return 0
    company = codes.tariffs[levy.tariff_id].company
    year = net_debits(Scope(company, add_months(scope.last_day, -12) + DAY, scope.last_day))
    revenue = -sum(year[book] for book in REVENUE_BOOKS)
    lost = Fraction(min(max(year[Book.BAD_DEBT], 0), revenue), revenue) if revenue > 0 else 0
    note = (
        f"{company} retains {format_percent(levy.retention_percent)} of the {levy.name} billed, "
        f"after uncollectibles of {Decimal(round(lost * 10_000)).scaleb(-2)}%: its write-offs "
        "over its revenue in the twelve months to the last day."
    )
    if note not in notes:
        notes.append(note)
    return to_cents(percent_of(billed, levy.retention_percent) * (1 - lost))


def _unpaid(scope: Scope) -> Counter[Key]:
    unpaid: Counter[Key] = Counter()
    for positions in open_positions(scope):
        parts: Parts = Counter()
        for debt in (debt for position in positions.values() for debt in position.debts):
            parts.update({(debt.invoice_id, basket): c for basket, c in debt.unpaid.items()})
        unpaid.update(_share_out(parts))
    return unpaid


def _written_off(scope: Scope) -> Counter[Key]:
    """From the beginning, as it was known on the last day."""
    entries = scope.entries().filter(kind=Entry.Kind.WRITE_OFF)
    lost: Counter[Key] = Counter()
    for ids in chunked(entries.values_list("account", flat=True).distinct(), ACCOUNTS_AT_ONCE):
        parts: Parts = Counter()
        for history in load_histories(ids, since=date.min, as_of=scope.last_day).values():
            for part in history.settlements:
                if part.kind == Entry.Kind.WRITE_OFF:
                    parts[part.invoice_id, part.basket] += part.cents
        lost.update(_share_out(parts))
    return lost


def _share_out(parts: Parts) -> Counter[Key]:
    """Payments clear a bill's baskets, so the surcharges in one share it in proportion."""
    lines = _lines().filter(Among("invoice_id", {pk for pk, _ in parts if pk}), cents__gt=0)
    baskets: dict[tuple[int, str], Counter[Key]] = defaultdict(Counter)
    for invoice_id, basket, cents, *key in lines.values_list("invoice", "basket", "cents", *FIELDS):
        baskets[invoice_id, basket][tuple(key)] += cents
    shared: Counter[Key] = Counter()
    for basket, charges in baskets.items():
        whole = charges.total()
        part = min(parts[basket], whole)
        shares = share_cents([Fraction(part * cents, whole * 100) for cents in charges.values()])
        shared.update(dict(zip(charges, shares, strict=True)))
    return shared
