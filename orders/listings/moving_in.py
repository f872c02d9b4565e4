"""Names that were listed in the previous system."""

from collections.abc import Mapping

from common.errors import Refusal
from orders.inventory.models import Service
from orders.listings.models import Wording

LONGEST_NAME = 200


def record_listed_names(names: Mapping[int, str]) -> None:
    """By the id of a newly stored listing service. Nothing is charged."""
    for name in names.values():
        if len(name) > LONGEST_NAME:
            raise Refusal(f"The listed name “{name[:40]}…” is over {LONGEST_NAME} characters.")
    listings = Service.objects.in_bulk(names)
    Wording.objects.bulk_create(
        Wording(account_id=listings[pk].account_id, service_id=pk, name=" ".join(name.split()))
        for pk, name in names.items()
        if name.strip()
    )
