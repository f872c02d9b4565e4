"""A bill's lines as rows of a spreadsheet. The amounts add up to its new charges."""

from collections.abc import Iterator
from decimal import Decimal

from billing.documents.statements import Statement
from common.money import to_dollars
from tariffs.kinds import Basket, Total

HEADINGS = (
    "Invoice", "Bill date", "Account", "Location", "Line or circuit", "Kind", "Category", "Item",
    "Description", "First day", "Last day", "Jurisdiction", "Quantity", "Rate", "Amount",
    "Tariff section", "Filing", "Order", "Arithmetic",
)  # fmt: skip


def rows_of(statement: Statement) -> Iterator[list[object]]:
    invoice = statement.invoice
    groups = (group for section in statement.sections for group in section.groups)
    for line in (line for group in groups for line in group.lines):
        charge = line.charge
        yield [
            f"{invoice.number} (void)" if invoice.voided_on else invoice.number,
            invoice.bill_date,
            statement.account["number"],
            statement.location(charge.location_id),
            charge.number,
            Total(charge.total).label,
            Basket(charge.basket).label,
            charge.item_code,
            charge.description,
            charge.first_day,
            charge.last_day,
            charge.jurisdiction,
            Decimal(charge.quantity).normalize(),
            None if charge.rate is None else charge.rate.normalize(),
            to_dollars(charge.cents),
            charge.section,
            line.filing,
            line.order,
            charge.working,
        ]
