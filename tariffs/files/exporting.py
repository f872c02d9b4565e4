"""Writing a tariff from the database as a file that `load_tariff` reads back."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import yaml

from tariffs.filings.rows import plain_amount
from tariffs.models import Filing, Tariff
from tariffs.schema.base import Spec
from tariffs.schema.files import CompanyEntry, FilingEntry, TariffFile

HEADER = ("key", "case_number", "issued_on", "effective_on", "note")


def export_tariff(*, tariff: Tariff, drafts: Sequence[Filing] = ()) -> str:
    """The published filings in their order of publication, then any of `drafts`, as YAML."""
    published = tariff.filings.filter(serial__isnull=False).order_by("serial")
    filings = [*published, *(draft for draft in drafts if not draft.is_published)]
    data = {
        "format": 1,
        **{name: getattr(tariff, name) for name in ("code", "name", "state", "commission")},
        "company": {name: getattr(tariff.company, name) for name in CompanyEntry.model_fields},
        "filings": [filing_data(filing) for filing in filings],
    }
    ordered = {name: data[name] for name in TariffFile.model_fields if name in data}
    return yaml.dump(ordered, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=100)


def filing_data(filing: Filing) -> dict[str, Any]:
    rates = defaultdict(list)
    for rate in filing.rates.all():
        amount = {} if rate.amount is None else {"amount": plain_amount(rate.amount)}
        rates[rate.item_code].append(_stated(rate.spec) | amount)
    items = [
        _stated(item.spec) | ({"rates": rates.pop(item.code)} if item.code in rates else {})
        for item in filing.items.all()
    ]
    data = {
        **{name: getattr(filing, name) for name in HEADER},
        "rules": {rule.name: _stated(rule.spec) for rule in filing.rules.all()},
        "items": items,
        "rates": [{"item": code, **rate} for code, own in rates.items() for rate in own],
        "surcharges": [_stated(surcharge.spec) for surcharge in filing.surcharges.all()],
    }
    return {name: value for name, value in data.items() if value}


def matches(filing: Filing, entry: FilingEntry) -> bool:
    """Whether a stored filing says the same as a file's, in whatever order."""
    return _meaning(FilingEntry.model_validate(filing_data(filing))) == _meaning(entry)


def _meaning(entry: FilingEntry) -> tuple[Any, ...]:
    return (
        [getattr(entry, name) for name in HEADER],
        entry.rules.model_dump(),
        {item.code: item.model_dump(exclude={"rates"}) for item in entry.items},
        {(item.code, rate.slot): rate.model_dump() for item in entry.items for rate in item.rates}
        | {(rate.item, rate.slot): rate.model_dump(exclude={"item"}) for rate in entry.rates},
        {surcharge.code: surcharge.model_dump() for surcharge in entry.surcharges},
    )


def _stated(spec: Spec) -> dict[str, Any]:
    return spec.model_dump(mode="json", exclude_defaults=True)


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True
