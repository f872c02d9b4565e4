"""Table columns that show one thing on the page and export another."""

from datetime import date, datetime
from decimal import Decimal
from typing import Any

import django_tables2 as tables
from django.utils import timezone

from common.money import format_cents, to_dollars
from common.phones import format_number
from portal.pages.templatetags.components import day, moment, pill


class _StyledColumn(tables.Column):
    css_class = "text-nowrap"

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        kwargs.setdefault("attrs", {"cell": {"class": self.css_class}})
        super().__init__(*args, **kwargs)


class NumberColumn(_StyledColumn):
    css_class = "figure-cell"

    def render(self, value: Any) -> str:
        return f"{value:,}"

    def value(self, value: Any) -> Any:
        return value


class MoneyColumn(NumberColumn):
    """Whole cents, shown as $1,234.50 and exported as 1234.50."""

    def render(self, value: int) -> str:
        return format_cents(value)

    def value(self, value: int) -> Decimal:
        return to_dollars(value)


class DateColumn(_StyledColumn):
    def render(self, value: date) -> str:
        return day(value)

    def value(self, value: date) -> str:
        return (timezone.localdate(value) if isinstance(value, datetime) else value).isoformat()


class DateTimeColumn(_StyledColumn):
    def render(self, value: datetime) -> str:
        return moment(value)

    def value(self, value: datetime) -> str:
        return f"{timezone.localtime(value):%Y-%m-%d %H:%M:%S}"


class PhoneColumn(_StyledColumn):
    def render(self, value: str) -> str:
        return format_number(value)


class StatusColumn(_StyledColumn):
    """A pill. `tones` maps a label, in lower case, to good, busy, warn, bad or plain."""

    def __init__(self, *args: Any, tones: dict[str, str] | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.tones = tones or {}

    def render(self, value: Any) -> str:
        return pill(value, self.tones.get(str(value).lower(), ""))

    def value(self, value: Any) -> str:
        return str(value)
