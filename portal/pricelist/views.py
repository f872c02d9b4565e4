"""The public price list. It shows published filings only."""

from datetime import date
from hashlib import sha256
from typing import Any

from django import forms
from django.conf import settings
from django.core.cache import cache
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render

from common import clock
from common.errors import Refusal
from common.pdf import PRINT_STYLES, data_uri, render_pdf
from common.periods import DAY
from portal.pages.access import public
from portal.pages.responses import pdf_download
from portal.pricelist.contents import price_groups
from tariffs.catalogues import load_catalogue
from tariffs.models import Tariff

PDF_SECONDS = 24 * 60 * 60


class DayForm(forms.Form):
    on = forms.DateField(
        label="Prices on", required=False, widget=forms.DateInput({"type": "date"}, "%Y-%m-%d")
    )


def _published() -> QuerySet[Tariff]:
    return Tariff.objects.filter(filings__serial=1).select_related("company")


@public
def index(request: HttpRequest) -> HttpResponse:
    return render(
        request, "pricelist/index.html", {"title": "Price lists", "tariffs": _published()}
    )


@public
def page(request: HttpRequest, code: str) -> HttpResponse:
    tariff = get_object_or_404(_published(), code=code)
    context = {"title": f"{tariff.name} price list", "tariff": tariff}
    try:
        day = _day(request)
        context |= {"day": day, **_listing(tariff, day)}
    except Refusal as refusal:
        context["fault"] = str(refusal)
    context["form"] = DayForm(initial={"on": context.get("day") or request.GET.get("on")})
    return render(request, "pricelist/page.html", context)


@public
def pdf(request: HttpRequest, code: str) -> HttpResponseBase:
    tariff = get_object_or_404(_published(), code=code)
    listing = _listing(tariff, _day(request))
    company = tariff.company

    def draw() -> bytes:
        heading = {"title": "Price list", "company": company, "logo": data_uri(company.logo)}
        context = {"tariff": tariff, "demo_mode": settings.DEMO_MODE, **heading, **listing}
        styles = [PRINT_STYLES, "pdf/pricelist.css"]
        return render_pdf("pricelist/pdf.html", context, stylesheets=styles)

    # Anyone may ask, so each edition is drawn once, whichever of its days is asked for.
    shown = (tariff.revision, listing["first_day"], company.name, company.address)
    key = sha256(repr((*shown, company.support_phone, company.logo.name)).encode()).hexdigest()
    content = cache.get_or_set(f"price-list:{key}", draw, PDF_SECONDS) or b""
    return pdf_download(content, f"{tariff.code}-prices-{listing['first_day']}.pdf")


def _day(request: HttpRequest) -> date:
    form = DayForm(request.GET)
    if not form.is_valid():
        raise Refusal("That is not a date. Write it like 2026-03-31.")
    return form.cleaned_data["on"] or clock.today()


def _listing(tariff: Tariff, day: date) -> dict[str, Any]:
    catalogue = load_catalogue(tariff.pk)
    edition = catalogue.on(day)
    next_change = next((change for change in catalogue.change_days if change > day), None)
    return {
        "groups": list(price_groups(edition).items()),
        "first_day": edition.effective_on,
        "next_change": next_change,
        "last_day": next_change and next_change - DAY,
    }
