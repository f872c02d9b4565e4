from collections.abc import Sequence
from datetime import date

from common.actors import Actor
from orders.customers.models import Account


def settle_deposits(accounts: Sequence[Account], bill_date: date, actor: Actor) -> dict[int, str]:
    """Returns the reason for each account that could not be dealt with, whose bill is held."""
    return {}
