"""Telephone numbers, directory listings and long-distance carriers."""

from typing import Any

from django.db.models import QuerySet

from common import clock
from common.actors import Actor
from orders.customers.models import Account, Location
from orders.inventory.models import Service
from orders.listings.entries import Entry, entries_of
from orders.listings.wording import reword_listing
from orders.numbers import availability, reserving
from orders.numbers.lines import voice_lines
from orders.numbers.models import Reservation, TelephoneNumber
from orders.presubscription import changing, freezes, switching_back
from orders.presubscription.lookup import load_presubscriptions
from orders.presubscription.models import (
    TOLL_SCOPES,
    CarrierChange,
    CarrierChoice,
    Freeze,
    LongDistanceCarrier,
    Method,
    Scope,
)
from orders.presubscription.verification import Consent
from portal.api.kit.fields import Choice, Count, Day, Flag, Id, Many, Phone, Related, Text
from portal.api.kit.routes import ACCOUNT, Routes
from portal.api.kit.rules import ORDER, READ, TAKE, VIEW
from portal.api.kit.shapes import optional, shows, staff_only, takes
from portal.api.resources import things
from portal.pages.access import signed_in

MOST_FREE = 100
NUMBER = shows(
    "Number", TelephoneNumber, "number block_id", status=Choice(availability.Status.values)
)
FREE_NUMBER = shows("FreeNumber", number=Text())
RESERVATION = shows("Reservation", Reservation, "number account_id order_id made_on ends_on")
LISTING = shows(
    "Listing",
    Entry,
    "position kind number name designation street shows_address in_directory in_assistance",
    service_id=Id(source="service.pk"),
)
CARRIER = shows(
    "LongDistanceCarrier", LongDistanceCarrier, "code name offers_intralata offers_interlata"
)
_CARRIER = "A carrier's code, `ours` or `none`."
PRESUBSCRIPTION = shows(
    "Presubscription",
    service_id=Id(),
    number=Text(),
    intralata=Text(help_text=_CARRIER),
    interlata=Text(help_text=_CARRIER),
)
_VERIFIED = "method authorised_by authorised_on"
CHANGE = shows(
    "CarrierChange",
    CarrierChange,
    f"id account_id kind effective_on disputed_on cancelled_on {_VERIFIED}",
    choices=shows("CarrierChoice", CarrierChoice, "number scope carrier previous")(many=True),
)
FREEZE = shows("Freeze", Freeze, f"id account_id number scope carrier lifted_on {_VERIFIED}")

LINES = Many(Related(things.SERVICE), source="lines")
CONSENT = takes(
    "Consent",
    method=Choice(Method.values),
    authorised_by=Text(200),
    authorised_on=Day(),
    reference=optional(Text(160, help_text="Where the proof is kept.")),
    called_from=optional(Phone(help_text="For an automated call.")),
)
REWORDING = takes(
    "Rewording",
    service=Related(things.SERVICE, help_text="The listing's own."),
    position=optional(Count()),
    name=Text(200),
    designation=optional(Text(60)),
    shows_address=optional(Flag()),
    line=optional(Related(things.SERVICE, help_text="Gives a primary listing this line's number.")),
    authorised_by=Text(200),
    waive_reason=staff_only(Text(200)),
)
NEW_CHANGE = takes(
    "NewCarrierChange",
    services=LINES,
    intralata=optional(Text(4, help_text=_CARRIER)),
    interlata=optional(Text(4, help_text=_CARRIER)),
    effective_on=optional(Day()),
    consent=CONSENT(),
    waive_reason=optional(Text(200)),
)
NEW_FREEZE = takes("NewFreeze", services=LINES, scope=Choice(Scope.values), consent=CONSENT())
LIFTING = takes("Lifting", method=Choice(Freeze.LiftMethod.values), lifted_by=Text(200))
ASKED = takes("CustomerRequest", requested_by=Text(200))


def inventory() -> QuerySet[Any]:
    return availability.with_status(TelephoneNumber.objects.order_by("number"))


