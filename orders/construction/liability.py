"""The termination liability of facilities that were built for services now given up."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import NamedTuple

from common.periods import last_day_of_term
from orders.construction.models import Estimate
from orders.inventory.models import Service
from orders.workflow.drafting import edition_for
from orders.workflow.models import Order
from tariffs.kinds import ItemKind
from tariffs.pricing.holdings import Holdings
from tariffs.pricing.termination import Commitment, Priced, unexpired_share


class Abandoned(NamedTuple):
    estimate: Estimate
    service: Service
    last_day: date
    priced: Priced
    section: str


def abandoned(holdings: Holdings, leaving: Mapping[Service, date]) -> Iterator[Abandoned]:
    """Construction within its service life whose last service is among those leaving."""
    estimates = Estimate.objects.filter(
        order__account__in={service.account_id for service in leaving},
        order__state=Order.State.COMPLETED,
        liability_cents__gt=0,
    )
    for estimate in estimates.select_related("order"):
        ends = _last_days(estimate, holdings)
        ours = {service: day for service, day in leaving.items() if service.pk in ends}
        if not ours:
            continue
        last_day = max((ends | {service.pk: day for service, day in ours.items()}).values())
        built_on, months = estimate.order.effective_on, estimate.life_months
        life = Commitment("service life", built_on, last_day_of_term(built_on, months), months)
        if last_day < life.last_day:
            cents, working = unexpired_share(estimate.liability_cents, life, last_day)
            rule = edition_for(estimate.order).rules.construction
            section = (rule and rule.termination_section) or estimate.section
            priced = cents, f"For {life}: {working}"
            yield Abandoned(estimate, next(iter(ours)), last_day, priced, section)


def _last_days(estimate: Estimate, holdings: Holdings) -> dict[int, date]:
    """Of the services that use the facilities and their successors there, by id."""
    opened = estimate.order.opened_services.exclude(kind=ItemKind.LISTING)
    served = opened.filter(parent=None) or opened
    ids, places = {each.pk for each in served}, {each.location_id for each in served}
    ends = {}
    for held in holdings.subscriptions:
        if held.id in ids or (held.follows_id in ids and held.location_id in places):
            ids.add(held.id)
            if held.first_day <= held.last_day:
                ends[held.id] = held.last_day
    return ends
