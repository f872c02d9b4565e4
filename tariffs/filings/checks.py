"""What must hold before a filing is published."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from common.errors import Refusal
from common.periods import format_day
from tariffs.catalogues import load_catalogue
from tariffs.kinds import Element, ItemKind
from tariffs.models import Filing
from tariffs.pricing.edition import Edition
from tariffs.schema.base import Spec
from tariffs.schema.items import FREE, ItemSpec
from tariffs.schema.surcharges import SurchargeSpec
from tariffs.shapes import Shape, label_of, shapes_of

REQUIRED_RULES = ("service", "billing")
_USAGE = (ItemKind.USAGE,)
_FEE = (ItemKind.FEE,)
# The kinds of item that a field may name, by the field's name. Any other field may name any item.
FITTING_KINDS: dict[str, tuple[ItemKind, ...]] = {
    "fits": (ItemKind.LINE, ItemKind.CIRCUIT, ItemKind.SERVICE),
    "primary_listing": (ItemKind.LISTING,),
    "setup_fee": _FEE,
    **dict.fromkeys(("order_fees", "events", "cancellation_fee", "per_order", "per_line"), _FEE),
    **dict.fromkeys(("calls", "band_items", "covers", "interstate"), _USAGE),
    **dict.fromkeys(("originating", "terminating", "reciprocal"), _USAGE),
}
SURCHARGE_FIELDS = ("covers_surcharges",)


class Problem(NamedTuple):
    part: str
    """`items`, `rates`, `rules` or `surcharges`; empty for the filing as a whole."""
    code: str
    field: str
    message: str

    def __str__(self) -> str:
        subject = f"{label_of(self.part.removesuffix('s'))} {self.code}".strip()
        place = ", ".join(filter(None, (subject, self.field.replace("_", " "))))
        return f"{place}: {self.message}." if place else f"{self.message}."


class UnfitFiling(Refusal):
    def __init__(self, filing: Filing, problems: list[Problem]) -> None:
        super().__init__(f"{filing} cannot be published. {' '.join(map(str, problems))}")
        self.problems = problems


def find_problems(filing: Filing) -> list[Problem]:
    """What is wrong with the tariff, from the draft's first day on, once the draft is in force."""
    catalogue = load_catalogue(filing.tariff_id, draft=filing)
    own = next(content for content in catalogue.filings if content.id == filing.pk)
    if not (own.rules or own.items or own.rates or own.surcharges):
        return [Problem("", "", "", "The filing is empty")]
    first = catalogue.filings[0]
    if first is own and len(catalogue.filings) > 1 and "service" not in own.rules:
        start = format_day(catalogue.filings[1].effective_on)
        return [Problem("", "", "", f"The effective date is before the tariff began, on {start}")]
    editions = [e for e in catalogue.editions if e.effective_on >= filing.effective_on]
    problems = [problem for edition in editions for problem in _edition_problems(edition)]
    if len({e.rules.billing.bill_day for e in catalogue.editions if e.rules.billing}) > 1:
        message = "this cannot change, because billed periods would overlap the new ones"
        problems.append(Problem("rules", "billing", "bill_day", message))
    for item in own.items:
        if any(e.items.get(item.code, item).kind != item.kind for e in catalogue.editions):
            message = "this cannot change. Withdraw the item and add another"
            problems.append(Problem("items", item.code, "kind", message))
    return list(dict.fromkeys(problems))


def _edition_problems(edition: Edition) -> Iterator[Problem]:
    for name in REQUIRED_RULES:
        if getattr(edition.rules, name) is None:
            yield Problem("rules", name, "", "every tariff needs this rule")
    for name, rule in edition.rules:
        if rule:
            yield from (Problem("rules", name, *f) for f in _reference_faults(rule, edition))
    usage = edition.rules.usage
    if usage and (usage.peak_starts is None) != (usage.peak_ends is None):
        yield Problem("rules", "usage", "peak_ends", "give both ends of the peak hours, or neither")
    for code, item in edition.items.items():
        yield from (Problem("items", code, *f) for f in _item_faults(item, edition))
    for code, surcharge in edition.surcharges.items():
        yield from (Problem("surcharges", code, *f) for f in surcharge_faults(surcharge))
    for (code, _), rates in edition.rates.items():
        if code not in edition.items:
            yield Problem("rates", code, "item", f"there is no item “{code}”")
        for rate in rates:
            if rate.spec.territory and rate.spec.territory not in _territories(edition):
                message = f"the service rule has no territory “{rate.spec.territory}”"
                yield Problem("rates", code, "territory", message)


