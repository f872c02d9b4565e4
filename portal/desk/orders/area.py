from functools import partial

from django.db.models import QuerySet

from common.actors import Permission
from orders.workflow.models import OPEN_STATES, Order
from orders.workflow.queues import in_queue
from portal.desk.areas import (
    THIS_ACCOUNT,
    AccountAction,
    Area,
    Finder,
    MenuEntry,
    Panel,
    Queue,
    Row,
    Section,
)
from portal.desk.orders.lists import ORDER_NUMBER
from portal.desk.orders.panels import open_orders_panel, order_row, services_panel

VIEW, TAKE = Permission.VIEW_ACCOUNTS, Permission.TAKE_ORDERS


def _orders() -> QuerySet[Order]:
    return Order.objects.select_related("account").defer("signed_quote")


def _waiting(name: str) -> QuerySet[Order]:
    return in_queue(_orders(), name)


def _queue(name: str, title: str, position: int, *, urgent: bool = False) -> Queue:
    items = partial(_waiting, name)
    return Queue(title, TAKE, items, order_row, "orders:list", f"queue={name}", urgent, position)


def find_orders(text: str, limit: int) -> list[Row]:
    match = ORDER_NUMBER.fullmatch(text.strip())
    found = _orders().filter(pk=int(match[1])) if match else ()
    return [order_row(order, exact=True) for order in found]


AREA = Area(
    menu=[MenuEntry("Orders", "orders:list", VIEW, Section.CUSTOMERS, "clipboard-check", 20)],
    queues=[
        _queue("late", "Late orders", 10, urgent=True),
        _queue("due", "Orders due today", 11),
        _queue("customers", "Orders from customers", 12),
        _queue("deposit", "Waiting on a deposit", 13),
    ],
    finders=[Finder("Orders", VIEW, find_orders, 30)],
    panels=[
        Panel(
            "desk/orders/open_orders.html",
            VIEW,
            open_orders_panel,
            position=15,
            shown_by=(Order.objects.filter(account=THIS_ACCOUNT, state__in=OPEN_STATES),),
        ),
        Panel("desk/orders/services.html", VIEW, services_panel, position=20),
    ],
    actions=[AccountAction("New order", "orders:new", TAKE, primary=True, position=10)],
)
