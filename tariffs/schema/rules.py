"""A tariff's rules. A filing replaces a rule whole; a rule that is left out does not apply."""

from datetime import time
from decimal import Decimal
from typing import Literal

from pydantic import Field

from tariffs.kinds import Basket, CallKind, CustomerClass, FeeEvent, OrderClass
from tariffs.schema.base import Amount, Code, Count, Percent, Positive, Section, Spec

Holiday = Literal[
    "new_years_day",
    "martin_luther_king_day",
    "presidents_day",
    "memorial_day",
    "juneteenth",
    "independence_day",
    "labor_day",
    "columbus_day",
    "veterans_day",
    "thanksgiving",
    "day_after_thanksgiving",
    "christmas_eve",
    "christmas",
]


class RuleSpec(Spec):
    section: Section
    """The tariff paragraph that bills cite for it."""
    note: str = ""
    """A doubt or a ruling about the tariff's words."""


class ServiceRule(RuleSpec):
    classes: tuple[CustomerClass, ...]
    """The classes of customer that the tariff serves."""
    price_fallback: dict[CustomerClass, CustomerClass] = {}
    """The class whose items and prices apply where the tariff gives none for a class."""
    exchanges: tuple[str, ...] = ()
    """The exchanges served; empty means any."""
    territories: dict[str, str] = {}
    """Incumbents' territories, as code and name. If any, each location names one."""
    minimum_months: Count
    """The shortest period that a service is billed for."""


class SymbolsRule(RuleSpec):
    """The letters that mark changes in a filing."""

    increase: str = "I"
    decrease: str = "D"
    new: str = "N"
    changed: str = "C"
    withdrawn: str = "O"


class BillingRule(RuleSpec):
    bill_day: int = Field(ge=1, le=28)
    """The day of the month on which periods start. A later filing cannot change it."""
    due_days: Count
    """Days from the bill's date to its due date."""
    arrears_classes: tuple[CustomerClass, ...] = ()
    """Classes whose monthly charges and surcharges are billed in arrears."""
    printed_detail_item: Code | None = None
    """The item that a paper bill needs in order to print its call detail."""


class CalendarRule(RuleSpec):
    holidays: tuple[Holiday, ...] = ()
    public_holidays: bool = False
    """Also every federal holiday and every holiday of the tariff's state."""
    opens: time = time(8)
    closes: time = time(17)
    open_saturday: bool = False
    """For repairs. Business days are always Monday to Friday."""


class OrderingRule(RuleSpec):
    order_fees: dict[OrderClass, Code] = {}
    """An order pays the dearest of those that apply, once for each location."""
    free_order_days: Count | None = None
    """No order fee for the first order, nor for this many days after service starts."""
    order_fee_events: tuple[FeeEvent, ...] = ()
    """Events, such as restoration, that bring the secondary order fee as well as their own."""
    primary_listing: Code | None = None
    """The listing that each location gets with its first line."""
    type_change_notice_days: Count = 0
    """The notice needed to change a line's type of service."""
    type_change_on_bill_day: bool = False
    """Such a change takes effect only on a period's first day."""
    contract_end_notice_days: Count = 0
    """The notice needed to end a contract."""
    downgrade_waiver_days: Count = 0
    """A change to a cheaper service is free for this long after a rate increase."""
    listing_runs_to_directory_end: bool = False
    """A listing that has been printed is billed to the directory's end."""
    first_bill_in_advance: bool = False
    """A new subscriber may be asked to pay the first period and connection charges up front."""


class FeesRule(RuleSpec):
    events: dict[FeeEvent, tuple[Code, ...]] = {}
    """The items whose one-time price falls due on each event."""


class CarrierChangePrice(Spec):
    per_order: Code | None = None
    per_line: Code
    each_kind: bool = False
    """A line pays twice when its intraLATA and interLATA carriers both change."""


class PresubscriptionRule(RuleSpec):
    change_prices: tuple[CarrierChangePrice, ...]
    """Where there are several, the lowest total is charged."""
    free_choice_days: Count = 0
    """The first choice of carrier is free for this long."""
    own_carrier_code: str = ""
    unauthorised_fee_for: tuple[Literal["intralata", "interlata"], ...] = ("intralata", "interlata")
    """The kinds of toll whose unauthorized change brings a fee on the carrier that made it."""


class SharedCap(Spec):
    items: tuple[Code, ...]
    cap: Code
    """The item whose `use_cap` rate they share."""


class UsageRule(RuleSpec):
    calls: dict[CallKind, Code] = {}
    """The usage item that rates each kind of call, or `free`, where the line names none."""
    free_numbers: tuple[str, ...] = ("911", "811", "711", "511")
    """Short numbers that cost nothing to call."""
    local_bands: dict[str, dict[str, Positive]] = {}
    """By home exchange: the band of each exchange in its local calling area."""
    band_items: dict[Positive, Code] = {}
    """The usage item that rates each band."""
    peak_starts: time | None = None
    peak_ends: time | None = None
    """Peak hours run Monday to Friday."""
    shared_caps: tuple[SharedCap, ...] = ()
    """Per-use features that also share one monthly cap."""
    card_fraud_cap: Amount | None = None
    """The most that a customer pays for fraudulent calling-card use."""


