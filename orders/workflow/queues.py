"""Orders that wait for someone at the desk. Carriers' requests have queues of their own."""

from django.db.models import F, Q, QuerySet

from common import clock
from orders.workflow.models import IN_PROGRESS, OPEN_STATES, Order

TITLES = {
    "open": "Open",
    "due": "Due today",
    "late": "Late",
    "deposit": "Waiting on a deposit",
    "customers": "Submitted by customers",
}


def in_queue(orders: QuerySet[Order], name: str) -> QuerySet[Order]:
    if name == "open":
        return orders.filter(state__in=OPEN_STATES)
    unpaid = Q(deposit_required_cents__gt=F("deposit_received_cents")) | Q(
        advance_required_cents__gt=F("advance_received_cents")
    )
    conditions = {
        "due": Q(effective_on=clock.today()),
        "late": Q(effective_on__lt=clock.today()),
        "deposit": unpaid,
        "customers": Q(source=Order.Source.CUSTOMER, state=Order.State.SUBMITTED) & ~unpaid,
    }
    waiting = orders.filter(conditions[name], state__in=(*IN_PROGRESS, Order.State.HELD))
    return waiting.exclude(source=Order.Source.CARRIER).order_by("effective_on", "id")
