"""The pieces that pages are made of, built into every template."""

import secrets
from collections.abc import Iterable
from datetime import date, datetime
from typing import Any

from django import forms, template
from django.core import signing
from django.template import Context
from django.templatetags.static import static
from django.utils import dateformat, timezone
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe
from django.utils.text import capfirst

from common.models import Job
from portal.pages.charts import Chart

register = template.Library()

JOB_TICKETS = "job progress"
_WORDS_BY_TONE = {
    "good": "active, approved, completed, done, in service, issued, paid, posted, published, "
    "rated, released, resolved, restored, settled, matched",
    "busy": "accepted, confirmed, open, queued, reserved, running, sent, submitted, received",
    "warn": "awaiting foc, disputed, due, held, invited, pending, review, unmatched, unpaid, "
    "waiting",
    "bad": "failed, in jeopardy, jeopardy, late, overdue, past due, rejected, returned, suspended",
}
_TONES = {word: tone for tone, words in _WORDS_BY_TONE.items() for word in words.split(", ")}


@register.filter(expects_localtime=True)
def day(value: date | None) -> str:
    """Mar 5, 2026"""
    if isinstance(value, datetime) and timezone.is_aware(value):
        value = timezone.localdate(value)
    return dateformat.format(value, "M j, Y") if value else ""


@register.filter
def moment(value: datetime | None) -> str:
    """Mar 5, 2026, 2:07 PM"""
    return dateformat.format(timezone.localtime(value), "M j, Y, g:i A") if value else ""


@register.simple_block_tag
def capture(content: str) -> SafeString:
    """Keep rendered markup, to use twice or to test for emptiness."""
    return mark_safe(content.strip())


@register.simple_tag
def icon(name: str) -> SafeString:
    sprite = static("vendor/bootstrap-icons/icons.svg")
    return format_html(
        '<svg class="icon" aria-hidden="true"><use href="{}#{}"/></svg>', sprite, name
    )


@register.simple_tag
def pill(label: Any, tone: str = "") -> SafeString:
    """A status. Usual words choose their own tone: good, busy, warn, bad or plain."""
    text = str(label).replace("_", " ")
    tone = tone or _TONES.get(text.lower(), "plain")
    return format_html('<span class="pill pill-{}">{}</span>', tone, capfirst(text))


@register.simple_block_tag
def card(
    content: str,
    title: str = "",
    *,
    flush: bool = False,
    link: str = "",
    link_label: str = "See all",
) -> SafeString:
    """A titled box. `flush` drops its padding, for a table or a list of rows."""
    more = format_html('<a href="{}">{}</a>', link, link_label) if link else ""
    head = format_html('<div class="card-header"><h2>{}</h2>{}</div>', title, more) if title else ""
    body = "card-flush" if flush else "card-body"
    return format_html(
        '<section class="card">{}<div class="{}">{}</div></section>', head, body, content
    )


@register.simple_block_tag
def facts(content: str) -> SafeString:
    return format_html('<dl class="facts">{}</dl>', content)


@register.simple_tag
def fact(label: str, value: Any, url: str = "") -> SafeString:
    shown = "—" if value is None or value == "" else value
    if url:
        shown = format_html('<a href="{}">{}</a>', url, shown)
    return format_html("<dt>{}</dt><dd>{}</dd>", label, shown)


@register.simple_tag
def stat(label: str, value: Any, note: str = "", tone: str = "plain") -> SafeString:
    """A headline figure. Put several in a `<div class="stats">`."""
    return format_html(
        '<div class="stat stat-{}"><span>{}</span><strong>{}</strong><small>{}</small></div>',
        tone,
        label,
        value,
        note,
    )


@register.simple_tag
def empty_state(title: str, advice: str = "", symbol: str = "inbox") -> SafeString:
    return format_html(
        '<div class="empty-state">{}<strong>{}</strong><span>{}</span></div>',
        icon(symbol),
        title,
        advice,
    )


@register.simple_tag(takes_context=True)
def tabs(context: Context, links: Iterable[tuple[str, str]]) -> SafeString:
    """Links to sibling pages. The one that is open is marked."""
    request, links = context["request"], list(links)
    here = request.get_full_path()
    current = max((url for _, url in links if here.startswith(str(url))), key=len, default=None)
    items = format_html_join(
        "",
        '<a href="{}" aria-current="{}">{}</a>',
        ((url, "page" if url == current else "false", label) for label, url in links),
    )
    return format_html('<nav class="tabs" aria-label="Sections">{}</nav>', items)


@register.simple_tag(takes_context=True)
def form_guard(context: Context) -> SafeString:
    """The CSRF token, and a mark by which a form sent twice is known."""
    return format_html(
        '<input type="hidden" name="csrfmiddlewaretoken" value="{}">'
        '<input type="hidden" name="submission" value="{}">',
        context.get("csrf_token", ""),
        secrets.token_urlsafe(12),
    )


@register.simple_tag(takes_context=True)
def post_button(context: Context, label: str, url: str, style: str = "secondary") -> SafeString:
    return format_html(
        '<form method="post" action="{}" class="d-inline">{}'
        '<button class="btn btn-{}">{}</button></form>',
        url,
        form_guard(context),
        style,
        label,
    )


@register.inclusion_tag("components/fields.html")
def fields(form: forms.BaseForm) -> dict[str, Any]:
    """A form's errors and fields. A form may name `half_width` fields, which sit two to a row."""
    return {"form": form, "half_width": getattr(form, "half_width", ())}


@register.inclusion_tag("components/field.html")
def field(bound: forms.BoundField, *, mark_optional: bool = True) -> dict[str, Any]:
    widget = bound.field.widget
    is_checkbox = isinstance(widget, forms.CheckboxInput)
    is_group = isinstance(widget, forms.RadioSelect)
    if is_checkbox or is_group:
        style = ""
    else:
        style = "form-select" if isinstance(widget, forms.Select) else "form-control"
    classes = [widget.attrs.get("class"), style, "is-invalid" if bound.errors else ""]
    return {
        "field": bound,
        "control": bound.as_widget(attrs={"class": " ".join(filter(None, classes))}),
        "is_checkbox": is_checkbox,
        "is_group": is_group or bound.use_fieldset,
        "optional": mark_optional and not (bound.field.required or bound.field.disabled),
    }


@register.inclusion_tag("components/job.html")
def job_progress(job: Job) -> dict[str, Any]:
    """A bar that follows a job, and reloads the page when the job ends."""
    return {"job": job, "ticket": signing.Signer(salt=JOB_TICKETS).sign(str(job.pk))}


@register.inclusion_tag("components/chart.html")
def chart(chart: Chart) -> dict[str, Any]:
    return {"chart": chart, **chart.drawing()}
