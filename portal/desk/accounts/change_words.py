"""The fields that an event changed, in a rep's words. The audit log shows them as stored."""

import re
from contextlib import suppress
from datetime import date, datetime
from typing import Any

from django.apps import apps
from django.core.exceptions import FieldDoesNotExist
from django.db import models
from django.utils.text import capfirst

from common.money import format_cents
from common.periods import format_day
from portal.pages.templatetags.components import moment

NOTHING = "—"


def describe_changes(subject_type: str, changes: dict[str, Any]) -> list[str]:
    """Such as "Deposit required: $0.00 → $100.00". Figures that are not changes are left out."""
    lines = []
    for name, values in changes.items():
        if isinstance(values, list) and len(values) == 2:
            field = _field(subject_type, name)
            label = str(field.verbose_name) if field else name.replace("_", " ")
            before, after = (_value(name, field, str(value)) for value in values)
            lines.append(f"{capfirst(label.removesuffix(' cents'))}: {before} → {after}")
    return lines


def _field(subject_type: str, name: str) -> "models.Field[Any, Any] | None":
    try:
        field = apps.get_model(subject_type)._meta.get_field(name)
    except (ValueError, LookupError, FieldDoesNotExist):  # The trail outlives models and fields.
        return None
    return field if isinstance(field, models.Field) else None


def _value(name: str, field: "models.Field[Any, Any] | None", stored: str) -> str:
    if not stored or (stored == "None" and (field is None or field.null)):
        return NOTHING
    if name.endswith("_cents") and re.fullmatch("-?[0-9]+", stored):
        return format_cents(int(stored))
    if stored in ("True", "False") and (field is None or isinstance(field, models.BooleanField)):
        return "Yes" if stored == "True" else "No"
    with suppress(ValueError):
        if isinstance(field, models.DateTimeField):
            return moment(datetime.fromisoformat(stored))
        if isinstance(field, models.DateField):
            return format_day(date.fromisoformat(stored))
    labels = {str(value): str(label) for value, label in field.flatchoices} if field else {}
    return labels.get(stored, stored)
