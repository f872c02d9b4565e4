"""What each field of a specification holds, read from its annotation.

Forms, differences and checks all work from these shapes, so a field added to the schema reaches
them without further code.
"""

from dataclasses import dataclass, replace
from datetime import date, time
from decimal import Decimal
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from django.db.models import TextChoices

from tariffs.schema.base import Code, Percent, Spec
from tariffs.schema.rules import Rules

_SCALARS = {str: "text", int: "whole", Decimal: "decimal", bool: "flag", time: "time", date: "date"}
_SPELLINGS = {"icb": "ICB", "usf": "USF", "bna": "BNA", "ani": "ANI", "lsr": "LSR", "piu": "PIU"}


@dataclass(frozen=True)
class Shape:
    kind: str
    """A scalar, `percent`, `code`, `choice`, `spec`, `many` or `mapping`."""
    optional: bool = False
    choices: tuple[tuple[str, str], ...] = ()
    spec: type[Spec] = Spec
    inner: tuple["Shape", ...] = ()
    """The member of a `many`; the key and the value of a `mapping`."""


def label_of(name: str) -> str:
    words = " ".join(_SPELLINGS.get(word, word) for word in name.split("_"))
    return words[:1].upper() + words[1:]


@cache
def shapes_of(spec: type[Spec]) -> dict[str, Shape]:
    hints = get_type_hints(spec, include_extras=True)
    return {name: _shape(hints[name]) for name in spec.model_fields}


def rule_spec(name: str) -> type[Spec]:
    return shapes_of(Rules)[name].spec


def _shape(hint: Any) -> Shape:
    origin, arguments = get_origin(hint), get_args(hint)
    if hint == Code:
        return Shape("code")
    if hint == Percent:
        return Shape("percent")
    if origin is Annotated:
        return _shape(arguments[0])
    if origin in (Union, UnionType):
        return replace(_shape(arguments[0]), optional=NoneType in arguments)
    if origin is Literal:
        return Shape("choice", choices=tuple((value, label_of(str(value))) for value in arguments))
    if origin is tuple:
        return Shape("many", inner=(_shape(arguments[0]),))
    if origin is dict:
        return Shape("mapping", inner=tuple(map(_shape, arguments)))
    if issubclass(hint, TextChoices):
        return Shape("choice", choices=tuple((value, str(label)) for value, label in hint.choices))
    if issubclass(hint, Spec):
        return Shape("spec", spec=hint)
    return Shape(_SCALARS[hint])
