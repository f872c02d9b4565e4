"""Why a bill differs from the one before it. The differences add up exactly."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.db.models import TextChoices

from billing.documents.lines import Line, lines_of, order_number
from billing.invoices.models import Invoice
from common.money import format_cents, to_cents
from common.periods import Period, add_months, format_day
from common.phones import format_number
from orders.inventory.models import Service
from tariffs.kinds import Total


class Cause(TextChoices):
    ORDER = "order"
    RATE = "rate", "Rate change"
    PART_PERIOD = "part_period", "Part period"
    USAGE = "usage"
    ONE_TIME = "one_time", "One-time charge"
    SURCHARGE = "surcharge"
    CORRECTION = "correction"


def signed(cents: int) -> str:
    return f"{'+' if cents > 0 else ''}{format_cents(cents)}"


class Why(NamedTuple):
    cause: Cause
    title: str
    order_id: int | None = None
    filing_id: int | None = None


class Difference(NamedTuple):
    why: Why
    detail: str
    cents: int

    @property
    def amount(self) -> str:
        return signed(self.cents)


class Reason(NamedTuple):
    """The differences that have one cause, such as one order."""

    why: Why
    differences: list[Difference]

    @property
    def cents(self) -> int:
        return sum(difference.cents for difference in self.differences)

    @property
    def amount(self) -> str:
        return signed(self.cents)


@dataclass(frozen=True)
class Change:
    invoice: Invoice
    previous: Invoice
    reasons: list[Reason]
    """Largest first. They add up to `cents`."""

    @property
    def cents(self) -> int:
        """The change in new charges."""
        return self.invoice.new_charges - self.previous.new_charges

    @property
    def carried_cents(self) -> int:
        """The change in the balance carried forward: the rest of the change in the amount due."""
        return self.invoice.amount_due - self.previous.amount_due - self.cents

    @property
    def amount(self) -> str:
        return signed(self.cents)

    @property
    def headline(self) -> str:
        last = f"on your bill of {format_day(self.previous.bill_date)}"
        if not self.cents:
            return f"New charges are the same as {last}."
        direction = "higher" if self.cents > 0 else "lower"
        return f"New charges are {format_cents(abs(self.cents))} {direction} than {last}."


def explain_change(invoice: Invoice) -> Change | None:
    """Set a bill against the standing one before it. None for an account's first bill."""
    earlier = Invoice.objects.standing().filter(
        account_id=invoice.account_id, bill_date__lt=invoice.bill_date
    )
    if (previous := earlier.first()) is None:
        return None
    grouped: dict[Why, list[Difference]] = defaultdict(list)
    for difference in _Comparison(previous, invoice).differences():
        if difference.cents:
            grouped[difference.why].append(difference)
    reasons = [Reason(why, differences) for why, differences in grouped.items()]
    return Change(invoice, previous, sorted(reasons, key=lambda reason: -abs(reason.cents)))


PART_PERIOD = Why(Cause.PART_PERIOD, "Part of a month, or an earlier month")


