"""Form fields for money, dates and telephone numbers."""

import re
from decimal import Decimal
from typing import Any

from django import forms

from common.errors import Refusal
from common.money import format_cents, to_cents, to_dollars
from common.phones import format_number, parse_number

_DOLLARS = re.compile(
    r"-?(?:(?:[0-9]{1,3}(?:,[0-9]{3}){1,2}|[0-9]{1,9})(?:\.[0-9]{0,2})?|\.[0-9]{1,2})"
)


class MoneyField(forms.Field):
    """Typed in dollars, cleaned to whole cents. `initial` is in cents too.

    It takes a cent or more unless `min_cents` says otherwise; None allows negative amounts.
    """

    prefix_text = "$"
    widget = forms.TextInput(attrs={"inputmode": "decimal", "autocomplete": "off"})

    def __init__(self, *, min_cents: int | None = 1, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.min_cents = min_cents

    def prepare_value(self, value: Any) -> Any:
        return f"{to_dollars(value):.2f}" if isinstance(value, int) else value

    def to_python(self, value: Any) -> int | None:
        text = "" if value is None else str(value).replace("$", "", 1).strip()
        if not text:
            return None
        if not _DOLLARS.fullmatch(text):
            raise forms.ValidationError("Enter dollars and cents, such as 1,234.50.")
        cents = to_cents(Decimal(text.replace(",", "")))
        if self.min_cents is not None and cents < self.min_cents:
            raise forms.ValidationError(f"Enter at least {format_cents(self.min_cents)}.")
        return cents


class PhoneField(forms.CharField):
    """Any usual spelling, cleaned to ten digits."""

    widget = forms.TelInput

    def prepare_value(self, value: Any) -> Any:
        return format_number(value) if isinstance(value, str) else value

    def to_python(self, value: Any) -> str:
        text = super().to_python(value)
        try:
            return parse_number(text) if text else ""
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self, attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs, format="%Y-%m-%d")


class DateTimeInput(forms.DateTimeInput):
    input_type = "datetime-local"

    def __init__(self, attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs, format="%Y-%m-%dT%H:%M")


def _plausible_year(value: Any) -> None:
    if not 1900 <= value.year <= 2200:
        raise forms.ValidationError(f"Check the year: {value.year} cannot be right.")


class DateField(forms.DateField):
    widget = DateInput
    default_validators = [_plausible_year]


class DateTimeField(forms.DateTimeField):
    widget = DateTimeInput
    default_validators = [_plausible_year]


class TextField(forms.CharField):
    widget = forms.Textarea(attrs={"rows": 3})


class ReasonForm(forms.Form):
    reason = TextField(max_length=500, help_text="Kept on record with your name.")
