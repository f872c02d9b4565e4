"""Checks on the services that an order leaves behind."""

from datetime import date

from common.errors import Refusal
from common.periods import DAY
from orders.inventory.holdings import holdings_of
from orders.inventory.models import Service
from orders.workflow.eligibility import why_not_together
from orders.workflow.fulfilment.work import Work
from tariffs.kinds import ItemKind
from tariffs.pricing.recurring import monthly_price


def check_combinations(work: Work) -> None:
    accounts = filter(None, (work.order.account_id, work.order.to_account_id))
    remaining = list(Service.objects.filter(account__in=accounts).not_ended_before(work.day))
    touched = {service.parent_id or -service.location_id for service in work.opened + work.ended}
    for service in remaining:
        if service.kind == ItemKind.PART or service in work.ended:
            continue
        if (service.parent_id or -service.location_id) not in touched:
            continue
        item = work.edition.item(service.item_code)
        others = [other for other in remaining if _stands_beside(service, other, work)]
        reason = why_not_together(work.edition, item, service.quantity, others)
        if reason and (service in work.opened or reason.startswith("needs")):
            raise Refusal(f"{service} {reason} ({item.section}).")


def _stands_beside(service: Service, other: Service, work: Work) -> bool:
    if other == service or other in work.ended:
        return False
    if other.starts_on - DAY >= (service.ends_on or date.max):
        return False
    if service.starts_on - DAY >= (other.ends_on or date.max):
        return False
    if service.parent_id:
        return service.parent_id in (other.pk, other.parent_id)
    return other.location_id == service.location_id and other.parent_id is None


def check_prices(work: Work) -> None:
    """Refuse now what the bill could not price later."""
    catalogue = work.account.catalogue()
    opened = {service.pk for service in work.opened}
    for account in {service.account for service in work.opened}:
        holdings = holdings_of(account)
        for held in holdings.subscriptions:
            if held.id in opened:
                monthly_price(catalogue, holdings, held._replace(free_until=None), held.first_day)
