"""A charge, which carries its own explanation."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from tariffs.kinds import Basket, Jurisdiction


class Charge(NamedTuple):
    """One line of a bill. The fields are the columns of an invoice line."""

    key: str
    """With `period`, what this is a charge for. A bill holds due less billed for each."""
    period: date
    """The first day of the billing period that it belongs to."""
    total: str
    item_code: str
    description: str
    cents: int
    section: str
    working: str
    """The arithmetic, in words that a customer can follow."""
    basket: str = Basket.LOCAL
    jurisdiction: str = Jurisdiction.INTRASTATE
    first_day: date | None = None
    last_day: date | None = None
    quantity: Decimal | int = 1
    rate: Decimal | None = None
    filing_id: int | None = None
    location_id: int | None = None
    service_id: int | None = None
    number: str = ""
    """The telephone number or circuit that it is listed under."""
    order_id: int | None = None
    is_tax: bool = False
    tax_included: bool = False
    is_correction: bool = False

    def for_service(self, key: str, location_id: int, service_id: int, number: str) -> "Charge":
        """As `_replace` does, in a fifth of the time. A bill run does this for every service."""
        return Charge._make((key, *self[1:15], location_id, service_id, number, *self[18:]))

    def costing(self, cents: int, working: str) -> "Charge":
        """Another quick `_replace`."""
        return Charge._make((*self[:5], cents, self.section, working, *self[8:]))
