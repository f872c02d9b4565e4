"""The fields of LSRs and ASRs, taken from the contents that the portal's forms also use."""

from datetime import date
from enum import Enum
from typing import Annotated, Any, Literal, get_args, get_origin

import pydantic
from rest_framework import serializers
from rest_framework.exceptions import ValidationError

from orders.carriers.contents import MOST_NUMBERS, Content, field_errors, without_blanks
from portal.api.kit.fields import Choice, Count, Day, Flag, Many, Related, Text, public_word
from portal.api.kit.shapes import optional, without_none
from portal.api.resources import things

_RECORDS = {"location_id": things.LOCATION, "service_id": things.SERVICE}
_PLAIN: dict[type, Any] = {bool: Flag, date: Day, str: Text}


def fields_of(kind: type[Content]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, spec in kind.model_fields.items():
        about = f"{spec.title}. {spec.description or ''}".strip()
        if name in _RECORDS:
            field: Any = Related(_RECORDS[name], help_text=about)
        else:
            field = _field(spec.annotation, help_text=about)
        fields[name.removesuffix("_id")] = field if spec.is_required() else optional(field)
    return fields


def _field(hint: Any, **options: Any) -> serializers.Field:
    hint, _ = without_none(hint)
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is Annotated:
        return _field(arguments[0], **options)
    if origin is tuple:
        return Many(_field(arguments[0]), MOST_NUMBERS, allow_empty=True, **options)
    if origin is Literal:
        return Choice(arguments, **options)
    if issubclass(hint, Enum):
        return Choice([each.value for each in hint], **options)
    return Count(0, 20_000, **options) if hint is int else _PLAIN[hint](**options)


def take_content(kind: type[Content], data: dict[str, Any]) -> Any:
    """Remove the content's fields from a request's, and check them."""
    for name in _RECORDS:
        if record := data.pop(name.removesuffix("_id"), None):
            data[name] = record.pk
    values = {name: data.pop(name) for name in kind.model_fields if name in data}
    try:
        return kind.model_validate(without_blanks(values))
    except pydantic.ValidationError as error:
        problems = {public_word(name): text for name, text in field_errors(error)}
        raise ValidationError(problems) from None
