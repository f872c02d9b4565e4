"""What a customer should know about an order before signing, beyond its price."""

from collections.abc import Iterator
from datetime import date

from common.money import format_cents
from common.periods import format_day
from orders.workflow.fulfilment.work import Work
from orders.workflow.models import OrderLine
from orders.workflow.moved_in import billed_before_moving_in
from tariffs.kinds import ItemKind

EARLY = "Leaving sooner may bring a termination charge."


def order_notes(work: Work) -> Iterator[str]:
    yield from billed_before_moving_in(work.order)
    heirs = dict(work.replaced)
    for service in work.ended:
        if service.parent in heirs and service not in heirs and service.kind != ItemKind.PART:
            line = heirs[service.parent]
            if service.item_code in work.edition.item(line.item_code).includes:
                yield f"{service} is included in {line.name} from now on."
            elif line.item_code != service.parent.item_code:
                yield f"{service} ends with the change to {line.name}."
    for old, new in work.replaced:
        if new.starts_on < work.day and not new.parent_id:
            yield f"{old} is billed as {new.name} from {format_day(new.starts_on)}."
    for service in work.opened:
        if service.is_on_trial and service.ends_on and service.kind != ItemKind.PART:
            yield f"The trial of {service} ends on {format_day(service.ends_on)} unless it is kept."
    whole = [each for each in work.opened if not each.parent_id and each.kind != ItemKind.LISTING]
    term = max((each.term_ends_on or date.min for each in whole), default=date.min)
    minimum = max((each.minimum_ends_on or date.min for each in whole), default=date.min)
    if term >= work.day:
        yield f"Monthly rates are fixed by a term to {format_day(term)}. {EARLY}"
    elif minimum >= work.day:
        yield f"The minimum period runs to {format_day(minimum)}. {EARLY}"
    if work.order.lines.filter(action=OrderLine.Action.SUSPEND).exists():
        yield "Monthly charges continue while a service is suspended."
    if work.order.instalment_months > 1:
        later = work.order.charges.filter(charged_on__gt=work.day, cancelled_on=None)
        if cents := sum(charge.cents for charge in later):
            yield f"A further {format_cents(cents)} follows in installments."
