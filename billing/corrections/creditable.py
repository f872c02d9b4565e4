"""How much of a bill can still be credited, and how a credit falls on its lines."""

from collections import Counter
from collections.abc import Mapping
from fractions import Fraction

from django.db.models import Sum

from billing.invoices.cases import Slot
from billing.invoices.models import CreditLine, Invoice, InvoiceLine
from common.errors import Refusal
from common.money import format_cents, share_cents
from orders.inventory.holdings import holdings_of
from tariffs.kinds import Total
from tariffs.models import ReferenceRate
from tariffs.pricing import percentages

Shares = dict[InvoiceLine, int]


class CreditRoom:
    """What is still charged on each line of a bill, after later corrections and credits."""

    def __init__(self, invoice: Invoice) -> None:
        self.invoice = invoice
        self.lines = list(invoice.lines.all())
        self.credited: Counter[int] = Counter()
        charged = self._charged_by_slot()
        # A discount such as Lifeline's was never paid, so the bill's credits stop short of it.
        discounts = sum(
            min(0, charged[line.key, line.period])
            for line in self.lines
            if line.cents < 0
            and line.total != Total.ADJUSTMENTS
            and not (line.is_correction or _is_percentage(line))
        )
        self.by_line: Shares = {}
        for line in self.lines:
            room = min(line.cents - self.credited[line.pk], charged[line.key, line.period])
            if room > 0:
                self.by_line[line] = room
                charged[line.key, line.period] -= room
        self._leave_out_returned_taxes()
        self.total = max(0, sum(self.by_line.values()) + discounts)

    def _leave_out_returned_taxes(self) -> None:
        """A later bill that took a line back also gave back the tax on it."""
        gone = Counter(
            {
                line.pk: line.cents - self.by_line.get(line, 0)
                for line in self.lines
                if line.cents > 0 and not _is_percentage(line)
            }
        )
        if not (self._own_taxes() and gone - self.credited):
            return
        before, after = self._taxes_after(self.credited, gone)
        for tax in self._own_taxes():
            self.by_line[tax] -= max(0, before[tax.key] - after[tax.key])
            if self.by_line[tax] <= 0:
                del self.by_line[tax]

    def _own_taxes(self) -> list[InvoiceLine]:
        day = self.invoice.bill_date
        return [each for each in self.by_line if _is_percentage(each) and each.period == day]

    def _charged_by_slot(self) -> Counter[Slot]:
        same = InvoiceLine.objects.filter(
            invoice__account=self.invoice.account_id,
            invoice__voided_on=None,
            period__in={line.period for line in self.lines},
        )
        sums = same.order_by().values_list("key", "period").annotate(sum=Sum("cents"))
        charged = Counter({(key, period): int(cents) for key, period, cents in sums})
        for line_id, key, period, cents in CreditLine.objects.filter(
            line__in=same, note__reversed_on=None
        ).values_list("line", "line__key", "line__period", "cents"):
            charged[key, period] -= cents
            self.credited[line_id] += cents
        return charged

    def share(self, cents: int, line: InvoiceLine | None) -> Shares:
        """`cents` of a line with its taxes on top, or `cents` in all from the whole bill."""
        if cents <= 0:
            raise Refusal("A credit must be more than $0.00.")
        if line and line.invoice_id != self.invoice.pk:
            raise Refusal(f"That line is not on {self.invoice.number}.")
        if line and cents > (room := self.by_line.get(line, 0)):
            raise Refusal(
                f"Only {format_cents(room)} of “{line.description}” is still charged, "
                "after corrections and earlier credits."
            )
        shares = {line: cents} | self._taxes_on(line, cents) if line else {}
        if (sum(shares.values()) or cents) > self.total:
            raise Refusal(
                f"Only {format_cents(self.total)} of {self.invoice.number} is still charged, "
                "after discounts, corrections and earlier credits."
            )
        return shares or self._spread(cents)

    def _spread(self, cents: int) -> Shares:
        taxes = {line: room for line, room in self.by_line.items() if _is_percentage(line)}
        others = {line: room for line, room in self.by_line.items() if line not in taxes}
        tax = min(cents, round(Fraction(cents * sum(taxes.values()), self.total)))
        return _in_proportion(cents - tax, others) | _in_proportion(tax, taxes)

    def _taxes_on(self, line: InvoiceLine, cents: int) -> Shares:
        """The fall in each tax, so that credits in several parts add up to the tax billed."""
        taxes = self._own_taxes()
        if not taxes or _is_percentage(line):
            return {}
        before, after = self._taxes_after(self.credited, self.credited + Counter({line.pk: cents}))
        falls = {tax: min(self.by_line[tax], before[tax.key] - after[tax.key]) for tax in taxes}
        return {tax: fall for tax, fall in falls.items() if fall > 0}

    def _taxes_after(self, *credits: Counter[int]) -> list[Counter[str]]:
        account, day = self.invoice.account, self.invoice.bill_date
        edition, holdings = account.catalogue().on(day), holdings_of(account)
        factors = ReferenceRate.history(ReferenceRate.Kind.USF)
        results = []
        for credited in credits:
            left = [
                line.as_charge()._replace(cents=line.cents - credited[line.pk])
                for line in self.lines
            ]
            taxes = percentages.percentage_surcharges(edition, holdings, left, day, factors)
            results.append(Counter({tax.key: tax.cents for tax in taxes}))
        return results


def _is_percentage(line: InvoiceLine) -> bool:
    return line.key.startswith(percentages.KEY)


def _in_proportion(cents: int, rooms: Mapping[InvoiceLine, int]) -> Shares:
    whole = sum(rooms.values())
    parts = share_cents([Fraction(cents * room, whole * 100) for room in rooms.values()])
    return {line: part for line, part in zip(rooms, parts, strict=True) if part}


def creditable(invoice: Invoice) -> dict[int, int]:
    """By line id, the cents that can still be credited. Lines with none are left out."""
    return {line.pk: cents for line, cents in CreditRoom(invoice).by_line.items()}
