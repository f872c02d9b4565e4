"""Shortcuts for tests of orders."""

from datetime import date

from common import clock
from orders.numbers.models import Block, TelephoneNumber
from tests.builders import ACTOR, complete, draft


def day(month, number, year=2026):
    return date(year, month, number)


def place(action, service, when, *, order=None, **arguments):
    """Complete an order of one action on a service. `order` holds the order's own fields."""
    with clock.pretend(when):
        placed = draft(service.account, when, **{"kind": "change", **(order or {})})
        action(actor=ACTOR, order=placed, service=service, **arguments)
    return complete(placed)


def charged(order):
    """The order's standing one-time charges in cents, largest first."""
    standing = order.charges.filter(cancelled_on=None)
    return sorted(standing.values_list("cents", flat=True), reverse=True)


def held(account, when):
    """The codes in service, without the primary listing."""
    services = account.services.on(when).exclude(item_code="listing-primary")
    return sorted(services.values_list("item_code", flat=True))


def stock_numbers(account, first=3045550100, count=40):
    """Put free numbers in the inventory of the account's exchange."""
    block = Block.objects.create(
        exchange=account.locations.first().exchange,
        first=str(first),
        last=str(first + count - 1),
        added_on=clock.today(),
    )
    TelephoneNumber.objects.bulk_create(
        TelephoneNumber(number=str(first + offset), block=block) for offset in range(count)
    )
