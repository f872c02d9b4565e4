"""Surcharges and taxes."""

from decimal import Decimal
from typing import Literal

from tariffs.kinds import Basket, CustomerClass, Jurisdiction, LineType
from tariffs.schema.base import Amount, Code, Count, Name, Percent, Positive, Section, Spec


class Tier(Spec):
    up_to: Positive | None = None
    """The last line in this tier; left out, the tier has no end."""
    percent: Percent
    """The share of the amount that each line in the tier pays."""


class SurchargeSpec(Spec):
    code: Code
    name: Name
    section: Section
    description: str = ""
    note: str = ""
    withdrawn: bool = False
    level: Literal["federal", "state", "county", "city"]
    state: str = ""
    county: str = ""
    city: str = ""
    """With `state` and `county`: where the service address must be. Empty means anywhere."""
    classes: tuple[CustomerClass, ...] = ()
    basket: Basket = Basket.SURCHARGE
    jurisdiction: Jurisdiction = Jurisdiction.INTRASTATE
    is_tax: bool = False
    """Collected for a government and owed to it, rather than kept as revenue."""
    retention_percent: Percent = Decimal(0)
    """The share of a tax that the company keeps for collecting it."""

    basis: Literal["per_line", "per_account", "percent", "gift"]
    amount: Amount | None = None
    """Dollars per line or account. Unset, the surcharge is not billed and needs a rate."""
    multi_line_amount: Amount | None = None
    """Per line, at a business location with more than one."""
    multi_line_types: tuple[LineType, ...] = ()
    """Kinds of line that pay the multi-line amount even when alone."""
    multi_line_only: bool = False
    line_equivalents: dict[LineType, Count] = {}
    tiers: tuple[Tier, ...] = ()
    prorated: bool = False
    """Prorated with its line, rather than counted on the bill date."""

    percent: Percent | None = None
    factor: Literal["usf"] | None = None
    """Take the percentage from this reference rate, by quarter."""
    base: Literal["interstate", "intrastate", "local", "telecom", "all"] | None = None
    round_down: bool = False

    gift_amounts: tuple[Amount, ...] = ()
    """For a voluntary gift: the monthly amounts that a customer may choose."""
    refusable: bool = False
    """A customer may refuse it on a form, and the bill then says so."""

    @property
    def needs_rate(self) -> bool:
        if self.basis == "percent":
            return self.percent is None and self.factor is None
        return self.basis != "gift" and self.amount is None
