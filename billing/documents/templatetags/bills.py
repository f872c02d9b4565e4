"""A bill's lines, drawn in Python: a template loop over many of them is several times slower."""

from collections.abc import Iterable
from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe

from billing.documents.lines import Line

register = template.Library()


@register.simple_tag
def bill_lines(lines: Iterable[Line], is_access: bool, dispute_url: str = "") -> SafeString:
    return mark_safe("".join(_line(line, is_access, dispute_url) for line in lines))


def _line(line: Line, is_access: bool, dispute_url: str) -> str:
    notes = [line.dates]
    if is_access:
        priced = f"{line.quantity} × {line.rate}" if line.rate else ""
        notes += [line.charge.jurisdiction.capitalize(), priced, line.order]
    facts = "".join(f"<dt>{name}</dt><dd>{escape(value)}</dd>" for name, value in line.explanation)
    if dispute_url and line.charge.cents > 0:
        link = f'<a href="{escape(dispute_url)}{line.ids[-1]}">Dispute this charge</a>'
        facts += f"<dt>Not right?</dt><dd>{link}</dd>"
    return (
        f'<details class="bill-line"><summary class="bill-row"><span>{escape(line.label)}</span>'
        f"<small>{escape(' · '.join(filter(None, notes)))}</small>"
        f'<span class="bill-amount">{line.amount}<sup>{line.mark}</sup></span></summary>'
        f'<dl class="facts">{facts}</dl></details>'
    )
