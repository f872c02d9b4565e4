"""What a price list says: a tariff's edition, arranged for reading."""

from typing import NamedTuple

from tariffs.filings import wording
from tariffs.kinds import CustomerClass, Element, ItemKind
from tariffs.pricing.edition import Edition
from tariffs.schema.items import ItemSpec, RateSpec


class Entry(NamedTuple):
    name: str
    description: str
    section: str
    charges: list[tuple[str, str]]
    """What each price is for, and the price."""


def price_groups(edition: Edition) -> dict[str, list[Entry]]:
    """Items under their headings in the tariff's own order, then the surcharges that are billed."""
    groups: dict[str, list[Entry]] = {}
    for item in edition.items.values():
        heading = item.group or str(ItemKind(item.kind).label)
        groups.setdefault(heading, []).append(_entry(item, edition))
    for surcharge in edition.surcharges.values():
        if not surcharge.needs_rate:
            place = wording.place_of(surcharge)
            description = f"{surcharge.description} {f'Applies in {place}.' if place else ''}"
            charges = [("", wording.charge_of(surcharge))]
            entry = Entry(surcharge.name, description.strip(), surcharge.section, charges)
            groups.setdefault("Surcharges and taxes", []).append(entry)
    return groups


def _entry(item: ItemSpec, edition: Edition) -> Entry:
    rates = [r.spec for element in Element for r in edition.rates.get((item.code, element), ())]
    notes = [item.description]
    if item.classes:
        classes = " and ".join(str(CustomerClass(name).label).lower() for name in item.classes)
        notes.append(f"For {classes} customers.")
    if item.parts:
        parts = (
            f"{part.quantity} × " * (part.quantity > 1) + edition.item(part.item).name
            for part in item.parts
        )
        notes.append(f"Billed with: {'; '.join(parts)}.")
    if item.tax_included:
        notes.append("Tax included.")
    if item.withdrawn:
        notes.append("No longer sold.")
    sections = dict.fromkeys([item.section, *(rate.section for rate in rates if rate.section)])
    charges = [(_purpose(rate, item, edition), _price(rate)) for rate in rates]
    return Entry(item.name, " ".join(filter(None, notes)), "; ".join(sections), charges)


def _purpose(rate: RateSpec, item: ItemSpec, edition: Edition) -> str:
    purpose = str(Element(rate.element).label)
    if item.timing and rate.element == Element.ONE_TIME:
        purpose = f"first {item.timing.first_minutes} minutes"
    elif item.timing and rate.element == Element.ADDITIONAL:
        purpose = f"each further {item.timing.additional_minutes} minutes"
    conditions = wording.conditions_of(rate, edition.service.territories)
    return f"{conditions}, {purpose}" if conditions else purpose


def _price(rate: RateSpec) -> str:
    return "Ask us" if rate.amount is None and not rate.icb else wording.price_of(rate)
