"""The forms for a rate, an item, a rule and a surcharge."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from django import forms
from localflavor.us.us_states import STATE_CHOICES
from pydantic import ValidationError

from tariffs.admin.editors import Choices, Editor, Group, Place
from tariffs.filings.checks import FITTING_KINDS, SURCHARGE_FIELDS, surcharge_faults
from tariffs.filings.wording import fault_of
from tariffs.kinds import ItemKind
from tariffs.pricing.edition import Edition
from tariffs.schema.base import Spec
from tariffs.schema.files import RateEntry
from tariffs.schema.items import FREE, ItemSpec
from tariffs.schema.surcharges import SurchargeSpec
from tariffs.shapes import Shape

# The field that starts each section of a long form. The schema lists related fields together.
HEADINGS: dict[type[Spec], dict[str, str]] = {
    ItemSpec: {
        "code": "What it is",
        "classes": "Who may order it, and with what",
        "order_class": "Order charges and leaving",
        "line_type": "Lines, listings and circuits",
        "calls": "Calls and usage",
    },
    SurchargeSpec: {
        "code": "What it is",
        "level": "Where it applies, and to whom",
        "basis": "How it is charged",
        "multi_line_amount": "Counting lines",
        "percent": "As a percentage",
        "gift_amounts": "Gifts and refusal",
    },
}
ALWAYS_OPEN = ("code", "level", "basis", "percent")
_BETWEEN_SERVICES = ("needs", "excludes", "includes")
_SERVICES = set(ItemKind) - {ItemKind.FEE, ItemKind.USAGE, ItemKind.PART}
_RATE_ORDER = ("item", "element", "amount")


class Section(NamedTuple):
    heading: str
    editors: list[Editor]
    open: bool


class SpecForm(forms.Form):
    """Edits one specification. Once valid, `spec` is the result."""

    spec: Any

    def __init__(
        self,
        data: Any,
        *,
        spec_type: type[Spec],
        values: dict[str, Any],
        edition: Edition,
        fixed: Iterable[str] = (),
    ) -> None:
        super().__init__(data)
        self.spec_type, self.edition = spec_type, edition
        self.places: dict[Place, str] = {}
        self.root = Group(self, "", "", Shape("spec", spec=spec_type), "")
        self.root.build(values)
        for name in fixed:
            self.fields[name].disabled = True

    def choices_for(self, name: str, shape: Shape) -> Choices | None:
        """What the tariff offers for a field, or None where any text will do."""
        if shape.kind == "text" and name in ("territory", "territories"):
            service = self.edition.rules.service
            return list(service.territories.items()) if service else []
        if name == "state":
            return [(code, str(state)) for code, state in STATE_CHOICES]
        if shape.kind != "code" or name == "code":
            return None
        if name in SURCHARGE_FIELDS:
            return [(code, spec.name) for code, spec in self.edition.surcharges.items()]
        kinds = _SERVICES if name in _BETWEEN_SERVICES else FITTING_KINDS.get(name, ItemKind)
        items = sorted(self.edition.items.values(), key=lambda item: item.name.casefold())
        free = [(FREE, "Free")] if name in ("calls", "band_items") else []
        return free + [(i.code, f"{i.name} ({i.code})") for i in items if i.kind in kinds]

    @property
    def sections(self) -> list[Section]:
        headings = HEADINGS.get(self.spec_type, {})
        editors = self.root.children
        if self.spec_type is RateEntry:
            first = {name: n - len(_RATE_ORDER) for n, name in enumerate(_RATE_ORDER)}
            editors = sorted(editors, key=lambda editor: first.get(editor.name, 0))
        sections: list[Section] = []
        for editor in editors:
            if not sections or editor.name in headings:
                shown = not sections or editor.name in ALWAYS_OPEN or bool(self.errors)
                sections.append(Section(headings.get(editor.name, ""), [], shown))
            sections[-1].editors.append(editor)
        return sections

    def clean(self) -> None:
        if self.errors:
            return
        try:
            self.spec = self.spec_type.model_validate(self.root.read(()))
        except ValidationError as invalid:
            for error in invalid.errors():
                self._blame(error["loc"], fault_of(error))
            return
        if isinstance(self.spec, SurchargeSpec):
            for name, fault in surcharge_faults(self.spec):
                self._blame((name,), fault)
            level, billed = self.spec.level, not (self.spec.needs_rate or self.spec.withdrawn)
            if billed and level in ("county", "city") and not getattr(self.spec, level):
                self._blame((level,), f"name the {level}, or every location would pay this")

    def _blame(self, place: Sequence[str | int], fault: str) -> None:
        """Put a fault on the nearest field that is on the page."""
        nearest = tuple(place)
        while nearest not in self.places:
            nearest = nearest[:-1]
        name = self.places[nearest]
        self.add_error(name if name in self.fields else None, f"{fault[0].upper()}{fault[1:]}.")
