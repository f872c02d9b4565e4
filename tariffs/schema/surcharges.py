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
    """Lower-case letters, digits and hyphens. It never changes."""
    name: Name
    """As it reads on a bill."""
    section: Section
    """The tariff paragraph or law that bills cite for it."""
    description: str = ""
    """As it reads in the public price list."""
    note: str = ""
    withdrawn: bool = False
    """No longer billed, nor listed as needing a rate."""
    level: Literal["federal", "state", "county", "city"]
    """Who levies it. The state, county and city say who pays."""
    state: str = ""
    county: str = ""
    """The service address's county. Empty means any."""
    city: str = ""
    """The service address's city. Empty means any."""
    classes: tuple[CustomerClass, ...] = ()
    """Who pays it; empty means every class."""
    basket: Basket = Basket.SURCHARGE
    """Use 911 fees for a fee that can never get service cut."""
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
    """A lone line does not pay it."""
    line_equivalents: dict[LineType, Count] = {}
    """How many lines each kind counts as, if not what its item says."""
    tiers: tuple[Tier, ...] = ()
    """For a graduated fee: what share each further band of lines pays."""
    prorated: bool = False
    """Prorated with its line, rather than counted on the bill date."""

    percent: Percent | None = None
    """Such as 6 for 6%. With no factor either, the surcharge needs a rate."""
    factor: Literal["usf"] | None = None
    """Take the percentage from this reference rate, by quarter."""
    base: Literal["interstate", "intrastate", "local", "telecom", "all"] | None = None
    """The charges that the percentage is taken of."""
    round_down: bool = False
    """Round down to the cent, for a charge that has a legal ceiling."""

    gift_amounts: tuple[Amount, ...] = ()
    """For a voluntary gift: the monthly amounts that a customer may choose."""
    refusable: bool = False
    """A customer may refuse it on a form, and the bill then says so."""

    @property
    def needs_rate(self) -> bool:
        if self.basis == "percent":
            return self.percent is None and self.factor is None
        return self.basis != "gift" and self.amount is None