class LatePaymentRule(RuleSpec):
    method: Literal["once_after_days", "once_after_bills", "monthly_at_agency"]
    percent: Percent
    receipt_business_days: Count = 0
    """A bill is presumed received this many business days after its date."""
    days: Count = 0
    """For once after days: how long after receipt an amount becomes late."""
    bills: Count = 0
    """For once after bills: how many bills later the charge falls."""
    toll_finance_percent: Percent | None = None
    """Past-due long distance instead bears this each month, on its average daily balance."""
    toll_finance_section: str = ""


class DepositRule(RuleSpec):
    cap: Literal["none", "recurring", "estimated_bill"] = "none"
    """What limits a deposit: months of recurring charges, or of the estimated bill."""
    cap_months: Positive = 1
    interest_after_days: Count = 0
    """A deposit held for fewer days earns nothing; from then on it earns for all of them."""
    interest_yearly: bool = False
    """Interest is credited each year, not only at the end."""
    refund_after_months: Count | None = None
    """Refunded after this many months of bills paid on time."""


class OutageRule(RuleSpec):
    more_than_hours: Count = 0
    """An outage earns a credit only if it is longer than this."""
    hours_in_month: Positive = 720
    """The credit is the monthly rate times the hours out, over this."""
    toll_step_minutes: Positive | None = None
    """Long-distance charges are credited in steps of this length, after one whole step."""
    toll_minimum_credit: Amount = Decimal(0)
    toll_section: str = ""
    cancel_after_hours: Count | None = None
    cancel_after_yearly_hours: Count | None = None
    """One outage of the first length, or this much in twelve months, frees the circuit."""
    cancel_section: str = ""


class TerminationRule(RuleSpec):
    method: Literal["none", "present_value", "remaining_charges"]
    prime_business_days: Count = 0
    """Present value takes the prime rate this many business days after cancellation."""
    minimum_spares_features: bool = False
    """A feature dropped from a line that stays owes for a signed term, not the minimum period."""
    for_cause_percent: Percent | None = None
    """The discount rate when the company ends service for cause."""
    for_cause_section: str = ""


class CollectionsRule(RuleSpec):
    overdue_days: Count = 0
    """Days past the due date before a disconnection notice may go out."""
    notice_days: Count
    """The wait between the notice and disconnection."""
    mailed_notice_days: Count | None = None
    """The wait after a notice sent by ordinary mail, if longer."""
    mail_business_days: Count = 0
    """A mailed notice is presumed received this many business days later."""
    toll_notice_days: Count | None = None
    baskets: tuple[Basket, ...] = (Basket.LOCAL,)
    """What must be unpaid for service to be cut."""
    business_days_only: bool = False
    """Service is never cut on a weekend or holiday."""
    soft_dial_tone: bool = False
    """A suspended line can still call 911."""


class ConstructionRule(RuleSpec):
    free_feet: Count = 0
    """The length that is built without charge."""
    paid_in_advance: bool = False
    """The estimated charge is paid first, and a higher actual cost is not billed."""
    cancellation_section: str = ""
    """The paragraph that charges for canceled construction, if not the rule's own."""
    termination_section: str = ""
    """The paragraph that sets its termination liability, if not the rule's own."""


class PromotionsRule(RuleSpec):
    longest_days: Positive | None = None
    """The longest that a trial may last. Empty means no limit."""


class AccessRule(RuleSpec):
    originating: tuple[Code, ...] = ()
    terminating: tuple[Code, ...] = ()
    """The usage items that each direction's minutes pay."""
    reciprocal: tuple[Code, ...] = ()
    """The usage items for local traffic that another carrier ends on our network."""
    counted: dict[Literal["toll_free_query", "recording", "ani", "bna_query"], Code] = {}
    interstate: dict[Code, Code] = {}
    """For each usage item, the one that prices its interstate share. With none it is not billed."""
    standard_interval_days: Count = 0
    """Business days from an access order to service."""
    negotiated_months: Count = 0
    lapse_days: Count = 0
    """An order lapses this long after its service date."""
    inside_move_percent: Percent = Decimal(100)
    """The share of installation that a move within a building costs."""


class Rules(Spec):
    service: ServiceRule | None = None
    symbols: SymbolsRule | None = None
    billing: BillingRule | None = None
    calendar: CalendarRule | None = None
    ordering: OrderingRule | None = None
    fees: FeesRule | None = None
    presubscription: PresubscriptionRule | None = None
    usage: UsageRule | None = None
    late_payment: LatePaymentRule | None = None
    deposits: DepositRule | None = None
    outages: OutageRule | None = None
    termination: TerminationRule | None = None
    collections: CollectionsRule | None = None
    construction: ConstructionRule | None = None
    promotions: PromotionsRule | None = None
    access: AccessRule | None = None
