"""Each location gets one primary listing with its first line and loses it with its last."""

from datetime import date
from typing import Any

from common.periods import DAY
from orders.customers.models import Location
from orders.workflow.fulfilment.services import end_service, open_service
from orders.workflow.fulfilment.work import Work
from tariffs.kinds import ItemKind


def follow_lines(work: Work) -> None:
    rule = work.edition.rules.ordering
    if rule and rule.primary_listing:
        changed = [service for service in work.ended + work.opened if service.kind == ItemKind.LINE]
        changed += [service for service in work.kept if service.kind == ItemKind.LINE]
        for location in dict.fromkeys(service.location for service in changed):
            _follow(work, location, rule.primary_listing)


def _follow(work: Work, location: Location, code: str) -> None:
    """Make the listing's dates match the runs of days on which the location has a line."""
    spans: list[list[date]] = []
    for line in location.services.filter(kind=ItemKind.LINE).order_by("starts_on"):
        first_day, last_day = line.starts_on, line.ends_on or date.max
        if first_day > last_day or not work.edition.item(line.item_code).is_voice_line:
            continue
        if spans and first_day - DAY <= spans[-1][1]:
            spans[-1][1] = max(spans[-1][1], last_day)
        else:
            spans.append([first_day, last_day])
    listings = list(
        location.services.real().filter(item_code=code, parent=None).order_by("starts_on")
    )
    for first_day, last_day in spans:
        ends_on = None if last_day == date.max else last_day
        if not listings:
            item = work.edition.item(code)
            inherited = _inherited(work, location, code)
            open_service(work, item, location, starts_on=first_day, ends_on=ends_on, **inherited)
            continue
        listing = listings.pop(0)
        if last_day < (listing.ends_on or date.max) and last_day >= listing.starts_on:
            ended = end_service(work, listing, last_day)
            if any(service.location == location for service in work.disconnected):
                work.disconnected += ended
        listing.starts_on, listing.ends_on = first_day, ends_on
        listing.ended_by_id = listing.ended_by_id if ends_on else None
        listing.save(update_fields=["starts_on", "ends_on", "ended_by"])
    for listing in listings:
        if listing.ends_on != listing.starts_on - DAY:
            end_service(work, listing, listing.starts_on - DAY)


def _inherited(work: Work, location: Location, code: str) -> dict[str, Any]:
    """When a location's last line moves here, its listing carries on."""
    left = {old.location_id for old, new in work.replaced if new.location == location}
    for old in work.ended:
        if old.item_code == code and old.location_id in left and old not in work.disconnected:
            same_account = old.account_id == location.account_id
            return {
                "follows": old,
                "continuous_since": old.continuous_since or old.starts_on if same_account else None,
                "minimum_ends_on": old.minimum_ends_on,
            }
    return {}
