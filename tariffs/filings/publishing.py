"""Publishing a filing."""

from uuid import uuid4

from django.db import transaction
from django.db.models import Max

from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from tariffs.models import Filing, Tariff


@transaction.atomic
def publish_filing(*, filing: Filing, actor: Actor) -> Filing:
    actor.require(Permission.PUBLISH_FILINGS)
    tariff = Tariff.objects.select_for_update(no_key=True).get(pk=filing.tariff_id)
    filing.refresh_from_db()
    if filing.is_published:
        raise Refusal(f"{filing} is already published.")
    filing.serial = (tariff.filings.aggregate(last=Max("serial"))["last"] or 0) + 1
    filing.published_at, filing.published_by = clock.now(), actor.name
    filing.save()
    tariff.revision = uuid4()
    tariff.save(update_fields=["revision"])
    audit.record(actor, "filing.published", f"Published {filing}", subject=filing)
    return filing