def free(location: Location, **data: Any) -> list[dict[str, str]]:
    numbers = availability.free_numbers(location, limit=MOST_FREE, **data)
    return [{"number": number} for number in numbers]


def reservations(account: Account) -> QuerySet[Reservation]:
    return Reservation.objects.standing(clock.today()).filter(account=account).order_by("number")


def presubscriptions(account: Account) -> list[dict[str, Any]]:
    today = clock.today()
    lines: list[Service] = list(voice_lines(account, today).order_by("number"))
    chosen = load_presubscriptions(line.pk for line in lines)
    return [
        {"service_id": line.pk, "number": line.number}
        | {s.value: chosen.carrier(line.pk, s, max(today, line.starts_on)) for s in TOLL_SCOPES}
        for line in lines
    ]


def change_carriers(actor: Actor, account: Account, consent: Any, **data: Any) -> CarrierChange:
    return changing.change_carriers(
        actor=actor, account=account, consent=Consent(**consent), **data
    )


def freeze(actor: Actor, account: Account, consent: Any, **data: Any) -> dict[str, list[Freeze]]:
    placed = freezes.place_freeze(actor=actor, account=account, consent=Consent(**consent), **data)
    return {"freezes": placed}


routes = Routes("Numbers and listings")
account = routes.under(ACCOUNT)
routes.page(
    "numbers/",
    "list_numbers",
    VIEW,
    inventory,
    NUMBER,
    filters={
        "status": Choice(availability.Status.values),
        "starts_with": Text(10, source="number__startswith"),
    },
)
account.page(
    "locations/<int:location_id>/free-numbers/",
    "list_free_numbers",
    VIEW,
    free,
    FREE_NUMBER,
    asks={"containing": optional(Text(10)), "toll_free": optional(Flag())},
    about=f"The first {MOST_FREE} that the location could have.",
)
account.page("reservations/", "list_reservations", READ, reservations, RESERVATION)
account.create(
    "reservations/",
    "reserve_numbers",
    TAKE,
    lambda actor, account, **data: {
        "reservations": reserving.reserve_numbers(actor=actor, account=account, **data)
    },
    takes("NewReservations", numbers=Many(Phone()), until=optional(Day())),
    shows("Reservations", reservations=RESERVATION(many=True)),
)
account.post(
    "reservations/release/",
    "release_numbers",
    TAKE,
    reserving.release_reservations,
    takes("Release", numbers=Many(Phone())),
)

account.page(
    "listings/",
    "list_listings",
    READ,
    entries_of,
    LISTING,
    about="A listing is a service, which an order adds or removes.",
)
account.post(
    "listings/reword/",
    "reword_listing",
    ORDER,
    reword_listing,
    REWORDING,
    LISTING,
    needs_key=True,
    about="It can bring the tariff's record-order charge.",
)

routes.page(
    "long-distance-carriers/",
    "list_long_distance_carriers",
    signed_in,
    lambda: LongDistanceCarrier.objects.order_by("name", "pk"),
    CARRIER,
)
account.page("presubscriptions/", "list_presubscriptions", READ, presubscriptions, PRESUBSCRIPTION)
change = routes.records("carrier-changes", things.CARRIER_CHANGE, CHANGE)
account.create(
    "carrier-changes/", "change_carriers", TAKE, change_carriers, NEW_CHANGE, CHANGE, needs_key=True
)
for at, name, action, body in (
    ("cancel/", "cancel_carrier_change", changing.cancel_change, None),
    ("switch-back/", "switch_carrier_back", switching_back.switch_back, ASKED),
    ("dispute/", "dispute_carrier_change", switching_back.dispute_change, ASKED),
):
    change.post(at, name, TAKE, action, body, CHANGE, needs_key=True)
frozen = routes.records("freezes", things.FREEZE, FREEZE)
FREEZES = shows("Freezes", freezes=FREEZE(many=True))
account.create("freezes/", "place_freeze", TAKE, freeze, NEW_FREEZE, FREEZES)
frozen.post("lift/", "lift_freeze", TAKE, freezes.lift_freeze, LIFTING, FREEZE)
