"""Changing what a listing says."""

from datetime import timedelta

from django.db import transaction

from common import audit, clock
from common.actors import Actor
from common.errors import Refusal
from common.phones import format_number
from common.validation import save_valid
from orders.customers.changes import lock_account
from orders.customers.models import Account
from orders.inventory.models import Service
from orders.listings.entries import Entry, entries_of
from orders.listings.models import ListingKind, Wording
from orders.numbers.lineage import origin
from orders.numbers.lines import working_lines
from orders.workflow.changing import record_change
from orders.workflow.drafting import start_order
from orders.workflow.models import Order
from orders.workflow.states import see_through

FREE_FIRST_WORDING = timedelta(days=30)


def find_entry(account: Account, service_id: int, position: int = 1) -> Entry:
    for entry in entries_of(account):
        if (entry.service.pk, entry.position) == (service_id, position):
            return entry
    raise Refusal("This account has no such listing in service.")


def why_free(entry: Entry) -> str:
    """Why a change to this listing brings no order charge today. Empty if it does."""
    today, service = clock.today(), entry.service
    began = service.continuous_since or service.starts_on
    if began > today or (entry.wording is None and today <= began + FREE_FIRST_WORDING):
        return "The order for a new listing covers its first wording."
    if service.account.listing_wordings.filter(charged_on=today).exists() and any(
        other.wording and other.wording.charged_on == today and other.location == entry.location
        for other in entries_of(service.account)
    ):
        return "Today's listing order for this location covers it."
    return ""


@transaction.atomic
def reword_listing(
    *,
    actor: Actor,
    service: Service,
    name: str,
    authorised_by: str,
    position: int = 1,
    designation: str = "",
    shows_address: bool = True,
    line: Service | None = None,
    waive_reason: str = "",
) -> Entry:
    """`line` gives a primary listing another of its location's numbers."""
    account = lock_account(service.account_id)
    entry = find_entry(account, service.pk, position)
    name, designation = " ".join(name.split()), " ".join(designation.split())
    if not name:
        raise Refusal("Give the name to list.")
    line = _check_line(account, entry, line) if line else entry.line
    was = (entry.name, entry.designation, entry.shows_address, entry.line)
    if was == (name, designation, shows_address, line):
        raise Refusal("The listing already reads that way.")
    wording = entry.wording or Wording(
        account=account, service_id=entry.first_id, position=position
    )
    if not why_free(entry):
        order = start_order(
            actor=actor,
            account=account,
            kind=Order.Kind.RECORD,
            effective_on=clock.today(),
            waive_charges_reason=waive_reason,
        )
        description = f"Change the listing of {format_number(entry.number)}"
        record_change(actor=actor, order=order, description=description, location=entry.location)
        see_through(actor=actor, order=order, authorised_by=authorised_by)
        wording.charged_on = clock.today()
    changes = audit.assign(wording, name=name, designation=designation, shows_address=shows_address)
    if line != entry.line:
        wording.line_id = origin(line)
    save_valid(wording)
    summary = f"{entry.kind.label} listing of {format_number(line.number)} now reads “{name}”"
    audit.record(
        actor, "listing.reworded", summary, subject=wording, account_id=account.pk, changes=changes
    )
    return find_entry(account, service.pk, position)


def _check_line(account: Account, entry: Entry, line: Service) -> Service:
    [line] = working_lines(account, [line], clock.today())
    if line != entry.line and entry.kind != ListingKind.PRIMARY:
        raise Refusal("Only a primary listing can be given another line's number.")
    if line.location_id != entry.location.pk:
        raise Refusal(f"{line} is at another location.")
    return line
