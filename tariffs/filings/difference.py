"""A filing set against what was in force, marked with the tariff's own symbols."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from tariffs.filings import wording
from tariffs.filings.drafting import edition_with
from tariffs.filings.rows import Row
from tariffs.models import Filing, Item, Rate, Rule, Surcharge
from tariffs.pricing.edition import Edition
from tariffs.schema.base import Spec
from tariffs.schema.items import RateSpec
from tariffs.schema.rules import SymbolsRule
from tariffs.schema.surcharges import SurchargeSpec

MEANINGS = ("increase", "decrease", "new", "changed", "withdrawn")


@dataclass(frozen=True)
class Change:
    row: Row
    meaning: str
    """One of `MEANINGS`, or empty where the row repeats what is in force."""
    symbol: str
    title: str
    section: str
    before: str
    after: str
    fields: list[tuple[str, str, str]] = field(default_factory=list)
    """Each other field that differs: its label, old value and new value."""
    replaced_on: date | None = None
    """When a filing with a later effective date takes over from this row."""

    @property
    def part(self) -> str:
        return str(self.row._meta.model_name)


def symbols_of(edition: Edition) -> dict[str, str]:
    rule = edition.rules.symbols or SymbolsRule(section="-")
    return {meaning: getattr(rule, meaning) for meaning in MEANINGS}


def difference(filing: Filing) -> list[Change]:
    """For a published filing, the difference is against what it replaced when published."""
    edition = edition_with(filing)
    symbols = symbols_of(edition)
    changes = []
    for model in (Rate, Item, Surcharge, Rule):
        own: list[Row] = list(model.objects.filter(filing=filing))
        if not own:
            continue
        standing = model.in_force(filing.effective_on, before_serial=filing.serial)
        earlier = {_slot(row): row.spec for row in standing.filter(filing__tariff=filing.tariff)}
        later = model.objects.filter(
            filing__tariff=filing.tariff,
            filing__serial__isnull=False,
            filing__effective_on__gt=filing.effective_on,
        ).select_related("filing")
        ends = {_slot(r): r.filing.effective_on for r in later.order_by("-filing__effective_on")}
        for row in own:
            new: Spec = row.spec
            old: Spec | None = earlier.get(_slot(row))
            if isinstance(row, Rate) and old is None and not row.withdrawn:
                old = _general_rate(row, earlier)
            meaning = _meaning(old, new)
            changes.append(
                Change(
                    row=row,
                    meaning=meaning,
                    symbol=symbols.get(meaning, ""),
                    title=title_of(row, edition),
                    section=section_of(row, edition),
                    before=figure_of(old),
                    after=figure_of(new),
                    fields=_other_fields(old, new),
                    replaced_on=ends.get(_slot(row)),
                )
            )
    return changes


def title_of(row: Row, edition: Edition) -> str:
    if not isinstance(row, Rate):
        return str(row)
    item = edition.items.get(row.item_code)
    territories = edition.rules.service.territories if edition.rules.service else {}
    conditions = wording.conditions_of(row.spec, territories)
    title = f"{item.name if item else row.item_code}, {row.get_element_display()}"
    return f"{title} ({conditions})" if conditions else title


def section_of(row: Row, edition: Edition) -> str:
    if isinstance(row, Rule):
        return row.settings["section"]
    if isinstance(row, Rate) and not row.section and row.item_code in edition.items:
        return edition.items[row.item_code].section
    return row.section


def figure_of(spec: Spec | None) -> str:
    if isinstance(spec, RateSpec):
        return wording.price_of(spec)
    return wording.charge_of(spec) if isinstance(spec, SurchargeSpec) else ""


def _slot(row: Row) -> tuple[object, ...]:
    return tuple(row.slot.values())


def _general_rate(row: Rate, earlier: dict[tuple[object, ...], Spec]) -> RateSpec | None:
    """The wider rate that a rate with new conditions takes customers from."""
    wider = [
        spec
        for slot, spec in earlier.items()
        if isinstance(spec, RateSpec)
        and slot[:2] == (row.item_code, row.element)
        and not spec.withdrawn
        and (spec.customer_class or "") in ("", row.customer_class)
        and spec.territory in ("", row.territory)
        and spec.exchange in ("", row.exchange)
        and spec.from_miles <= row.from_miles
    ]
    return max(wider, key=lambda spec: (*map(bool, spec.slot[1:4]), spec.from_miles), default=None)


def _meaning(old: Spec | None, new: Spec) -> str:
    if old == new:
        return ""
    was_withdrawn = getattr(old, "withdrawn", False)
    if getattr(new, "withdrawn", False):
        return "changed" if was_withdrawn else "withdrawn"
    if old is None or was_withdrawn:
        return "new"
    pairs = list(zip(_amounts(old), _amounts(new), strict=True))
    if any(before is not None and after is not None and after > before for before, after in pairs):
        return "increase"
    if any(before is not None and after is not None and after < before for before, after in pairs):
        return "decrease"
    first_price = any(before is None and after is not None for before, after in pairs)
    if isinstance(old, SurchargeSpec) and isinstance(new, SurchargeSpec):
        first_price = old.needs_rate and not new.needs_rate
    return "new" if first_price else "changed"


def _amounts(spec: Spec) -> tuple[Decimal | None, ...]:
    if isinstance(spec, SurchargeSpec):
        multi_line = spec.amount if spec.multi_line_amount is None else spec.multi_line_amount
        return spec.amount, multi_line, spec.percent
    return (spec.amount,) if isinstance(spec, RateSpec) else ()


def _other_fields(old: Spec | None, new: Spec) -> list[tuple[str, str, str]]:
    if old is None:
        return []
    shown = ("Amount", "ICB", "Withdrawn") if figure_of(new) else ()
    return [change for change in wording.changed_fields(old, new) if change[0] not in shown]
