"""Rates and specifications in words, for differences, histories and the price list."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from common.money import format_percent, format_rate
from tariffs.kinds import CustomerClass
from tariffs.schema.base import Spec
from tariffs.schema.items import RateSpec
from tariffs.schema.rules import RuleSpec
from tariffs.schema.surcharges import SurchargeSpec
from tariffs.shapes import Shape, label_of, shapes_of


def price_of(rate: RateSpec) -> str:
    if rate.withdrawn:
        return "Withdrawn"
    if rate.icb:
        return "Case by case"
    return "Not set" if rate.amount is None else format_rate(rate.amount)


def conditions_of(rate: RateSpec, territories: Mapping[str, str] | None = None) -> str:
    conditions = [
        str(CustomerClass(rate.customer_class).label) if rate.customer_class else "",
        (territories or {}).get(rate.territory, rate.territory),
        rate.exchange,
        f"from mile {rate.from_miles}" if rate.from_miles else "",
    ]
    return ", ".join(filter(None, conditions))


def charge_of(surcharge: SurchargeSpec) -> str:
    if surcharge.withdrawn:
        return "Withdrawn"
    if surcharge.needs_rate:
        return "Needs a rate"
    if surcharge.basis == "gift":
        return "Voluntary gift"
    if surcharge.basis == "percent":
        share = "USF factor" if surcharge.percent is None else format_percent(surcharge.percent)
        return f"{share} of {surcharge.base} charges"
    words = f"{format_rate(surcharge.amount or Decimal(0))} {surcharge.basis.replace('_', ' ')}"
    if surcharge.multi_line_amount is not None:
        words += f", {format_rate(surcharge.multi_line_amount)} multi-line"
    if surcharge.multi_line_only:
        words += ", multi-line only"
    return f"{words}, graduated" if surcharge.tiers else words


def place_of(surcharge: SurchargeSpec) -> str:
    return ", ".join(filter(None, (surcharge.city, surcharge.county, surcharge.state)))


def stated_fields(spec: Spec) -> list[tuple[str, str]]:
    """The label and value of each field that is not at its default, or of a rule's that is set."""
    return [
        (label_of(name), describe(shape, getattr(spec, name)))
        for name, shape in shapes_of(type(spec)).items()
        if getattr(spec, name) != type(spec).model_fields[name].default
        or (isinstance(spec, RuleSpec) and getattr(spec, name))
    ]


def changed_fields(before: Spec, after: Spec) -> list[tuple[str, str, str]]:
    """The label, old value and new value of each field that differs."""
    return [
        (label_of(name), describe(shape, old), describe(shape, new))
        for name, shape in shapes_of(type(after)).items()
        if (old := getattr(before, name)) != (new := getattr(after, name))
    ]


def describe(shape: Shape, value: Any) -> str:
    if value is None or value in ("", (), {}):
        return "none"
    match shape.kind:
        case "flag":
            return "yes" if value else "no"
        case "decimal":
            return format_rate(value)
        case "percent":
            return format_percent(value)
        case "time":
            return f"{value:%H:%M}"
        case "choice":
            return dict(shape.choices)[value]
        case "spec":
            fields = (f"{label.lower()} {words}" for label, words in stated_fields(value))
            return f"({', '.join(fields)})"
        case "many":
            return ", ".join(describe(shape.inner[0], member) for member in value)
        case "mapping":
            keys, values = shape.inner
            return "; ".join(
                f"{describe(keys, k)}: {describe(values, v)}" for k, v in value.items()
            )
    return str(value)


def fault_of(error: ErrorDetails) -> str:
    """One of pydantic's errors, as the end of a sentence about a field."""
    match error["type"]:
        case "missing":
            return "this is required"
        case "extra_forbidden":
            return "there is no such field"
        case "tuple_type":
            return "this should be a list"
        case "model_type" | "dict_type":
            return "this should be a set of named fields"
    message = error["msg"].removeprefix("Value error, ").removeprefix("Input ")
    if error["type"] == "string_pattern_mismatch" and "a-z0-9" in message:
        message = "should hold only lower-case letters, digits and hyphens"
    if isinstance(error["input"], str) and message.startswith("should"):
        return f"“{error['input'][:60]}” {message}"
    return message[:1].lower() + message[1:]


def faults_of(invalid: ValidationError) -> str:
    return "; ".join(
        f"{label_of(str(error['loc'][0]))}: {fault_of(error)}" if error["loc"] else fault_of(error)
        for error in invalid.errors()
    )
