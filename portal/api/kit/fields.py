"""The kinds of value in requests and answers. Each has bounds that both databases can hold."""

import re
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.exceptions import ValidationError

from common.money import to_cents, to_dollars
from common.phones import ten_digits
from portal.api.kit.scope import Thing
from portal.pages.access import LARGEST_ID

FIRST_DAY, LAST_DAY = date(1990, 1, 1), date(2099, 12, 31)
_DOLLARS = r"[0-9]{1,9}(\.[0-9]{1,2})?"
_WORDS = {
    "ageing": "aging",
    "authoris": "authoriz",
    "cancelled": "canceled",
    "cheque": "check",
    "instalment": "installment",
    "invoice": "bill",
    "labour": "labor",
}


def public_word(name: str) -> str:
    """A name or a choice as pages and bills spell it."""
    for ours, theirs in _WORDS.items():
        name = name.replace(ours, theirs)
    return name


class Text(serializers.CharField):
    def __init__(self, max_length: int | None = None, **options: Any) -> None:
        options["max_length"] = max_length
        super().__init__(**options)

    def to_internal_value(self, data: Any) -> str:
        # A bank account sent as a number has already lost its leading zeros.
        if not isinstance(data, str):
            raise ValidationError("Give a string.")
        return super().to_internal_value(data)


class Phone(Text):
    def to_internal_value(self, data: Any) -> str:
        if number := ten_digits(super().to_internal_value(data)):
            return number
        raise ValidationError("Give a ten-digit telephone number.")


@extend_schema_field({"type": "string", "pattern": f"^{_DOLLARS}$", "example": "32.25"})
class Money(serializers.Field):
    """A string of dollars outside, and cents inside."""

    def to_internal_value(self, data: Any) -> int:
        if not isinstance(data, str) or not re.fullmatch(_DOLLARS, data):
            raise ValidationError('Give dollars as a string with up to two places, like "32.25".')
        return to_cents(Decimal(data))

    def to_representation(self, value: int) -> str:
        return f"{to_dollars(value):.2f}"


@extend_schema_field({"type": "string", "pattern": r"^-?[0-9]+\.[0-9]{2}$", "example": "32.25"})
class Amount(Money):
    """Money in an answer, where it may be negative."""


@extend_schema_field({"type": "string", "format": "decimal", "example": "0.0093"})
class Exact(serializers.Field):
    """A rate or a quantity, with all its significant places."""

    def __init__(self, places: int = 2, **options: Any) -> None:
        self.places = places
        super().__init__(**options)

    def to_representation(self, value: Decimal | int) -> str:
        exact = Decimal(value).normalize()
        return f"{exact:.{max(self.places, -int(exact.as_tuple().exponent))}f}"


class Day(serializers.DateField):
    def to_internal_value(self, value: Any) -> date:
        day = super().to_internal_value(value)
        if not FIRST_DAY <= day <= LAST_DAY:
            raise ValidationError(f"Give a date from {FIRST_DAY} to {LAST_DAY}.")
        return day


class Moment(serializers.DateTimeField):
    def to_internal_value(self, value: Any) -> Any:
        moment = super().to_internal_value(value)
        if not FIRST_DAY <= moment.date() <= LAST_DAY:
            raise ValidationError(f"Give a time from {FIRST_DAY} to {LAST_DAY}.")
        return moment


class Count(serializers.IntegerField):
    def __init__(self, least: int = 1, most: int = 10_000, **options: Any) -> None:
        super().__init__(min_value=least, max_value=most, **options)


class Id(Count):
    def __init__(self, **options: Any) -> None:
        super().__init__(1, LARGEST_ID, **options)


class Related(Id):
    """An id in a request. It becomes the record, looked up through the account in the address."""

    def __init__(self, kind: Thing, **options: Any) -> None:
        self.kind = kind
        super().__init__(**options)

    def run_validation(self, data: Any = serializers.empty) -> Any:
        pk = super().run_validation(data)
        if pk is None:
            return None
        if found := self.context["call"].visible(self.kind).filter(pk=pk).first():
            return found
        raise ValidationError(f"There is no such {self.kind.name.replace('_', ' ')} here.")


class Choice(serializers.ChoiceField):
    def __init__(self, values: Iterable[str], **options: Any) -> None:
        self.stored = {public_word(str(value)): str(value) for value in values}
        super().__init__(list(self.stored), **options)
        self.error_messages["invalid_choice"] = f"Choose from: {', '.join(self.stored)}."

    def to_internal_value(self, data: Any) -> str:
        return self.stored.get(super().to_internal_value(data), "")

    def to_representation(self, value: Any) -> str:
        return public_word(str(value))


class Many(serializers.ListField):
    def __init__(self, child: serializers.Field, most: int = 500, **options: Any) -> None:
        self.most = most
        super().__init__(child=child, **{"allow_empty": False, **options})

    def to_internal_value(self, data: Any) -> list[Any]:
        # Counted first, since each member may cost a query.
        if isinstance(data, list) and len(data) > self.most:
            raise ValidationError(f"Give at most {self.most:,}.")
        return super().to_internal_value(data)


@extend_schema_field(OpenApiTypes.BINARY)
class Upload(serializers.FileField):
    pass


Flag = serializers.BooleanField
