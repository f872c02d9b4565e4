"""Asking for telephone numbers, and finding free ones when none are typed."""

import re
from typing import Any

from django import forms

from common.errors import Refusal
from common.phones import TOLL_FREE_AREA_CODES, format_number, parse_number
from orders.customers.models import Location
from orders.numbers.availability import free_numbers, free_runs, reserved_for
from orders.workflow.models import OrderLine
from portal.ordering.tools.base import Tool
from tariffs.kinds import FeeEvent, LineType
from tariffs.schema.items import ItemSpec

SHOWN = 3
NUMBER = re.compile(r"(?:\+?1\W{0,2})?\(?\d{3}\W{0,3}\d{3}\W{0,3}\d{4}")


class NumberingTool(Tool):
    def free_numbers(
        self, location: Location, item: ItemSpec, count: int, run: int = 1
    ) -> list[str]:
        """Up to `count` numbers, each the first of `run` free ones in a row."""
        if item.line_type == LineType.CARD:
            return []
        if run > 1:
            return free_runs(location, run, limit=count)
        toll_free = item.line_type == LineType.TOLL_FREE
        held = [
            number
            for number in reserved_for(self.order.account)
            if (number[:3] in TOLL_FREE_AREA_CODES) == toll_free
        ]
        return (held + free_numbers(location, limit=count, toll_free=toll_free))[:count]

    def ask_numbers(self, location: Location, item: ItemSpec, label: str) -> None:
        """Customers take the next free numbers. Staff may type others."""
        if not self.is_staff:
            return
        choices = [c for c in OrderLine.NumberChoice if self.edition.fees_for(FeeEvent(c.value))]
        if choices:
            self.fields["number_choice"] = forms.ChoiceField(
                label="Number fee",
                required=False,
                choices=[("", "None"), *((choice.value, choice.label) for choice in choices)],
            )
        free = self.free_numbers(location, item, SHOWN, item.numbers or 1)
        suggestion = ", ".join(map(format_number, free))
        self.fields["numbers"] = forms.CharField(
            label=label,
            required=not free,
            max_length=4000,
            widget=forms.TextInput({"autocomplete": "off"}),
            help_text=(
                f"Leave empty for the next free: {suggestion}"
                if free
                else "The inventory has none free here, so type what to use."
            ),
        )

    def clean_numbers(self) -> list[str]:
        text = self.cleaned_data["numbers"]
        if stray := NUMBER.sub("", text).strip(" ,;\t"):
            raise forms.ValidationError(f"“{stray}” is not a ten-digit telephone number.")
        try:
            numbers = [parse_number(each) for each in NUMBER.findall(text)]
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None
        if len(set(numbers)) < len(numbers):
            raise forms.ValidationError("A number is given twice.")
        return numbers

    def numbers_for(
        self, location: Location, item: ItemSpec, data: dict[str, Any], count: int = 1, run: int = 1
    ) -> list[str]:
        """The numbers typed, then free ones to make up `count`."""
        typed = data.get("numbers") or []
        if len(typed) >= count:
            return typed
        free = self.free_numbers(location, item, count + len(typed), run)
        numbers = list(dict.fromkeys([*typed, *free]))[:count]
        if len(numbers) < count:
            advice = "Type the rest." if self.is_staff else "Please call us."
            raise Refusal(f"There are not enough free numbers for this location. {advice}")
        return numbers

    def one_number(
        self, location: Location, item: ItemSpec, data: dict[str, Any], run: int = 1
    ) -> str:
        number, *more = self.numbers_for(location, item, data, run=run)
        if more:
            raise Refusal("Give just one number.")
        return number
