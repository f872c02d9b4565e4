"""Access services are ordered by ASR, which gives their ends, their PIU and their contacts."""

from common.errors import Refusal
from orders.workflow.eligibility import AT_A_LOCATION
from orders.workflow.models import Order, OrderLine
from tariffs.pricing.edition import Edition
from tariffs.schema.items import ItemSpec

Action = OrderLine.Action
BY_ASR = (Action.ADD, Action.MOVE, Action.CHANGE_TYPE, Action.QUANTITY)


def needs_asr(order: Order, item: ItemSpec, host: ItemSpec | None = None) -> bool:
    """`host` is the circuit that an option goes on. A supervisor's override lifts the rule."""
    is_exempt = order.source == Order.Source.CARRIER or order.override_reason
    return bool((host or item).access_service and not is_exempt)


def check_no_asr_needed(order: Order, item: ItemSpec, host: ItemSpec | None = None) -> None:
    if needs_asr(order, item, host):
        raise Refusal(
            f"{item.name} is ordered, changed and moved by access service request (ASR), "
            "not on an ordinary order."
        )


def sells_only_by_asr(edition: Edition) -> bool:
    """Whether an ordinary order would have nothing to add."""
    items = [item for item in edition.items.values() if item.kind in AT_A_LOCATION]
    return bool(items) and all(item.access_service for item in items)
