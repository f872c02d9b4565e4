"""Days that the previous system billed, and that an order then ends or changes.

A move-in brings a balance but no bill lines, so nothing says what was really charged for those
days. They are never credited by themselves, and the tariff's figure is given as a guide.
"""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date

from common.errors import Refusal
from common.money import format_cents
from common.periods import DAY, Period, add_months, format_day
from orders.inventory.holdings import holdings_of
from orders.inventory.models import Service
from orders.workflow.models import Order
from tariffs.pricing.recurring import monthly_charge


def billed_before_moving_in(order: Order) -> Iterator[str]:
    """Notes on an order that has been carried out, for good or in a rehearsal."""
    groups: dict[tuple[date, date, bool], list[Service]] = defaultdict(list)
    for service in order.ended_services.filter(billed_from__isnull=False):
        unused, ours = service.ends_on and service.ends_on + DAY, service.billed_from
        if not (unused and ours and unused < ours):
            continue
        later = service.successor()
        if later is None or later.account_id != service.account_id:
            groups[unused, ours, False].append(service)
        elif (later.item_code, later.quantity) != (service.item_code, service.quantity):
            groups[unused, ours, True].append(service)
    for (unused, ours, is_change), services in groups.items():
        days = f"{format_day(unused)} to {format_day(ours - DAY)}"
        if is_change:
            yield (
                f"The previous billing system billed {days}, so the new price is billed from "
                f"{format_day(ours)}. Any difference for those days is settled separately."
            )
        elif (cents := _unused_cents(order, services, ours)) != 0:
            guide = (
                f": {format_cents(cents)} at the tariff's rates, before surcharges" if cents else ""
            )
            yield (
                f"The previous billing system billed {days}, so the credit for those days is "
                f"not in these figures. It is given separately{guide}."
            )


def _unused_cents(order: Order, services: list[Service], billed_from: date) -> int | None:
    """Each whole month less the part that was used, or None if a price is missing."""
    catalogue, holdings = order.account.catalogue(), holdings_of(order.account)
    subscriptions = {held.id: held for held in holdings.subscriptions}
    cents = 0
    for service in services:
        start = service.starts_on
        used = subscriptions[service.pk]._replace(first_day=start, billed_since=start)
        end = billed_from
        while end - DAY > used.last_day:
            period, end = Period(add_months(end, -1), end), add_months(end, -1)
            for sign, held in ((1, used._replace(last_day=date.max)), (-1, used)):
                try:
                    charge = monthly_charge(catalogue, holdings, held, period)
                except Refusal:
                    return None
                cents += sign * charge.cents if charge else 0
    return cents
