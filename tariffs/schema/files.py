"""The tariff file: one tariff and its filings."""

from datetime import date
from typing import Annotated, Literal

from pydantic import Field, StringConstraints

from tariffs.schema.base import Code, Name, Spec
from tariffs.schema.items import ItemSpec, RateSpec
from tariffs.schema.rules import Rules
from tariffs.schema.surcharges import SurchargeSpec


class ItemEntry(ItemSpec):
    rates: tuple[RateSpec, ...] = ()


class RateEntry(RateSpec):
    item: Code


class FilingEntry(Spec):
    key: Code
    """Identifies the filing within its tariff, so that loading a file twice adds it once."""
    case_number: str = Field("", max_length=120)
    issued_on: date
    effective_on: date
    note: str = ""
    rules: Rules = Rules()
    items: tuple[ItemEntry, ...] = ()
    rates: tuple[RateEntry, ...] = ()
    """New rates for items that this filing does not otherwise change."""
    surcharges: tuple[SurchargeSpec, ...] = ()


class CompanyEntry(Spec):
    code: Code
    name: Name
    invoice_prefix: Annotated[str, StringConstraints(pattern=r"^[A-Z0-9]{1,6}$")]


class TariffFile(Spec):
    format: Literal[1]
    code: Code
    name: Name
    state: Annotated[str, StringConstraints(pattern=r"^[A-Z]{2}$")]
    commission: str = Field("", max_length=120)
    company: CompanyEntry
    filings: tuple[FilingEntry, ...] = Field(min_length=1)