def _item_faults(item: ItemSpec, edition: Edition) -> Iterator[tuple[str, str]]:
    yield from _reference_faults(item, edition)
    for territory in set(item.territories) - set(_territories(edition)):
        yield "territories", f"the service rule has no territory “{territory}”"
    if item.maximum_quantity is not None and item.maximum_quantity < item.minimum_quantity:
        yield "maximum_quantity", "this is below the minimum quantity"
    for code in set(item.needs) & set(item.excludes):
        yield "excludes", f"the item both needs and excludes “{code}”"
    if item.code in {*item.includes, *(part.item for part in item.parts)}:
        yield "includes", "an item cannot include itself"
    priced = item.parts or item.calls or any(edition.charges(item.code, e) for e in Element)
    if not priced and item.kind in (ItemKind.LINE, ItemKind.FEE, ItemKind.USAGE):
        yield "rates", "it has no rate. Give it one, of 0.00 if it is free"


def surcharge_faults(surcharge: SurchargeSpec) -> Iterator[tuple[str, str]]:
    """Each field of a surcharge that does not fit the rest, with the reason."""
    if surcharge.basis == "percent":
        if surcharge.base is None:
            yield "base", "a percentage needs the charges that it applies to"
        if surcharge.amount is not None:
            yield "amount", "a percentage has no amount in dollars"
        if surcharge.percent is not None and surcharge.factor:
            yield "factor", "give a percent or a factor, not both"
    elif surcharge.percent is not None or surcharge.factor:
        yield "percent", "only a surcharge whose basis is percent has one"
    if surcharge.state and not (len(surcharge.state) == 2 and surcharge.state.isupper()):
        yield "state", "write the state as two capital letters"
    ends = [tier.up_to or float("inf") for tier in surcharge.tiers]
    if ends != sorted(set(ends)):
        yield "tiers", "each tier must end after the one before it"


def _reference_faults(spec: Spec, edition: Edition) -> Iterator[tuple[str, str]]:
    for field in spec.model_fields_set - {"code"}:
        for name, code in _codes(field, shapes_of(type(spec))[field], getattr(spec, field)):
            if name in SURCHARGE_FIELDS:
                if code not in edition.surcharge_filings:
                    yield field, f"there is no surcharge “{code}”"
            elif code == FREE and name in ("calls", "band_items"):
                continue
            elif code not in edition.items:
                yield field, f"there is no item “{code}”"
            elif (kind := edition.items[code].kind) not in FITTING_KINDS.get(name, ItemKind):
                wanted = " or ".join(FITTING_KINDS[name])
                yield field, f"“{code}” is a {kind} item, and this takes a {wanted} item"


def _codes(name: str, shape: Shape, value: Any) -> Iterator[tuple[str, str]]:
    """Every code inside a value, with the name of the nearest field that holds it."""
    if value is None:
        return
    if shape.kind == "code":
        yield name, value
    elif shape.kind == "spec":
        for field, inner in shapes_of(shape.spec).items():
            yield from _codes(field, inner, getattr(value, field))
    elif shape.kind == "many":
        for member in value:
            yield from _codes(name, shape.inner[0], member)
    elif shape.kind == "mapping":
        for pair in value.items():
            for inner, member in zip(shape.inner, pair, strict=True):
                yield from _codes(name, inner, member)


def _territories(edition: Edition) -> dict[str, str]:
    return edition.rules.service.territories if edition.rules.service else {}
