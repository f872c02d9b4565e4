"""The one-time charges of an order."""

from collections.abc import Iterator

from django.db.models import Min

from orders.charges.charging import FeePricer, record_charges
from orders.charges.models import OneTimeCharge
from orders.customers.models import Location
from orders.inventory.models import Service
from orders.workflow.fulfilment.work import Work
from tariffs.kinds import Element, ItemKind


def charge_order(work: Work) -> None:
    if work.order.waive_charges_reason:
        return
    pricer = FeePricer(work.account, work.day, work.order)
    charges = list(_order_fees(work, pricer))
    for event, location, service in work.events:
        charges += pricer.event(event, location=location, service=service)
    for service in work.installed:
        charges += _installation(work, pricer, service)
    record_charges([charge for charge in charges if charge.cents])


def _order_fees(work: Work, pricer: FeePricer) -> Iterator[OneTimeCharge]:
    rule = work.edition.rules.ordering
    if rule is None:
        return
    for location, classes in work.order_classes.items():
        if rule.free_order_days is not None and _age(work, location) <= rule.free_order_days:
            continue
        codes = [code for order_class, code in rule.order_fees.items() if order_class in classes]
        if codes:
            fees = [pricer.item(code, location=location) for code in codes]
            yield max(fees, key=lambda fee: fee.cents)


def _installation(work: Work, pricer: FeePricer, service: Service) -> Iterator[OneTimeCharge]:
    elements = [] if _is_waived(work, service) else [Element.ONE_TIME]
    if service.parent and service.parent not in work.opened:
        elements.append(Element.ADDED_LATER)
    for element in elements:
        if work.edition.charges(service.item_code, element):
            yield pricer.item(
                service.item_code, element=element, quantity=service.quantity, service=service
            )


def _is_waived(work: Work, service: Service) -> bool:
    waiver = work.edition.item(service.item_code).waiver
    if waiver is None or _age(work, service.location) > waiver.within_days:
        return False
    lines = work.account.services.on(work.day).filter(kind=ItemKind.LINE).count()
    earlier = Service.objects.filter(parent=service.parent, item_code=service.item_code)
    return lines <= (waiver.up_to_lines or lines) and not earlier.exclude(pk=service.pk).exists()


def _age(work: Work, location: Location) -> int:
    """Days since service began at the location."""
    began = location.services.aggregate(day=Min("starts_on"))["day"] or work.day
    return (work.day - began).days
