"""The lines of a bill, each with the explanation that it opens to."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from billing.invoices.merging import merge_surcharges
from billing.invoices.models import Invoice, InvoiceLine
from common.money import format_cents, format_rate
from common.periods import format_day
from orders.carriers.models import CarrierRequest
from orders.workflow.models import Order
from tariffs.kinds import Basket, Total
from tariffs.models import Filing
from tariffs.pricing.charges import Charge

MARK = "†"
_ORDER_OF_TOTALS = {total: position for position, total in enumerate(Total.values)}


class Line(NamedTuple):
    charge: Charge
    ids: tuple[int, ...]
    """The stored lines that it shows: several for a surcharge that spans periods."""
    filing: str
    mark: str
    """`MARK` if leaving it unpaid cannot get local service cut off."""
    order: str
    """The order that brought it about."""

    @property
    def is_non_telecom(self) -> bool:
        return self.charge.basket == Basket.NON_TELECOM

    @property
    def label(self) -> str:
        charge = self.charge
        is_counted = charge.total in (Total.RECURRING, Total.ONE_TIME) and charge.quantity != 1
        return f"{charge.description} × {self.quantity}" if is_counted else charge.description

    @property
    def amount(self) -> str:
        return format_cents(self.charge.cents)

    @property
    def quantity(self) -> str:
        return f"{Decimal(self.charge.quantity).normalize():,f}"

    @property
    def rate(self) -> str:
        return "" if self.charge.rate is None else format_rate(self.charge.rate)

    @property
    def dates(self) -> str:
        return format_span(self.charge.first_day, self.charge.last_day)

    @property
    def explanation(self) -> list[tuple[str, str]]:
        charge, days = self.charge, self.dates
        if charge.first_day and charge.last_day and charge.last_day > charge.first_day:
            days += f" ({(charge.last_day - charge.first_day).days + 1} days)"
        facts = [
            ("Arithmetic", charge.working),
            ("Rate", self.rate),
            ("Days", days),
            ("Tariff section", charge.section),
            ("Filing", self.filing),
            ("Order", self.order),
        ]
        return [(label, value) for label, value in facts if value]


def format_span(first: date | None, last: date | None) -> str:
    if not first or not last or first == last:
        return format_day(day) if (day := first or last) else ""
    if first.year != last.year:
        return f"{format_day(first)} – {format_day(last)}"
    return f"{first:%b} {first.day} – {format_day(last)}"


def filing_names(ids: Iterable[int | None]) -> dict[int | None, str]:
    rows = Filing.objects.filter(pk__in={pk for pk in ids if pk}).order_by()
    return {
        pk: f"{case_number or key}, effective {format_day(effective_on)}"
        for pk, key, case_number, effective_on in rows.values_list(
            "pk", "key", "case_number", "effective_on"
        )
    }


def order_number(order_id: int | None) -> str:
    return Order(pk=order_id).number if order_id else ""


def _order_names(charges: Sequence[Charge]) -> dict[int | None, str]:
    """A carrier knows an order by its own purchase order number."""
    names = {charge.order_id: order_number(charge.order_id) for charge in charges}
    if any(charge.order_id and charge.basket == Basket.ACCESS for charge in charges):
        requests = CarrierRequest.objects.filter(order__in=list(filter(None, names)))
        for order_id, pon in requests.values_list("order_id", "pon"):
            names[order_id] += f", PON {pon}"
    return names


def lines_of(invoice: Invoice) -> list[Line]:
    rows = InvoiceLine.objects.filter(invoice_id=invoice.pk).values_list("pk", *Charge._fields)
    stored = [(pk, Charge(*values)) for pk, *values in rows]
    ids: dict[object, list[int]] = {}
    for pk, charge in stored:
        ids.setdefault(_identity(charge), []).append(pk)
    charges = sorted(merge_surcharges(charge for _, charge in stored), key=_reading_order)
    filings = filing_names(charge.filing_id for charge in charges)
    orders = _order_names(charges)
    has_local_service = any(charge.basket == Basket.LOCAL for charge in charges)
    return [
        Line(
            charge,
            tuple(ids[_identity(charge)]),
            filings.get(charge.filing_id, ""),
            MARK if has_local_service and charge.basket != Basket.LOCAL else "",
            orders[charge.order_id],
        )
        for charge in charges
    ]


def _identity(charge: Charge) -> object:
    return charge.item_code if charge.total == Total.SURCHARGES else (charge.key, charge.period)


def _reading_order(charge: Charge) -> tuple[int, int, date]:
    """A line before its features, and each item's periods in turn."""
    service = charge.service_id or 0 if charge.total == Total.RECURRING else 0
    period = date.min if charge.total == Total.SURCHARGES else charge.period
    return _ORDER_OF_TOTALS[charge.total], service, period
