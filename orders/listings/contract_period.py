"""Where the tariff says so, a listing that has appeared runs to the directory period's end."""

from datetime import date

from django.db.models import TextChoices

from common import audit
from common.errors import Refusal
from common.periods import format_day
from orders.inventory.models import Service
from orders.listings.directories import period_ends_on
from orders.listings.models import Directory, ListingKind
from orders.numbers.lineage import origin
from orders.termination.costs import withdraw
from orders.workflow.fulfilment.work import Work
from tariffs.kinds import ItemKind

EXEMPTION = "listing_exemption"


class Exemption(TextChoices):
    """Besides the end of the line itself, which needs no saying."""

    SUBSCRIBED = "subscribed", "The listed party now has service of their own"
    MOVED = "moved", "The listed party has moved"


def bound_until(listing: Service, day: date, *, beyond: int = 0) -> date | None:
    """The last day that must be paid for, if after `day`. `beyond` leaves out the first few."""
    edition = listing.account.catalogue().on(day)
    rule = edition.rules.ordering
    if not (rule and rule.listing_runs_to_directory_end):
        return None
    if edition.item(listing.item_code).listing != ListingKind.ADDITIONAL:
        return None
    printed = Directory.objects.filter(
        distributed_on__lte=day,
        appearances__service=origin(listing),
        appearances__position__gt=beyond,
    )
    directory = printed.first()
    last_day = period_ends_on(directory) if directory else day
    return last_day if last_day > day else None


def hold_to_directory_period(work: Work) -> None:
    if work.order.override_reason:
        return
    for listing, gained in work.resized:
        is_fewer = gained < 0 and listing.kind == ItemKind.LISTING
        if is_fewer and (until := bound_until(listing, work.day, beyond=listing.quantity)):
            raise Refusal(
                f"{listing} is in the directory, so its quantity stays through "
                f"{format_day(until)}. A supervisor can override this."
            )
    for listing in work.disconnected:
        if listing.kind == ItemKind.LISTING and listing.parent_id and not listing.is_withdrawn:
            _run_on(work, listing)


def _run_on(work: Work, listing: Service) -> None:
    line = Service.objects.get(pk=listing.parent_id or 0)
    until = bound_until(listing, work.day)
    if until is None or line in work.ended:
        return
    asked = work.order.lines.filter(service=listing).values_list("details", flat=True)
    if any(details.get(EXEMPTION) for details in asked):
        return
    listing.ends_on = min(until, line.ends_on or until)
    listing.save(update_fields=["ends_on"])
    # Its monthly charges go on, so it owes nothing more for leaving within its first month.
    leaving = work.order.charges.filter(pk__in=work.termination_charge_ids, service=listing)
    withdraw(leaving)
    summary = f"{listing} is in the directory, so it runs through {format_day(listing.ends_on)}"
    audit.record(
        work.actor, "listing.runs_on", summary, subject=work.order, account_id=listing.account_id
    )
