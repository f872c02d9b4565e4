"""Items and their rates."""

from decimal import Decimal
from typing import Literal, Self

from pydantic import Field, model_validator

from tariffs.kinds import (
    Basket,
    CallKind,
    CustomerClass,
    Element,
    ItemKind,
    Jurisdiction,
    LineType,
    OrderClass,
)
from tariffs.schema.base import Amount, Code, Count, Name, Percent, Positive, Section, Spec

FREE = "free"


class RateSpec(Spec):
    """One price. Of the rates that fit a customer, the one with the most conditions wins."""

    element: Element
    """What the price is for."""
    amount: Amount | None = None
    """Dollars. Left out, the price is unset and whatever needs it is refused or held."""
    icb: bool = False
    """Individual case basis: only a contract gives the price."""
    customer_class: CustomerClass | None = None
    """Empty means every class."""
    territory: str = Field("", max_length=60)
    """Empty means every territory."""
    exchange: str = Field("", max_length=120)
    """The exchange's name. Empty means every exchange."""
    from_miles: Count = 0
    """The first whole mile of this rate's mileage band."""
    section: str = Field("", max_length=120)
    """Where the price stands, if not in the item's own section."""
    note: str = ""
    withdrawn: bool = False
    """Takes away an earlier filing's rate with the same conditions."""

    @model_validator(mode="after")
    def _icb_has_no_amount(self) -> Self:
        if self.icb and self.amount is not None:
            raise ValueError("an ICB rate has no amount")
        return self

    @property
    def slot(self) -> tuple[str, str, str, str, int]:
        """A later rate in the same slot replaces this one."""
        return (
            self.element,
            self.customer_class or "",
            self.territory,
            self.exchange,
            self.from_miles,
        )


class Part(Spec):
    """A rate element that comes with an item and is billed as a line of its own."""

    item: Code
    quantity: Positive = 1
    per_mile: bool = False


class Allowance(Spec):
    """Usage that is free on each line and bill. Give one of `calls`, `minutes` and `dollars`."""

    covers: tuple[Code, ...]
    """The usage items that it offsets."""
    calls: Count | None = None
    minutes: Count | None = None
    dollars: Amount | None = None
    classes: tuple[CustomerClass, ...] = ()

    @model_validator(mode="after")
    def _has_one_measure(self) -> Self:
        if [self.calls, self.minutes, self.dollars].count(None) != 2:
            raise ValueError("give exactly one of calls, minutes and dollars")
        return self


class Timing(Spec):
    """A fee for recorded time: `one_time` covers the first period, `additional` each further."""

    first_minutes: Positive
    additional_minutes: Positive


class Waiver(Spec):
    """When an item's own one-time charge is waived."""

    within_days: Count
    """Days from the start of service at the location."""
    up_to_lines: Count | None = None


class Termination(Spec):
    """What leaving an item early costs, where it differs from the tariff's general rule."""

    method: Literal["none", "present_value", "share_of_remaining", "discount_taken"]
    percent: Percent = Decimal(100)
    section: Section


