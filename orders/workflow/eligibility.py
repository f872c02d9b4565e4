"""Who may order an item, and what it may be combined with."""

from collections import Counter
from collections.abc import Sequence

from common.errors import Refusal
from orders.inventory.models import Service
from tariffs.kinds import ItemKind, LineType
from tariffs.pricing.edition import Buyer, Edition
from tariffs.schema.items import ItemSpec

ON_A_LINE = (ItemKind.FEATURE, ItemKind.LISTING)
AT_A_LOCATION = (ItemKind.LINE, ItemKind.CIRCUIT, ItemKind.SERVICE)


def why_not_offered(
    edition: Edition, item: ItemSpec, buyer: Buyer, host: ItemSpec | None
) -> str | None:
    """The reason that this buyer cannot have the item, on the line `host` if one is given."""
    if item.withdrawn:
        return "is no longer offered"
    if not item.orderable or item.kind not in ON_A_LINE + AT_A_LOCATION:
        return "cannot be ordered by itself"
    if reason := why_not_here(edition, item, buyer):
        return reason
    if item.kind in AT_A_LOCATION:
        return "goes at a location, not on a line" if host else None
    if host is None:
        return "must go on a line"
    return None if fits(item, host) else f"does not go on {host.name}"


def why_not_here(edition: Edition, item: ItemSpec, buyer: Buyer) -> str | None:
    """The reason that this class of customer cannot have the item in this place."""
    if item.classes and not set(item.classes) & set(edition.classes_of(buyer.customer_class)):
        return f"is for {' and '.join(item.classes)} customers only"
    if item.exchanges and buyer.exchange.casefold() not in map(str.casefold, item.exchanges):
        return f"is offered only in {', '.join(item.exchanges)}"
    if item.territories and buyer.territory not in item.territories:
        return "is not offered in this territory"
    if item.kind == ItemKind.LINE and not buyer.exchange:
        return "needs a location with an exchange"
    return None


def fits(item: ItemSpec, host: ItemSpec) -> bool:
    return host.code in item.fits if item.fits else host.is_voice_line


def displaces(item: ItemSpec, other: ItemSpec) -> bool:
    """Whether `other` must go when `item` comes."""
    same_choice = item.kind in ON_A_LINE and bool(item.choice) and item.choice == other.choice
    return (
        same_choice
        or other.code in (*item.excludes, *item.includes)
        or item.code in (*other.excludes, *other.includes)
    )


def can_become(old: ItemSpec, new: ItemSpec) -> bool:
    """Whether a working line or circuit can change to another type and keep its number."""
    if old.code == new.code or old.kind != new.kind:
        return False
    if old.kind == ItemKind.LINE and old.line_type != new.line_type:
        return not {old.line_type, new.line_type} & {LineType.TOLL_FREE, LineType.CARD}
    return old.kind in (ItemKind.LINE, ItemKind.CIRCUIT)


def check_offered(edition: Edition, item: ItemSpec, buyer: Buyer, host: ItemSpec | None) -> None:
    if reason := why_not_offered(edition, item, buyer, host):
        raise Refusal(f"{item.name} {reason} ({item.section}).")


def why_not_together(
    edition: Edition, item: ItemSpec, quantity: int, others: Sequence[Service]
) -> str | None:
    """The reason that an item cannot stand beside the others on its line or at its location."""
    beside = [edition.item(service.item_code) for service in others]
    present = {code for other in beside for code in (other.code, *other.includes)}
    for other in beside:
        if item.code in other.includes:
            return f"is already included in {other.name}"
        if other.code in item.includes:
            return f"includes {other.name}, which must be removed first"
        if other.code != item.code and displaces(item, other):
            return f"cannot be combined with {other.name}"
        if item.is_voice_line and other.is_voice_line and (item.sole_line or other.sole_line):
            return f"cannot share a location with {other.name}"
    if item.needs and not present & set(item.needs):
        return f"needs {' or '.join(edition.item(code).name for code in item.needs)}"
    held = Counter[str]()
    for service in others:
        held[service.item_code] += service.quantity
    total = quantity + held[item.code]
    if total < item.minimum_quantity:
        return f"has a minimum quantity of {item.minimum_quantity}"
    # Each line and circuit is a service of its own, so their number at a location is not limited.
    limit = None if item.kind in (ItemKind.LINE, ItemKind.CIRCUIT) else item.maximum_quantity
    if limit and total > limit:
        return "is already there" if limit == 1 and held[item.code] else f"is limited to {limit}"
    return None
