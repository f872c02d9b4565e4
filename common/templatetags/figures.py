"""Filters for money and telephone numbers, built into every template."""

from django import template

from common.money import format_cents, format_rate
from common.phones import format_number

register = template.Library()
register.filter("cents", lambda cents: "" if cents in (None, "") else format_cents(cents))
register.filter("rate", lambda rate: "" if rate in (None, "") else format_rate(rate))
register.filter("phone", format_number)
