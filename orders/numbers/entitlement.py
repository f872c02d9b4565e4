"""Whether the account may have the numbers that an order has just given it."""

from common.errors import Refusal
from common.phones import format_number
from orders.customers.models import Location
from orders.inventory.models import Service
from orders.numbers import availability
from orders.numbers.models import TelephoneNumber
from orders.workflow.fulfilment.work import Work
from orders.workflow.models import Order
from tariffs.models import Prefix


def check_numbers(work: Work) -> None:
    is_port = work.order.source == Order.Source.CARRIER
    overridden = bool(work.order.override_reason)
    renumbered = {line.pk for line, _ in work.renumbered}
    for service in dict.fromkeys([*(line for line, _ in work.renumbered), *work.opened]):
        held = service.assignments.filter(starts_on__gte=work.day)
        numbers = list(held.values_list("number", flat=True))
        if not numbers:
            continue
        is_new = service.follows is None or service.pk in renumbered
        if is_new:
            availability.check_not_reserved(numbers, service.account)
            if not is_port:
                availability.check_not_ported_out(numbers)
            if not overridden:
                availability.check_aged(numbers, service.account, work.day)
        if not (overridden or is_port) and _is_tied_to_its_exchange(work, service):
            was = service.follows.location.exchange_id if service.follows else None
            if is_new or was != service.location.exchange_id:
                _check_exchange(numbers, service.location)


def _is_tied_to_its_exchange(work: Work, service: Service) -> bool:
    """Remote call forwarding exists to give a customer another exchange's number."""
    item = work.edition.item(service.item_code)
    return item.is_voice_line or bool(item.numbers)


def _check_exchange(numbers: list[str], location: Location) -> None:
    """A prefix alone proves little after pooling and porting, unless it is in another state."""
    ours = TelephoneNumber.objects.filter(pk__in=numbers, block__exchange__isnull=False)
    misplaced = ours.exclude(block__exchange=location.exchange_id).first()
    number = misplaced.pk if misplaced else numbers[0]
    if misplaced and misplaced.block:
        home = misplaced.block.exchange
    else:
        leading = Prefix.objects.filter(digits__in=[number[:size] for size in range(3, 11)])
        prefix = leading.select_related("exchange").order_by("digits").last()
        home = prefix.exchange if prefix and prefix.exchange.state != location.state else None
    if home:
        raise Refusal(
            f"{format_number(number)} belongs to the {home} exchange, and {location} is in "
            f"{location.exchange or location.state}. Choose another number, or have a supervisor "
            "override this."
        )
