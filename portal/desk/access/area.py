from typing import Any

from django.urls import reverse

from common.actors import Permission
from orders.customers.models import Account
from portal.desk.access.views import held_traffic
from portal.desk.areas import AccountAction, Area, Queue, Row
from tariffs.kinds import CustomerClass


def held_row(held: dict[str, Any]) -> Row:
    label = f"Carrier code {held['carrier']}"
    return Row(label, reverse("access:held"), "It names no one account", f"{held['records']:,}")


def is_carrier(account: Account) -> bool:
    return account.customer_class == CustomerClass.CARRIER


AREA = Area(
    queues=[
        Queue("Held access traffic", Permission.IMPORT_CALLS, held_traffic, held_row, "access:held")
    ],
    actions=[
        AccountAction("Access traffic", "access:traffic", Permission.VIEW_ACCOUNTS, is_carrier)
    ],
)
