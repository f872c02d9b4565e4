"""Publishing a filing."""

from hashlib import sha256
from uuid import uuid4

from django.db import transaction
from django.db.models import Max

from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from tariffs.filings.checks import UnfitFiling, find_problems
from tariffs.models import Filing, Tariff


@transaction.atomic
def publish_filing(*, filing: Filing, actor: Actor, reviewed: str | None = None) -> Filing:
    """Put a draft in force for good. `reviewed` is the `fingerprint` of what the actor saw."""
    actor.require(Permission.PUBLISH_FILINGS)
    tariff = Tariff.objects.select_for_update(no_key=True).get(pk=filing.tariff_id)
    try:
        filing.refresh_from_db(from_queryset=Filing.objects.select_for_update())
    except Filing.DoesNotExist:
        raise Refusal("That draft has been discarded.") from None
    if filing.is_published:
        raise Refusal(f"{filing} is already published.")
    if reviewed is not None and reviewed != fingerprint(filing):
        raise Refusal("The draft or its tariff changed while you were reading. Review it again.")
    if problems := find_problems(filing):
        raise UnfitFiling(filing, problems)
    filing.serial = (tariff.filings.aggregate(last=Max("serial"))["last"] or 0) + 1
    filing.published_at, filing.published_by = clock.now(), actor.name
    filing.save()
    tariff.revision = uuid4()
    tariff.save(update_fields=["revision"])
    audit.record(actor, "filing.published", f"Published {filing}", subject=filing)
    return filing


def fingerprint(filing: Filing) -> str:
    """Changes whenever the draft, or the tariff that it would change, does."""
    header = Filing.objects.filter(pk=filing.pk).values_list(
        "tariff__revision", "effective_on", "issued_on", "case_number"
    )
    parts = (filing.rules, filing.items, filing.rates, filing.surcharges)
    content = [list(header), *(list(part.values_list()) for part in parts)]
    return sha256(repr(content).encode()).hexdigest()
