"""Carrying out moves and transfers.

Where the tariff names a fee for one, the service carries on with its term and minimum period.
Where it names none, the service is disconnected and installed anew.
"""

from common.errors import Refusal
from orders.inventory.models import Service
from orders.workflow.fulfilment.adding import note_new_location
from orders.workflow.fulfilment.changes import staying
from orders.workflow.fulfilment.succession import Succession
from orders.workflow.fulfilment.work import Work
from orders.workflow.models import OrderLine
from tariffs.kinds import FeeEvent


def move(work: Work, line: OrderLine) -> Service:
    service = staying(work, line)
    item = work.edition.item(service.item_code)
    work.note_order_work(line.location, item.service_order_class)
    if line.location == service.location:
        work.moved.append(service)
        return service
    if item.mileage and not line.miles and service.miles:
        raise Refusal(f"Give the miles of {service} at its new location.")
    note_new_location(work, line.location)
    afresh = not work.edition.fees_for(FeeEvent.MOVE)
    new = Succession(work, service, afresh=afresh).run(
        location=line.location, miles=line.miles or service.miles
    )
    if not afresh:
        work.moved.append(new)
    return new


def transfer(work: Work, line: OrderLine) -> Service:
    service = staying(work, line)
    afresh = not work.edition.fees_for(FeeEvent.TRANSFER)
    if afresh:
        note_new_location(work, line.location)
        item = work.edition.item(service.item_code)
        work.note_order_work(line.location, item.service_order_class)
    else:
        work.note_event(FeeEvent.TRANSFER, line.location)
        work.note_order_fee_for(FeeEvent.TRANSFER, line.location)
    return Succession(work, service, afresh=afresh).run(location=line.location)