class _Comparison:
    def __init__(self, previous: Invoice, invoice: Invoice) -> None:
        self.previous, self.invoice = previous, invoice
        self.before, self.after = lines_of(previous), lines_of(invoice)
        self.account = invoice.account
        self.catalogue = self.account.catalogue()
        self.services = self.account.services.in_bulk()

    def differences(self) -> Iterator[Difference]:
        was, old_extras = self._split(self.previous, self.before)
        now, new_extras = self._split(self.invoice, self.after)
        for key in {**was, **now}:
            yield from self._monthly(was.get(key), now.get(key))
        for line in new_extras:
            why = self._why_extra(line, self.previous.filing_serial)
            yield Difference(why, _dated(line), line.charge.cents)
        for line in old_extras:
            detail = f"On the last bill only: {_dated(line)}"
            yield Difference(self._why_extra(line, None), detail, -line.charge.cents)
        yield from self._by_item(Total.USAGE, Why(Cause.USAGE, Total.USAGE.label))
        yield from self._by_item(Total.SURCHARGES, Why(Cause.SURCHARGE, Total.SURCHARGES.label))

    def _split(self, invoice: Invoice, lines: list[Line]) -> tuple[dict[str, Line], list[Line]]:
        """The monthly charges for the bill's own month, and what it holds only this once."""
        rule = self.catalogue.on(invoice.bill_date).billing
        in_arrears = self.account.customer_class in rule.arrears_classes
        month = add_months(invoice.bill_date, -1 if in_arrears else 0)
        monthly, extras = {}, []
        for line in lines:
            charge = line.charge
            if charge.total in (Total.USAGE, Total.SURCHARGES):
                continue
            if self._service(line) and charge.period == month and not charge.is_correction:
                monthly[charge.key] = line
            else:
                extras.append(line)
        return monthly, extras

    def _service(self, line: Line) -> Service | None:
        is_monthly = line.charge.key.startswith("monthly:")
        return self.services.get(line.charge.service_id) if is_monthly else None

    def _monthly(self, was: Line | None, now: Line | None) -> Iterator[Difference]:
        if was and now:
            yield from self._continued(was, now)
        elif now and (service := self._service(now)):
            month_before = add_months(now.charge.period, -1)
            if service.free_until and service.free_until >= month_before:
                why = Why(Cause.RATE, "A free trial ended")
            elif service.starts_on <= month_before and self._is_new(
                now, self.previous.filing_serial
            ):
                why = _filed(now)
            else:
                why = _ordered(service.opened_by_id, "Service added")
            yield Difference(why, f"Added: {_dated(now)}", now.charge.cents)
        elif was and (service := self._service(was)):
            if service.ends_on and service.ends_on <= self.invoice.bill_date:
                why = _ordered(service.ended_by_id, "Service ended")
            else:
                why = Why(Cause.RATE, "No longer charged")
            yield Difference(why, f"No longer billed: {_named(was)}", -was.charge.cents)

    def _continued(self, was: Line, now: Line) -> Iterator[Difference]:
        """Days not served are taken out of each month. What is left is a change of price."""
        old_days, new_days = self._unserved(was), self._unserved(now)
        yield Difference(PART_PERIOD, f"The last bill covered only {_dated(was)}", -old_days)
        service = self._service(now)
        ended = _ordered(service.ended_by_id if service else None, "Service ended")
        yield Difference(ended, f"Part of a month: {_dated(now)}", new_days)
        cents = (now.charge.cents - new_days) - (was.charge.cents - old_days)
        if was.charge.rate == now.charge.rate:
            detail = f"{_named(now)}: {now.charge.working}; last bill, {was.charge.working}"
        else:
            detail = f"{_named(now)}: {was.rate} to {now.rate} a month"
        is_filed = now.charge.filing_id and (
            was.charge.filing_id or self._is_new(now, self.previous.filing_serial)
        )
        why = (
            _filed(now) if is_filed else Why(Cause.RATE, "A contract, term or trial price changed")
        )
        yield Difference(why, detail, cents)

    def _unserved(self, line: Line) -> int:
        """The cents, negative, by which a part period falls short of a whole one."""
        charge = line.charge
        period = Period.containing(charge.period, self.account.bill_day)
        if (charge.first_day, charge.last_day) == (period.start, period.last_day):
            return 0
        return charge.cents - to_cents((charge.rate or Decimal(0)) * charge.quantity)

    def _is_new(self, line: Line, known_serial: int | None) -> bool:
        """Whether the line's rate comes from a filing after that one, or after the first."""
        serial = next(
            (f.serial for f in self.catalogue.filings if f.id == line.charge.filing_id), 0
        )
        return serial > (known_serial or 1)

    def _why_extra(self, line: Line, known_serial: int | None) -> Why:
        charge, service = line.charge, self._service(line)
        if charge.is_correction:
            period = Period.containing(charge.period, self.account.bill_day)
            if service and (service.ends_on or date.max) < period.last_day and charge.cents < 0:
                return _ordered(service.ended_by_id, "Service ended")
            if self._is_new(line, known_serial):
                return _filed(line)
            return Why(Cause.CORRECTION, "Corrections to earlier bills")
        if service:
            if service.opened_by_id and service.starts_on >= charge.period:
                title = f"Part period from order {order_number(service.opened_by_id)}"
                return Why(Cause.PART_PERIOD, title, service.opened_by_id)
            return PART_PERIOD
        if charge.order_id:
            return _ordered(charge.order_id, "")
        return Why(Cause.ONE_TIME, Total(charge.total).label)

    def _by_item(self, total: Total, why: Why) -> Iterator[Difference]:
        items: dict[tuple[str, str], tuple[list[Line], list[Line]]] = defaultdict(lambda: ([], []))
        for side, lines in enumerate((self.before, self.after)):
            for line in lines:
                if line.charge.total == total:
                    name = "" if total == Total.SURCHARGES else _named(line)
                    items[line.charge.item_code, name][side].append(line)
        for was, now in items.values():
            old, new = (sum(line.charge.cents for line in lines) for lines in (was, now))
            detail = f"{_named((now or was)[-1])}: {format_cents(old)} to {format_cents(new)}"
            if was and now and now[-1].filing not in ("", was[-1].filing):
                detail += f", now under filing {now[-1].filing}"
            yield Difference(why, detail, new - old)


def _ordered(order_id: int | None, otherwise: str) -> Why:
    return Why(Cause.ORDER, f"Order {order_number(order_id)}" if order_id else otherwise, order_id)


def _filed(line: Line) -> Why:
    return Why(Cause.RATE, f"Rate change: filing {line.filing}", filing_id=line.charge.filing_id)


def _named(line: Line) -> str:
    number = format_number(line.charge.number)
    return f"{line.label} on {number}" if number else line.label


def _dated(line: Line) -> str:
    return f"{_named(line)}, {line.dates}" if line.dates else _named(line)
