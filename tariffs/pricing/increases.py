"""Rate increases, for notices on bills and for the waiver that follows one."""

from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from tariffs.kinds import Element
from tariffs.pricing.catalogue import Catalogue
from tariffs.pricing.edition import Buyer


class Increase(NamedTuple):
    serial: int
    effective_on: date
    item_code: str
    element: Element
    before: Decimal
    after: Decimal


@lru_cache(maxsize=1024)
def increases(catalogue: Catalogue, buyer: Buyer) -> tuple[Increase, ...]:
    """Each time that a filing raised one of this buyer's rates."""
    found = []
    for filing in catalogue.filings[1:]:
        earlier = Catalogue(
            catalogue.name,
            "",
            (other for other in catalogue.filings if other.serial < filing.serial),
        )
        if not earlier.editions or filing.effective_on < earlier.change_days[0]:
            continue
        before, after = earlier.on(filing.effective_on), catalogue.on(filing.effective_on)
        for code, element in dict.fromkeys((code, rate.element) for code, rate in filing.rates):
            old, new = before.rate(code, element, buyer), after.rate(code, element, buyer)
            if not (old and new and new.filing_id == filing.id):
                continue
            was, now = old.spec.amount, new.spec.amount
            if was is not None and now is not None and now > was:
                found.append(Increase(filing.serial, filing.effective_on, code, element, was, now))
    return tuple(found)
