"""Reading a tariff's filings from the database into a `Catalogue`."""

from uuid import UUID

from django.db.models import Q, QuerySet

from common.prepared import prepared
from tariffs.models import Filing, Tariff
from tariffs.pricing.catalogue import Catalogue, FilingContent

_published: dict[int, tuple[UUID, Catalogue]] = {}


def load_catalogue(tariff_id: int, *, draft: Filing | None = None) -> Catalogue:
    """The published tariff, in one query once cached; with `draft`, as if that were published."""
    if not (found := _tariff(tariff_id)):
        raise Tariff.DoesNotExist(f"There is no tariff {tariff_id}.")
    tariff = found[0]
    if draft and draft.tariff_id == tariff_id:
        return _read(tariff, Q(serial__isnull=False) | Q(pk=draft.pk))
    cached = _published.get(tariff_id)
    if cached is None or cached[0] != tariff.revision:
        cached = _published[tariff_id] = (tariff.revision, _read(tariff, Q(serial__isnull=False)))
    return cached[1]


@prepared
def _tariff(tariff_id: int) -> QuerySet[Tariff]:
    return Tariff.objects.filter(pk=tariff_id).order_by()


def _read(tariff: Tariff, wanted: Q) -> Catalogue:
    filings = tariff.filings.filter(wanted).prefetch_related(
        "rules", "items", "rates", "surcharges"
    )
    draft_serial = max((filing.serial or 0 for filing in filings), default=0) + 1
    contents = [
        FilingContent(
            id=filing.pk,
            serial=filing.serial or draft_serial,
            effective_on=filing.effective_on,
            rules={rule.name: rule.settings for rule in filing.rules.all()},
            items=tuple(item.spec for item in filing.items.all()),
            rates=tuple((rate.item_code, rate.spec) for rate in filing.rates.all()),
            surcharges=tuple(surcharge.spec for surcharge in filing.surcharges.all()),
        )
        for filing in filings
    ]
    return Catalogue(tariff.name, tariff.state, contents)