class ItemSpec(Spec):
    """Anything that a tariff prices."""

    code: Code
    """Lower-case letters, digits and hyphens. It never changes."""
    name: Name
    """As it reads on a bill."""
    section: Section
    """The tariff paragraph that bills cite for it."""
    kind: ItemKind
    description: str = ""
    """As it reads in the public price list."""
    note: str = ""
    """A doubt or a ruling about the transcription."""
    group: str = ""
    """Its heading in the price list and the order builder."""
    withdrawn: bool = False
    """No longer sold. Those who have it keep it at its rates."""
    basket: Basket = Basket.LOCAL
    """It decides payment order, tax bases and what can get service cut."""
    jurisdiction: Jurisdiction = Jurisdiction.INTRASTATE
    tax_included: bool = False
    """No tax or percentage surcharge is added to its price."""

    classes: tuple[CustomerClass, ...] = ()
    """Who may order it; empty means every class that the tariff serves."""
    exchanges: tuple[str, ...] = ()
    """Where it is sold; empty means everywhere."""
    territories: tuple[str, ...] = ()
    """Where it is sold; empty means everywhere."""
    orderable: bool = True
    """Off for what only comes with another item, or is only charged by use."""
    staff_only: bool = False
    """Customers cannot order it for themselves."""
    fits: tuple[Code, ...] = ()
    """For a feature: the lines or circuits that it fits. Empty means any voice line."""
    needs: tuple[Code, ...] = ()
    """One of these must be on the same line; for a line or service, at the same location."""
    excludes: tuple[Code, ...] = ()
    """None of these may be on the same line."""
    choice: str = ""
    """A line may have only one item of each choice, such as `long-distance-plan`."""
    includes: tuple[Code, ...] = ()
    """Features that the price covers. They count as subscribed and cannot be ordered again."""
    parts: tuple[Part, ...] = ()
    """Items that come with it, each billed as a line of its own."""
    minimum_quantity: Positive = 1
    maximum_quantity: Positive | None = 1
    """Per line or location; left empty, or `null` in a file, there is no limit."""
    sole_line: bool = False
    """No other line may be at the location."""
    certification: bool = False
    """The customer must be certified as eligible."""
    change_back_days: Count = 0
    """A first-time subscriber may undo the change for this long."""
    order_class: OrderClass | None = None
    """By default primary for lines and circuits, record for listings, otherwise secondary."""
    calling_feature: bool = False
    """Changing it on a working line brings the per-line feature change fee."""
    free_first_time: bool = False
    """Its order fee and its own one-time charge fall only on a line that has had it before."""
    free_type_change: bool = False
    """Changing a working line to or from it has no order fee or connection charge."""
    waiver: Waiver | None = None
    """When its own one-time charge is waived."""
    setup_fee: Code | None = None
    """A fee for each new one, with its class of order. A move or a change of type is not new."""
    cancellation_fee: Code | None = None
    """The fee for cancelling its order on or after confirmation."""
    instalment_months: Count = 0
    """Its one-time charges may be spread over up to this many bills."""
    minimum_months: Count | None = None
    """Its minimum period, if not the tariff's."""
    termination: Termination | None = None
    """What leaving it early costs, if not what the tariff's rule says."""
    suspendable: bool = True
    """The customer may have it suspended for a time."""

    line_type: LineType = LineType.LINE
    """For a line: what surcharges count it as."""
    access_lines: Count = 1
    """For a line: how many lines it counts as where a surcharge gives no equivalent."""
    numbers: Count = 0
    """For a DID block: how many telephone numbers each unit holds."""
    listing: Literal["primary", "additional", "non_listed", "non_published"] | None = None
    """For a listing: its kind."""
    hunting: bool = False
    """It puts its line in a hunt group."""
    mileage: bool = False
    """For a circuit: its parts are priced by the airline miles between its ends."""
    access_service: Literal["switched", "dedicated", "recording", "bna"] | None = None
    """For an access item: the service that it provides."""
    covers_surcharges: tuple[Code, ...] = ()
    """Surcharges that a line with this item does not pay."""
    local_paid_first: bool = False
    """Payments go to local service on all bills before any toll."""

    calls: dict[CallKind, Code] = {}
    """The usage item that rates each kind of call, or `free`. A feature outranks its line."""
    calls_not_to: tuple[str, ...] = ()
    """States and territories, such as PR, that `calls` does not cover. The usage rule does."""
    flat_bands: dict[str, tuple[int, ...]] = {}
    """By home exchange: the local bands that cost nothing."""
    allowances: tuple[Allowance, ...] = ()
    """Usage that is free on each line and bill."""
    free_directory_calls: Count = 0
    """Directory assistance calls that are free on each line and bill."""
    increment_seconds: Positive = 1
    """For a usage item: each call is rounded up to a multiple of this."""
    off_peak_percent: Percent | None = None
    """For a usage item: the share of its price that an off-peak call costs."""
    star_codes: tuple[str, ...] = ()
    """For a per-use feature: what a caller dials to use it, such as `*69`."""
    timing: Timing | None = None
    """For a fee by recorded time: the periods that its two rates cover."""

    @property
    def service_order_class(self) -> OrderClass:
        if self.order_class:
            return self.order_class
        if self.kind in (ItemKind.LINE, ItemKind.CIRCUIT):
            return OrderClass.PRIMARY
        return OrderClass.RECORD if self.kind == ItemKind.LISTING else OrderClass.SECONDARY

    @property
    def is_voice_line(self) -> bool:
        no_dial_tone = (LineType.FORWARDING, LineType.TOLL_FREE, LineType.CARD)
        return self.kind == ItemKind.LINE and self.line_type not in no_dial_tone
