"""The long-distance carriers that customers may choose."""

from typing import Any

from django.db import transaction

from common import audit
from common.actors import Actor
from common.errors import Refusal
from common.validation import save_valid
from orders.presubscription.models import NO_CARRIER, OURS, LongDistanceCarrier
from tariffs.pricing.edition import Edition


@transaction.atomic
def save_carrier(
    *, actor: Actor, carrier: LongDistanceCarrier | None = None, **fields: Any
) -> LongDistanceCarrier:
    """Add a carrier or change one. One that takes no more customers keeps those it has."""
    carrier = carrier or LongDistanceCarrier()
    if carrier.pk and fields.get("code", carrier.code) != carrier.code:
        raise Refusal("A carrier's CIC cannot change. Add the new code as another carrier.")
    changes = audit.assign(carrier, **fields)
    save_valid(carrier)
    summary = f"Saved long-distance carrier {carrier}"
    audit.record(actor, "carrier.saved", summary, subject=carrier, changes=changes)
    return carrier


def carriers_offered(edition: Edition, scope: str, company_name: str) -> list[tuple[str, str]]:
    """What may be chosen for a kind of toll, as value and label."""
    others = LongDistanceCarrier.objects.filter(**{f"offers_{scope}": True})
    return [
        (OURS, company_name),
        *((each.code, str(each)) for each in others.exclude(code=own_code(edition))),
        (NO_CARRIER, "No carrier"),
    ]


def own_code(edition: Edition) -> str:
    rule = edition.rules.presubscription
    return rule.own_carrier_code if rule else ""
