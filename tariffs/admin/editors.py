"""Form fields for any shape in the tariff schema.

An editor adds ordinary fields to a form, and reads them back as the data that the schema takes.
Lists of things become tables with spare rows, so the pages need no script.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any, Protocol

from django import forms
from django.forms.boundfield import BoundField
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from tariffs.filings.rows import plain_amount
from tariffs.shapes import Shape, label_of, shapes_of

SPARE_ROWS = 2
MOST_ROWS = 400
LONG_TEXT = ("description", "note")
Place = tuple[str | int, ...]
Choices = list[tuple[str, str]]


class Host(Protocol):
    """The form that editors live in."""

    fields: dict[str, forms.Field]
    cleaned_data: dict[str, Any]
    data: Mapping[str, Any]
    places: dict[Place, str]

    def __getitem__(self, name: str) -> BoundField: ...
    def add_error(self, field: str | None, error: Any) -> None: ...
    def choices_for(self, name: str, shape: Shape) -> Choices | None: ...


class Ticks(forms.CheckboxSelectMultiple):
    """Drawn without a template for each box, because an item's form has hundreds."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        boxes = format_html_join(
            "",
            '<label><input type="checkbox" name="{}" value="{}"{}> {}</label>',
            (
                (name, key, " checked" * (key in (value or ())), label)
                for key, label in self.choices
            ),
        )
        return format_html('<div class="ticks">{}</div>', boxes)


class MoneyField(forms.DecimalField):
    widget = forms.TextInput(attrs={"inputmode": "decimal", "class": "amount"})

    def to_python(self, value: Any) -> Any:
        text = str(value or "").strip().removeprefix("$").removesuffix("%")
        if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", text):
            text = text.replace(",", "")
        return super().to_python(text)


@dataclass
class Editor:
    form: Host
    path: str
    name: str
    """The schema field that this editor is, or is inside."""
    shape: Shape
    label: str
    help: str = ""
    required: bool = False
    children: list["Editor"] = field(default_factory=list)
    layout = ""

    @property
    def blank(self) -> bool:
        return all(child.blank for child in self.children)

    def build(self, value: Any) -> None:
        raise NotImplementedError

    def read(self, place: Place) -> Any:
        raise NotImplementedError

    def add(self, key: str, shape: Shape, label: str, value: Any, **options: Any) -> "Editor":
        name = options.pop("name", self.name)
        path = f"{self.path}-{key}" if self.path else key
        child = _editor_class(shape)(self.form, path, name, shape, label, **options)
        child.build(value)
        self.children.append(child)
        return child


