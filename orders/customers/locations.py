"""Correcting and removing locations. A customer who moves needs a move order instead."""

from typing import Any

from django.db import transaction
from django.db.models import Min, ProtectedError
from django.db.models.functions import Coalesce

from common import audit
from common.actors import Actor, Permission
from common.errors import Refusal
from common.periods import format_day
from common.validation import save_valid
from orders.customers.accounts import check_location
from orders.customers.changes import lock_account, note_change
from orders.customers.models import Location
from orders.inventory.holdings import holdings_of
from tariffs.pricing.surcharges import reaches

FIELDS = ("name", "street", "city", "county", "zip_code", "exchange", "territory", "time_zone")
_PRICED = {"exchange": "exchange", "territory": "territory", "time_zone": "time zone"}


@transaction.atomic
def correct_location(
    *, actor: Actor, location: Location, reprice_reason: str = "", **values: Any
) -> Location:
    """Change any of `FIELDS`.

    A location's facts carry no dates, so one that prices depend on changes for its whole history.
    Once there has been service, that takes a supervisor's reason, and the next bill corrects.
    """
    if unknown := values.keys() - set(FIELDS):
        raise Refusal(f"A location's {min(unknown)} cannot be changed.")
    account = lock_account(location.account_id)
    location = account.locations.get(pk=location.pk)
    changes = audit.assign(location, **values)
    if not changes:
        return location
    check_location(location)
    summary = f"Corrected location {location}"
    since = location.services.aggregate(day=Min(Coalesce("billed_from", "starts_on")))["day"]
    if since and (what := _priced_change(location, changes)):
        if not reprice_reason.strip():
            raise Refusal(
                f"Changing the {what} reprices this location from {format_day(since)}. If the"
                " record was always wrong, a supervisor can correct it with a reason. If the"
                " customer is moving, add a location and take a move order."
            )
        actor.require(Permission.OVERRIDE_RULES)
        note_change([account.pk], since)
        summary += f", repricing it from {format_day(since)}: {reprice_reason}"
    save_valid(location)
    audit.record(
        actor, "location.changed", summary, subject=location, account_id=account.pk, changes=changes
    )
    return location


def _priced_change(location: Location, changes: dict[str, Any]) -> str:
    """What changed that a price depends on. City and county count where a surcharge names them."""
    if changed := [label for name, label in _PRICED.items() if name in changes]:
        return " and ".join(changed)
    stored = holdings_of(location.account).places[location.pk]
    corrected = stored._replace(city=location.city, county=location.county)
    for edition in location.account.catalogue().editions:
        for surcharge in edition.surcharges.values():
            if reaches(surcharge, stored) != reaches(surcharge, corrected):
                return " and ".join(name for name in ("city", "county") if name in changes)
    return ""


@transaction.atomic
def remove_location(*, actor: Actor, location: Location) -> None:
    """Only one that nothing has used."""
    account = lock_account(location.account_id)
    if not account.locations.exclude(pk=location.pk).exists():
        raise Refusal("An account keeps at least one location.")
    summary = f"Removed location {location}"
    audit.record(actor, "location.removed", summary, subject=location, account_id=account.pk)
    try:
        location.delete()
    except ProtectedError:
        raise Refusal("This location has had orders or service, so it stays on record.") from None
