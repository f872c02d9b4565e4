from datetime import timedelta

from django.db import transaction

from billing.access.importing import accounts_by_code, rerate
from billing.access.models import Record
from billing.usage.models import Batch
from common.schedule import scheduled


def release_held_traffic() -> None:
    """Count the held records of each carrier that now has an account."""
    held = Record.objects.filter(account=None)
    known = accounts_by_code(held.values_list("carrier", flat=True).distinct())
    for batch in Batch.objects.filter(pk__in=held.filter(carrier__in=known).values("batch_id")):
        with transaction.atomic():
            rerate(batch)


@scheduled(timedelta(minutes=10))
def release_traffic() -> None:
    release_held_traffic()
