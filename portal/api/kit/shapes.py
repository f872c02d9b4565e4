"""Declaring what an operation takes and what it shows.

Fields are declared by their names in Python. Outside, a name has US spelling, `cents` is `amount`,
`credit_cents` is `credit`, and a record is `<name>_id`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from enum import Enum
from types import NoneType, UnionType
from typing import Any, Union, get_args, get_origin, get_type_hints

from django.core.exceptions import FieldDoesNotExist
from django.db import models
from rest_framework import serializers
from rest_framework.exceptions import PermissionDenied, ValidationError

from portal.api.kit.fields import Amount, Choice, Exact, Many, Related, Text, public_word

Shape = type[serializers.Serializer]


@dataclass(frozen=True)
class Entry:
    """A field, and what its shape does with it."""

    field: serializers.Field
    is_optional: bool = False
    is_for_staff: bool = False
    work_out: Callable[[Any], Any] | None = None


def optional(field: serializers.Field) -> Entry:
    """Left out, the business function's own default applies."""
    return Entry(field, is_optional=True)


def staff_only(field: serializers.Field) -> Entry:
    return Entry(field, is_optional=True, is_for_staff=True)


def computed(field: serializers.Field, work_out: Callable[[Any], Any]) -> Entry:
    """A field of an answer whose value is `work_out(record)`."""
    return Entry(field, work_out=work_out)


def public_name(name: str, field: serializers.Field | None = None) -> str:
    name = "amount" if name == "cents" else public_word(name.removesuffix("_cents"))
    if isinstance(field, Many) and isinstance(field.child, Related):
        return f"{name.removesuffix('s')}_ids"
    return f"{name}_id" if isinstance(field, Related) else name


class Renaming(serializers.Serializer):
    entries: dict[str, tuple[str, Entry]] = {}
    """By public name: the name in Python, and the entry."""

    def get_fields(self) -> dict[str, serializers.Field]:
        fields = super().get_fields()
        for name, field in fields.items():
            inner, entry = self.entries[name]
            if field.source is None and inner != name:
                field.source = inner
            if entry.work_out:
                field.get_attribute = entry.work_out  # type: ignore[method-assign, assignment]
            if entry.is_optional:
                field.required = False
                if isinstance(field, serializers.CharField):
                    field.allow_blank = True
            if entry.is_for_staff:
                field.help_text = f"Staff only. {field.help_text or ''}".strip()
        return fields


class Strict(Renaming):
    # A misspelled field is an error, so that it cannot quietly change what is done.
    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, Mapping):
            raise ValidationError({"non_field_errors": ["Send a JSON object."]})
        if unknown := sorted(set(data) - set(self.fields))[:20]:
            raise ValidationError({name: ["There is no such field."] for name in unknown})
        for name, (_, entry) in self.entries.items():
            if entry.is_for_staff and name in data and not self.context["call"].is_staff:
                raise PermissionDenied(f"Only our staff can give {name}.")
        return super().to_internal_value(data)


def _shape(name: str, base: Shape, declared: Mapping[str, Any]) -> Shape:
    attributes: dict[str, Any] = {"entries": {}, "__doc__": ""}
    for inner, given in declared.items():
        entry = given if isinstance(given, Entry) else Entry(given)
        outer = public_name(inner, entry.field)
        attributes[outer], attributes["entries"][outer] = entry.field, (inner, entry)
    return type(base)(name, (base,), attributes)  # type: ignore[misc]


def takes(name: str, /, **fields: Any) -> Shape:
    """A request's body. Its fields are named for the arguments of the function that gets them."""
    return _shape(name, Strict, fields)


def shows(name: str, kind: Any = None, names: str = "", /, **fields: Any) -> Shape:
    """An answer: the attributes `names` of a model or an annotated class, and then `fields`.

    `$` before a name marks cents, as a name that ends in "cents" does without it.
    """
    found = {each.lstrip("$"): _attribute(kind, each) for each in names.split()}
    return _shape(name, Renaming, found | fields)


_COLUMNS: list[tuple[Any, type]] = [
    (models.BooleanField, bool),
    (models.DateTimeField, datetime),
    (models.DateField, date),
    (models.DecimalField, Decimal),
    (models.IntegerField | models.ForeignKey, int),
    (models.CharField | models.TextField, str),
]
_FIELDS: dict[type, type[serializers.Field]] = {
    bool: serializers.BooleanField,
    datetime: serializers.DateTimeField,
    date: serializers.DateField,
    Decimal: Exact,
    int: serializers.IntegerField,
    str: Text,
}


def _attribute(kind: Any, marked: str) -> serializers.Field:
    name, choices = marked.lstrip("$"), None
    try:
        column = kind._meta.get_field(name)
    except (AttributeError, FieldDoesNotExist):
        member = getattr(kind, name, None)
        is_property = isinstance(member, property)
        hint = get_type_hints(member.fget)["return"] if is_property else get_type_hints(kind)[name]  # type: ignore[union-attr]
        python, may_be_null = without_none(hint)
        if issubclass(python, Enum):
            choices = [each.value for each in python]
    else:
        python = next(python for family, python in _COLUMNS if isinstance(column, family))
        may_be_null = column.null
        choices = column.choices and [value for value, _ in column.choices] + [""] * column.blank
    if marked.startswith("$") or name.endswith("cents"):
        return Amount(allow_null=may_be_null)
    return Choice(choices) if choices else _FIELDS[python](allow_null=may_be_null)


def without_none(hint: Any) -> tuple[Any, bool]:
    """The type in an annotation, and whether it allows None."""
    if get_origin(hint) in (Union, UnionType):
        return get_args(hint)[0], NoneType in get_args(hint)
    return hint, False


REASON = takes("Reason", reason=Text(500))