class Input(Editor):
    """One form field: a scalar, or a list of scalars."""

    layout = "input"

    @property
    def bound(self) -> BoundField:
        return self.form[self.path]

    @property
    def is_wide(self) -> bool:
        return isinstance(self.bound.field.widget, forms.Textarea | Ticks)

    @property
    def blank(self) -> bool:
        value = self.form.cleaned_data.get(self.path)
        return value is False or value in (None, "", [])

    def build(self, value: Any) -> None:
        many = self.shape.kind == "many"
        member = self.shape.inner[0] if many else self.shape
        choices = list(member.choices) or self.form.choices_for(self.name, member)
        if choices is not None:
            held = list(value or ()) if many else [value] if value else []
            known = dict(choices)
            # What is held comes first in a long list, and stays even if it is no longer offered.
            first = [(c, known.get(c, c)) for c in held if c not in known or (many and known)]
            choices = list(dict(first + choices if len(choices) > 15 else choices + first).items())
        made: forms.Field
        if many and choices is not None:
            made = forms.MultipleChoiceField(choices=choices, widget=Ticks)
        elif many:
            made = forms.CharField()
            value = ", ".join(map(str, value or ()))
            self.help = f"{self.help} Separate them with commas.".strip()
        elif choices is not None:
            made = forms.ChoiceField(choices=[("", "—"), *choices])
        else:
            made = self._scalar_field()
            if isinstance(value, Decimal):
                value = (
                    f"{value.normalize():f}" if member.kind == "percent" else plain_amount(value)
                )
        made.label, made.help_text, made.initial = self.label, self.help, value
        made.required = self.required and self.shape.kind != "flag"
        made.widget.attrs["aria-label"] = self.label
        self.form.fields[self.path] = made

    def read(self, place: Place) -> Any:
        self.form.places[place] = self.path
        value = self.form.cleaned_data[self.path]
        if self.shape.kind != "many":
            return value.replace("\r\n", "\n") if isinstance(value, str) else value
        if isinstance(value, str):
            return [part.strip() for part in value.split(",") if part.strip()]
        # Ticking boxes says nothing about order, so what was held keeps its own.
        kept = [member for member in self.form.fields[self.path].initial or () if member in value]
        return kept + [member for member in value if member not in kept]

    def _scalar_field(self) -> forms.Field:
        match self.shape.kind:
            case "flag":
                return forms.BooleanField()
            case "whole":
                return forms.IntegerField()
            case "decimal" | "percent":
                return MoneyField()
            case "time":
                return forms.TimeField(widget=forms.TimeInput({"type": "time"}, "%H:%M"))
            case "date":
                return forms.DateField(widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"))
        if self.name in LONG_TEXT:
            return forms.CharField(widget=forms.Textarea({"rows": 2}))
        return forms.CharField()


class Group(Editor):
    """A specification. Left blank, an optional one is absent."""

    layout = "group"

    def build(self, value: Any) -> None:
        for name, shape in shapes_of(self.shape.spec).items():
            info = self.shape.spec.model_fields[name]
            default = None if info.is_required() else info.default
            child = self.add(
                name,
                shape,
                label_of(name),
                value.get(name, default) if value is not None else None,
                name=name,
                help=" ".join((info.description or "").replace("`", "").split()),
                required=info.is_required() and not self.path,
            )
            if (
                shape.kind in ("whole", "decimal", "percent")
                and not shape.optional
                and default is not None
            ):
                self.form.fields[child.path].widget.attrs["placeholder"] = default

    def read(self, place: Place) -> Any:
        if self.shape.optional and self.blank:
            return None
        self.form.places[place] = self.children[0].path if self.path else ""
        data = {}
        for child in self.children:
            value = child.read((*place, child.name))
            if value not in (None, ""):
                data[child.name] = value
            elif child.shape.optional:
                data[child.name] = None
        return data


class Keyed(Editor):
    """A mapping whose keys are a fixed set: one editor for each."""

    layout = "group"

    def build(self, value: Any) -> None:
        keys, values = self.shape.inner
        for key, label in keys.choices:
            self.add(key, values, label, (value or {}).get(key))

    def read(self, place: Place) -> Any:
        keyed = zip(self.shape.inner[0].choices, self.children, strict=True)
        return {key: child.read((*place, key)) for (key, _), child in keyed if not child.blank}


class Table(Editor):
    """A list of specifications, or a mapping with free keys: one row for each, and some spare."""

    layout = "table"

    def build(self, value: Any) -> None:
        held = list(value.items() if isinstance(value, dict) else value or ())
        posted = str(self.form.data.get(f"{self.path}-rows", ""))
        count = min(int(posted), MOST_ROWS) if posted.isdecimal() else len(held) + SPARE_ROWS
        for number in range(count):
            entry = held[number] if number < len(held) else None
            if self.shape.kind == "many":
                self.add(str(number), replace(self.shape.inner[0], optional=True), "", entry)
                continue
            row = Editor(self.form, f"{self.path}-{number}", self.name, self.shape, "")
            depth = self.path.count("-") // 2
            titles = COLUMN_TITLES.get(self.name, ())[depth:] or ("Name", "Value")
            columns = zip(
                ("key", "value"), self.shape.inner, titles, entry or (None, None), strict=False
            )
            for key, shape, title, member in columns:
                row.add(
                    key,
                    shape,
                    title,
                    member,
                    name=f"{self.name}.{key}" if shape.kind == "text" else self.name,
                )
            self.children.append(row)

    def read(self, place: Place) -> Any:
        rows = [row for row in self.children if not row.blank]
        if self.shape.kind == "many":
            return [row.read((*place, number)) for number, row in enumerate(rows)]
        data = {}
        for row in rows:
            key_editor, value_editor = row.children
            key = key_editor.read(("key", key_editor.path))
            if key_editor.blank or key in data:
                fault = "This is required." if key_editor.blank else "This is listed twice."
                self.form.add_error(key_editor.path, fault)
                continue
            self.form.places[(*place, key, "[key]")] = key_editor.path
            data[key] = value_editor.read((*place, key))
        return data


# A mapping's annotation does not say what its keys and values are.
COLUMN_TITLES = {
    "territories": ("Code", "Name"),
    "flat_bands": ("Home exchange", "Free bands"),
    "local_bands": ("Home exchange", "Called exchange", "Band"),
    "band_items": ("Band", "Item"),
    "interstate": ("Intrastate item", "Interstate item"),
}


def _editor_class(shape: Shape) -> type[Editor]:
    if shape.kind == "spec":
        return Group
    if shape.kind == "mapping":
        return Keyed if shape.inner[0].kind == "choice" else Table
    if shape.kind == "many" and shape.inner[0].kind == "spec":
        return Table
    return Input
