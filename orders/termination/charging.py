"""Charging for services that an order ends before their term or minimum period."""

from collections.abc import Iterator

from common.periods import DAY
from orders.charges.charging import record_charges
from orders.charges.models import OneTimeCharge
from orders.numbers.lineage import origins
from orders.termination.assessing import Leaving, Liability, assess
from orders.termination.costs import COSTS, LIABILITY, charge_costs, standing, withdraw
from orders.workflow.fulfilment.work import Work


def charge_termination(work: Work) -> None:
    leaving = list(_leaving(work))
    if work.ended:
        _withdraw_superseded(work)
    if not leaving or work.order.waive_termination_reason:
        return
    owed = [
        each for each in assess(work.account, leaving, for_cause=work.order.for_cause) if each.cents
    ]
    for liability in owed:
        if liability.cause.startswith("construction"):
            earlier = standing(LIABILITY).filter(source__endswith=f":{liability.cause}")
            withdraw(earlier.filter(account=work.account))
    charges = [_as_charge(work, liability) for liability in owed]
    record_charges(charges)
    for liability, charge in zip(owed, charges, strict=True):
        if liability.discount:
            liability.discount.charge = charge
            liability.discount.save()
    charge_costs(work.order)


def _leaving(work: Work) -> Iterator[Leaving]:
    for service in dict.fromkeys(work.disconnected):
        yield Leaving(service, service.ends_on or work.day, service.quantity)
    shrunk = {service for service, gained in work.resized if gained < 0}
    for old, new in work.replaced:
        if shrunk & {new, new.parent} and old.quantity > new.quantity:
            yield Leaving(old, new.starts_on - DAY, old.quantity - new.quantity)


def _withdraw_superseded(work: Work) -> None:
    """A service that was to end later, and was charged for that, now ends sooner."""
    # Ending the service may itself have canceled a later order's charge, and left its costs.
    for order in work.account.orders.filter(
        charges__in=standing(COSTS).filter(account=work.account)
    ).distinct():
        charge_costs(order)
    charges = list(standing(LIABILITY).filter(account=work.account))
    if not charges:
        return
    ids = [charge.service_id or 0 for charge in charges]
    origin = origins([*ids, *(service.pk for service in work.disconnected)])
    ends = {origin[service.pk]: service.ends_on or work.day for service in work.disconnected}
    withdraw(
        charge
        for charge, pk in zip(charges, ids, strict=True)
        if origin[pk] in ends and charge.charged_on >= ends[origin[pk]]
    )


def _as_charge(work: Work, liability: Liability) -> OneTimeCharge:
    service = liability.service
    item = work.edition.item(service.item_code)
    return OneTimeCharge(
        account=work.account,
        charged_on=liability.last_day,
        item_code="termination",
        description=f"Early termination: {liability.name}",
        cents=liability.cents,
        section=liability.section,
        working=liability.working,
        basket=item.basket,
        jurisdiction=item.jurisdiction,
        location_id=service.location_id,
        service=service,
        number=service.number,
        order=work.order,
        source=f"{LIABILITY}{work.order.pk}:{service.pk}:{liability.cause}",
    )
