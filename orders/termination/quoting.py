"""The liability for a line or a whole account, with no order placed."""

from datetime import date

from common.errors import Refusal
from common.periods import format_day
from orders.customers.models import Account
from orders.inventory.models import Service
from orders.termination.assessing import Leaving, Liability, assess
from tariffs.kinds import ItemKind


def quote_termination(
    *, account: Account, last_day: date, service: Service | None = None, for_cause: bool = False
) -> list[Liability]:
    """What ending `service` with all that is on it, or else everything, would add to the bill."""
    running = account.services.on(last_day).exclude(ends_on=last_day, successors=None)
    services = list(running.select_related("parent__location", "location"))
    if service:
        chosen = service.as_of(last_day)
        if chosen not in services:
            raise Refusal(f"{service} is not in service after {format_day(last_day)}.")
        here = [each for each in services if each.location_id == chosen.location_id]
        is_last_line = [each for each in here if each.kind == ItemKind.LINE] == [chosen]
        services = [
            each
            for each in here
            if chosen in (each, each.parent)
            or (is_last_line and each.kind == ItemKind.LISTING and not each.parent_id)
        ]
    services.sort(key=lambda each: (each.parent_id or each.pk, each.pk))
    leaving = [Leaving(each, last_day, each.quantity) for each in services]
    return assess(account, leaving, for_cause=for_cause)
