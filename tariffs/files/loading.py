"""Loading a tariff file into the database."""

from pathlib import Path
from typing import Any

import yaml
from django.db import transaction

from common.actors import Actor
from tariffs.filings.publishing import publish_filing
from tariffs.models import Company, Filing, Item, Rate, Rule, Surcharge, Tariff
from tariffs.schema.base import Spec
from tariffs.schema.files import FilingEntry, TariffFile
from tariffs.schema.items import RateSpec

SHIPPED = Path(__file__).parent.parent / "data"


def load_shipped_tariffs(*, actor: Actor) -> list[Tariff]:
    return [load_tariff(path=path, actor=actor) for path in sorted(SHIPPED.glob("*.yaml"))]


@transaction.atomic
def load_tariff(*, path: Path, actor: Actor) -> Tariff:
    """Publish the file's filings that the database does not have yet."""
    file = TariffFile.model_validate(yaml.load(path.read_text(), yaml.CSafeLoader))
    company, _ = Company.objects.get_or_create(
        code=file.company.code, defaults=file.company.model_dump()
    )
    tariff, _ = Tariff.objects.get_or_create(
        code=file.code,
        defaults={"company": company, **file.model_dump(include={"name", "state", "commission"})},
    )
    known = set(tariff.filings.values_list("key", flat=True))
    for entry in file.filings:
        if entry.key not in known:
            publish_filing(filing=store_draft(tariff, entry), actor=actor)
    return tariff


def store_draft(tariff: Tariff, entry: FilingEntry) -> Filing:
    filing = tariff.filings.create(
        **entry.model_dump(include={"key", "case_number", "issued_on", "effective_on", "note"})
    )
    Rule.objects.bulk_create(
        Rule(filing=filing, name=name, settings=_data(rule)) for name, rule in entry.rules if rule
    )
    Item.objects.bulk_create(
        Item(filing=filing, **_columns(item, "code", "name", "section", "kind"))
        for item in entry.items
    )
    Surcharge.objects.bulk_create(
        Surcharge(filing=filing, **_columns(surcharge, "code", "name", "section"))
        for surcharge in entry.surcharges
    )
    rates: list[tuple[str, RateSpec]] = [(i.code, rate) for i in entry.items for rate in i.rates]
    rates += [(rate.item, rate) for rate in entry.rates]
    Rate.objects.bulk_create(
        Rate(
            filing=filing,
            item_code=code,
            **rate.model_dump(exclude={"item"}, exclude_defaults=True),
        )
        for code, rate in rates
    )
    return filing


def _data(spec: Spec) -> dict[str, Any]:
    return spec.model_dump(mode="json", exclude_defaults=True, exclude={"rates"})


def _columns(spec: Spec, *names: str) -> dict[str, Any]:
    terms = _data(spec)
    return {name: terms.pop(name) for name in names} | {"terms": terms}
