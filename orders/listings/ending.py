"""Ending a printed listing before its directory period is over."""

from django.db import transaction

from common import audit, clock
from common.actors import Actor
from common.errors import Refusal
from orders.inventory.models import Service
from orders.listings.contract_period import EXEMPTION, Exemption
from orders.workflow.drafting import remove_service, require_staff, start_order
from orders.workflow.models import Order
from orders.workflow.states import see_through
from tariffs.kinds import ItemKind


@transaction.atomic
def end_listing_early(*, actor: Actor, service: Service, reason: str, authorised_by: str) -> Order:
    """End it today, for one of the tariff's reasons, even if an earlier order left it running."""
    require_staff(actor, "end a listing before its directory period is over")
    if service.kind != ItemKind.LISTING or reason not in Exemption.values:
        raise Refusal("A listing ends early only when the listed party moves or subscribes.")
    kind, today = Order.Kind.CHANGE, clock.today()
    order = start_order(actor=actor, account=service.account, kind=kind, effective_on=today)
    line = remove_service(actor=actor, order=order, service=service)
    line.details[EXEMPTION] = reason
    line.save(update_fields=["details"])
    summary = f"{service} ends early. {Exemption(reason).label}."
    audit.record(actor, "listing.ended_early", summary, subject=order, account_id=order.account_id)
    return see_through(actor=actor, order=order, authorised_by=authorised_by)
