"""An invoice as its reader sees it. The page, the PDF, the CSV and the email all show this."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple

from billing.bank.autopay import autopay_days
from billing.documents.lines import MARK, Line, lines_of
from billing.invoices.models import Invoice
from common.money import format_cents
from common.periods import format_day
from common.phones import format_number
from tariffs.kinds import Basket, CustomerClass, Total


class Figure(NamedTuple):
    """A row of the summary."""

    label: str
    cents: int
    is_total: bool = False

    @property
    def amount(self) -> str:
        return format_cents(self.cents)


class Group(NamedTuple):
    """The charges of one telephone line or circuit, or with no title those of no line."""

    title: str
    lines: list[Line]

    @property
    def cents(self) -> int:
        return sum(line.charge.cents for line in self.lines)

    @property
    def amount(self) -> str:
        return format_cents(self.cents)


class Section(NamedTuple):
    title: str
    groups: list[Group]

    @property
    def cents(self) -> int:
        return sum(group.cents for group in self.groups)

    @property
    def amount(self) -> str:
        return format_cents(self.cents)


@dataclass
class Statement:
    invoice: Invoice
    lines: list[Line]
    autopay_on: date | None = None

    @property
    def company(self) -> dict[str, Any]:
        return self.invoice.copy["company"]

    @property
    def account(self) -> dict[str, Any]:
        return self.invoice.copy["account"]

    @property
    def tariff(self) -> dict[str, Any]:
        return self.invoice.copy["tariff"]

    @property
    def reference(self) -> list[tuple[str, str]]:
        return [
            ("Account", self.account["number"]),
            ("Invoice", self.invoice.number),
            ("Bill date", format_day(self.invoice.bill_date)),
        ]

    @property
    def remit_to(self) -> str:
        address = self.company["remittance_address"] or self.company["address"]
        name = self.company["name"]
        return address if address.startswith(name) else f"{name}\n{address}".strip()

    @cached_property
    def is_access(self) -> bool:
        """Laid out for a carrier's auditor, with quantities, rates and jurisdictions."""
        is_carrier = self.account["class"] == CustomerClass.CARRIER
        return is_carrier or any(line.charge.basket == Basket.ACCESS for line in self.lines)

    @property
    def asks_for_payment(self) -> bool:
        return self.invoice.amount_due > 0 and not (self.autopay_on or self.invoice.voided_on)

    @property
    def headline(self) -> Figure:
        cents = self.invoice.amount_due
        if self.invoice.voided_on:
            return Figure("Void bill", cents)
        return Figure("Credit balance", -cents) if cents < 0 else Figure("Amount due", cents)

    @property
    def instruction(self) -> str:
        """What to do about the headline, and by when."""
        invoice, due = self.invoice, format_day(self.invoice.due_on)
        if invoice.voided_on:
            return f"Voided on {format_day(invoice.voided_on)}. Do not pay."
        if invoice.amount_due < 0:
            return "Do not pay. This credit stays on your account."
        if not invoice.amount_due:
            return "Nothing is due."
        if self.autopay_on:
            return f"Due {due}. Do not pay: autopay is set for {format_day(self.autopay_on)}."
        return f"Due {due}"

    @cached_property
    def balance(self) -> list[Figure]:
        """From the last bill's total to what is carried into this one."""
        invoice = self.invoice
        # One event can post several entries, such as a credit note with one for each book.
        events: Counter[str] = Counter()
        for move in invoice.copy["activity"]:
            events[f"{move['memo']}, {format_day(date.fromisoformat(move['date']))}"] += move[
                "cents"
            ]
        moves = [Figure(*event) for event in events.items()]
        return [
            Figure("Previous balance", invoice.previous_balance),
            *(moves or [Figure("Payments received", 0)]),
            Figure("Balance carried forward", invoice.previous_balance + invoice.activity, True),
        ]

    @cached_property
    def subtotals(self) -> list[Figure]:
        """Carrier and non-carrier charges, if there are both kinds. Show them with every total."""
        apart = [line.charge.cents for line in self.lines if line.is_non_telecom]
        if not apart:
            return []
        return [
            Figure("Carrier charges", self.invoice.new_charges - sum(apart), True),
            Figure("Non-carrier charges", sum(apart), True),
        ]

    @cached_property
    def new_charges(self) -> list[Figure]:
        totals = dict.fromkeys(Total, 0)
        for line in self.lines:
            if not line.is_non_telecom:
                totals[Total(line.charge.total)] += line.charge.cents
        return [
            *(Figure(total.label, cents) for total, cents in totals.items() if cents),
            *self.subtotals,
            Figure("Total new charges", self.invoice.new_charges, True),
        ]

    @property
    def summary(self) -> list[Figure]:
        cents = self.invoice.amount_due
        total = Figure("Credit balance" if cents < 0 else "Total amount due", cents, True)
        return [*self.balance, *self.new_charges, total]

    @cached_property
    def sections(self) -> list[Section]:
        """Each location, then the whole account, surcharges, and what is not telecommunications."""
        places: dict[int, list[Line]] = {}
        general, surcharges, apart = [], [], []
        for line in self.lines:
            if line.is_non_telecom:
                apart.append(line)
            elif line.charge.total == Total.SURCHARGES:
                surcharges.append(line)
            elif line.charge.location_id:
                places.setdefault(line.charge.location_id, []).append(line)
            else:
                general.append(line)
        parts = [
            *((self.location(pk), lines) for pk, lines in sorted(places.items())),
            (
                "Usage and account charges" if self.has_usage(general) else "Account charges",
                general,
            ),
            (Total.SURCHARGES.label, surcharges),
            ("Non-telecommunications items (non-carrier charges)", apart),
        ]
        return [Section(title, self._groups(lines)) for title, lines in parts if lines]

    def location(self, location_id: int | None) -> str:
        return self.invoice.copy["locations"].get(str(location_id), "")

    def has_usage(self, lines: Iterable[Line] | None = None) -> bool:
        among = self.lines if lines is None else lines
        return any(line.charge.total == Total.USAGE for line in among)

    def _groups(self, lines: Sequence[Line]) -> list[Group]:
        by_number: dict[str, list[Line]] = {}
        for line in lines:
            by_number.setdefault(line.charge.number, []).append(line)
        groups = [
            Group(format_number(number), by_number[number])
            for number in sorted(by_number)
            if number
        ]
        if "" in by_number:
            groups.append(Group("Other charges" if groups else "", by_number[""]))
        return groups

    @property
    def notices(self) -> list[str]:
        return self.invoice.copy["notices"]

    @cached_property
    def disclosures(self) -> list[str]:
        """What truth in billing (47 CFR 64.2401) requires of this bill."""
        company, tariff = self.company, self.tariff
        filed = f", on file with the {tariff['commission']}" if tariff["commission"] else ""
        texts = [
            f"{company['name']} is the provider of every charge on this bill. "
            f"Tariff: {tariff['name']}{filed}."
        ]
        if any(line.mark for line in self.lines):
            texts.append(
                f"{MARK} Your basic local service cannot be disconnected for not paying a charge "
                "with this mark, though the charge is still owed and the service it pays for may "
                "be stopped. Not paying the unmarked charges can lead to disconnection."
            )
        if company["offers_third_party_blocking"]:
            texts.append("You can block third-party charges from your bill. Contact us to do so.")
        if self.contact:
            texts.append(f"To ask about or dispute a charge, {self.contact}.")
        return texts

    @property
    def contact(self) -> str:
        phone, email = self.company["support_phone"], self.company["support_email"]
        ways = [phone and f"call {format_number(phone)}", email and f"write to {email}"]
        return " or ".join(filter(None, ways))


def statement_of(invoice: Invoice) -> Statement:
    return Statement(invoice, lines_of(invoice), autopay_days([invoice]).get(invoice.pk))
