"""What the admin site's frame and home page show."""

from typing import Any

from django import template
from django.contrib import admin
from django.urls import reverse

from common import clock
from common.actors import Permission
from common.money import format_percent
from tariffs import models
from tariffs.shapes import label_of

register = template.Library()
register.filter("label", label_of)
register.filter("percent", format_percent)
MENU = (
    *(models.Filing, models.Rate, models.Item, models.Surcharge, models.Rule, models.Promotion),
    *(models.ReferenceRate, models.Exchange, models.Prefix, models.Company),
)


@register.simple_tag(takes_context=True)
def tariff_tabs(context: Any) -> list[tuple[str, str]]:
    is_analyst = context["request"].actor.can(Permission.EDIT_TARIFFS)
    return [("Overview", reverse("admin:index"))] * is_analyst + [
        (
            str(model._meta.verbose_name_plural).capitalize(),
            reverse(f"admin:tariffs_{model._meta.model_name}_changelist"),
        )
        for model in MENU
        if admin.site.get_model_admin(model).has_view_permission(context["request"])
    ]


@register.simple_tag
def filter_choices(spec: Any, listing: Any) -> list[dict[str, Any]]:
    return list(spec.choices(listing))


@register.simple_tag
def tariff_overview() -> dict[str, Any]:
    today = clock.today()
    filings = models.Filing.objects.select_related("tariff")
    surcharges = models.Surcharge.in_force(today).select_related("filing")
    unset = [row for row in surcharges if row.spec.needs_rate and not row.spec.withdrawn]
    known = models.ReferenceRate.objects.filter(effective_on__lte=today).order_by("effective_on")
    latest = {rate.kind: rate for rate in known}
    quarter = today.replace(month=(today.month - 1) // 3 * 3 + 1, day=1)
    usf = latest.get(models.ReferenceRate.Kind.USF)
    return {
        "tariffs": [
            {
                "tariff": tariff,
                "latest": filings.filter(tariff=tariff).exclude(serial=None).first(),
                "unset": [row for row in unset if row.filing.tariff_id == tariff.pk],
            }
            for tariff in models.Tariff.objects.all()
        ],
        "drafts": filings.filter(serial=None),
        "coming": filings.exclude(serial=None).filter(effective_on__gt=today),
        "reference": [
            (label, latest.get(kind)) for kind, label in models.ReferenceRate.Kind.choices
        ],
        "usf_is_stale": usf is not None and usf.effective_on < quarter,
    }
