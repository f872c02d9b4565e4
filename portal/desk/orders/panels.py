"""The account page's boxes: services by location, and open orders."""

from typing import Any

from common.periods import format_day
from orders.customers.models import Account
from orders.workflow.models import OPEN_STATES, Order
from portal.desk.areas import Row
from portal.desk.orders.site import DESK
from portal.ordering.inventory import service_rows
from portal.pages.access import PageRequest

MOST_ROWS = 30
MOST_ORDERS = 8


def services_panel(request: PageRequest, account: Account) -> dict[str, Any]:
    rows = service_rows(account)
    return {"rows": rows[:MOST_ROWS], "more": max(0, len(rows) - MOST_ROWS)}


def order_row(order: Order, *, with_account: bool = True, exact: bool = False) -> Row:
    what = f"{order.number} · {order.get_kind_display()}"
    day = format_day(order.effective_on)
    return Row(
        label=order.account.name if with_account else what,
        url=DESK.url("detail", order),
        detail=f"{what} · {day}" if with_account else day,
        status=order.get_state_display(),
        exact=exact,
    )


def open_orders_panel(request: PageRequest, account: Account) -> dict[str, Any] | None:
    orders = account.orders.filter(state__in=OPEN_STATES).defer("signed_quote")[:MOST_ORDERS]
    rows = [order_row(order, with_account=False) for order in orders]
    return {"rows": rows} if rows else None
