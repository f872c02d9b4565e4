"""Between a filing's specifications and its rows in the database."""

from decimal import Decimal
from typing import Any

from tariffs.models import Filing, Item, Rate, Rule, Surcharge
from tariffs.schema.base import Spec
from tariffs.schema.items import ItemSpec, RateSpec
from tariffs.schema.surcharges import SurchargeSpec

Row = Rate | Item | Rule | Surcharge


def item_row(filing: Filing, spec: ItemSpec) -> Item:
    return Item(filing=filing, **_columns(spec, "code", "name", "section", "kind"))


def surcharge_row(filing: Filing, spec: SurchargeSpec) -> Surcharge:
    return Surcharge(filing=filing, **_columns(spec, "code", "name", "section"))


def rule_row(filing: Filing, name: str, spec: Spec) -> Rule:
    return Rule(filing=filing, name=name, settings=_data(spec))


def rate_row(filing: Filing, item_code: str, spec: RateSpec) -> Rate:
    values = spec.model_dump(exclude={"item"}, exclude_defaults=True)
    return Rate(filing=filing, item_code=item_code, **values)


def plain_amount(amount: Decimal) -> str:
    """An amount without the database's padding: 32.25, 0.0093869."""
    return f"{amount:.{max(2, -int(amount.normalize().as_tuple().exponent))}f}"


def _data(spec: Spec) -> dict[str, Any]:
    return spec.model_dump(mode="json", exclude_defaults=True, exclude={"rates"})


def _columns(spec: Spec, *names: str) -> dict[str, Any]:
    terms = _data(spec)
    return {name: terms.pop(name) for name in names} | {"terms": terms}
