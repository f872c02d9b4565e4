"""The vocabulary that tariffs are written in. Code knows these kinds and never a tariff's name."""

from django.db.models import TextChoices


class CustomerClass(TextChoices):
    BUSINESS = "business"
    RESIDENCE = "residence"
    GOVERNMENT = "government"
    CARRIER = "carrier"


class ItemKind(TextChoices):
    LINE = "line", "Line, with a telephone number"
    FEATURE = "feature", "Feature or plan, on a line or circuit"
    LISTING = "listing", "Directory listing"
    CIRCUIT = "circuit", "Circuit"
    SERVICE = "service", "Service at a location"
    PART = "part", "Part of another item"
    FEE = "fee", "One-time fee"
    USAGE = "usage", "Usage rate"


class LineType(TextChoices):
    LINE = "line"
    TRUNK = "trunk"
    T1 = "t1", "T-1"
    PRI = "pri", "PRI"
    BRI = "bri", "BRI"
    CHANNELS = "channels", "Voice channels"
    FORWARDING = "forwarding", "Remote call forwarding"
    TOLL_FREE = "toll_free", "Toll-free number"
    CARD = "card", "Calling card"


class Element(TextChoices):
    """What a rate prices. An item with no rate for an element has no such charge."""

    MONTHLY = "monthly", "per month"
    ONE_TIME = "one_time", "one time"
    ADDED_LATER = "added_later", "when added to a working line"
    ADDITIONAL = "additional", "each further period"
    PER_USE = "per_use", "per use"
    USE_CAP = "use_cap", "monthly cap on uses"
    PER_CALL = "per_call", "per call"
    FIRST_MINUTE = "first_minute", "first minute"
    PER_MINUTE = "per_minute", "per minute"
    PAYPHONE = "payphone", "per payphone call"


class Basket(TextChoices):
    """What a charge is for. It decides payment order, tax bases and what can get service cut."""

    LOCAL = "local", "Regulated local service"
    TOLL = "toll", "Long distance"
    ACCESS = "access", "Access service"
    NON_TELECOM = "non_telecom", "Non-telecommunications"
    SURCHARGE = "surcharge", "Surcharges and taxes"
    EMERGENCY = "emergency", "911 fees"
    LATE = "late", "Late charges"
    OTHER = "other", "Other"


class Jurisdiction(TextChoices):
    INTRASTATE = "intrastate"
    INTERSTATE = "interstate"
    INTERNATIONAL = "international"


class Total(TextChoices):
    """The six totals of a bill."""

    RECURRING = "recurring", "Monthly charges"
    ONE_TIME = "one_time", "One-time charges"
    USAGE = "usage", "Calls and usage"
    SURCHARGES = "surcharges", "Surcharges and taxes"
    LATE_CHARGES = "late_charges", "Late charges"
    ADJUSTMENTS = "adjustments", "Credits and adjustments"


class CallKind(TextChoices):
    LOCAL = "local"
    INTRALATA = "intralata", "IntraLATA toll"
    INTRASTATE = "intrastate"
    INTERSTATE = "interstate"
    INTERNATIONAL = "international"
    TOLL_FREE_IN = "toll_free_in", "Inbound toll-free"
    DIRECTORY = "directory", "Directory assistance"
    NATIONAL_DIRECTORY = "national_directory", "National directory assistance"
    CARD = "card", "Calling card"
    CONFERENCE = "conference"


class OrderClass(TextChoices):
    """Which service-order charge a piece of work calls for."""

    PRIMARY = "primary"
    SECONDARY = "secondary"
    RECORD = "record"
    NONE = "none"


class FeeEvent(TextChoices):
    """Something that happens to an account, for which a tariff may name fees."""

    NEW_LOCATION = "new_location"
    FEATURE_CHANGE = "feature_change", "Feature change, per line"
    TYPE_CHANGE = "type_change", "Change of service type"
    NUMBER_CHANGE = "number_change"
    CUSTOM_NUMBER = "custom_number"
    VANITY_NUMBER = "vanity_number"
    MOVE = "move", "Move, per line"
    TRANSFER = "transfer"
    RESTORATION = "restoration"
    RETURNED_PAYMENT = "returned_payment"
    VISIT = "visit", "Premises visit"
    CUSTOMER_FAULT = "customer_fault", "Trouble found in the customer's equipment"
    AFTER_HOURS_REPAIR = "after_hours_repair"
    UNAUTHORISED_CARRIER_CHANGE = "unauthorised_carrier_change"
    CARRIER_SWITCHBACK = "carrier_switchback"
    LSR_ORDER = "lsr_order", "Electronic LSR, per order"
    LSR_ORDER_MANUAL = "lsr_order_manual", "Manual LSR, per order"
    LSR_LINE = "lsr_line", "Electronic LSR, per line"
    LSR_LINE_MANUAL = "lsr_line_manual", "Manual LSR, per line"
