"""The page that puts one rate, item, rule or surcharge in a draft."""

from typing import Any, cast

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from common.actors import Actor
from common.errors import Refusal
from tariffs.admin.base import actor_of, form_page, submitted
from tariffs.admin.spec_forms import SpecForm
from tariffs.filings import drafting
from tariffs.filings.difference import title_of
from tariffs.filings.rows import Row
from tariffs.kinds import Basket, Element
from tariffs.models import Filing, Item, Rate, Rule, Surcharge
from tariffs.pricing.edition import Edition
from tariffs.schema.base import Spec
from tariffs.schema.files import RateEntry
from tariffs.schema.items import ItemSpec
from tariffs.schema.rules import Rules
from tariffs.schema.surcharges import SurchargeSpec
from tariffs.shapes import label_of, rule_spec

PARTS: dict[str, type[Row]] = {"rate": Rate, "item": Item, "rule": Rule, "surcharge": Surcharge}
SPECS: dict[str, type[Spec]] = {"rate": RateEntry, "item": ItemSpec, "surcharge": SurchargeSpec}
# Starting points for the surcharges that operators add most. None has an amount.
PRESETS: dict[str, dict[str, Any]] = {
    "911": {
        "name": "County 911 fee",
        "level": "county",
        "basis": "per_line",
        "basket": Basket.EMERGENCY,
        "is_tax": True,
    },
    "sales-tax": {
        "name": "Sales tax",
        "level": "state",
        "basis": "percent",
        "base": "intrastate",
        "is_tax": True,
    },
}


def filing_url(filing: Filing) -> str:
    return reverse("admin:tariffs_filing_change", args=[filing.pk])


def filing_crumbs(*filings: Filing) -> list[tuple[str, str]]:
    above = [("Filings", reverse("admin:tariffs_filing_changelist"))]
    return above + [(str(filing), filing_url(filing)) for filing in filings]


def open_draft(pk: int) -> Filing:
    filing = get_object_or_404(Filing, pk=pk)
    if filing.is_published:
        raise Refusal(f"{filing} is published and cannot change. Draft a new filing.")
    return filing


def edit(request: HttpRequest, pk: int, part: str) -> HttpResponse:
    """The query names the `row` to change, or a rule's `name`; with neither, the row is new."""
    filing = open_draft(pk)
    edition = drafting.edition_with(filing)
    row = _row_to_change(request, filing, part)
    rule_name = row.name if isinstance(row, Rule) else request.GET.get("name", "")
    if part == "rule" and rule_name not in Rules.model_fields:
        raise Http404
    values: dict[str, Any]
    if row:
        values = row.spec.model_dump()
        if isinstance(row, Rate):
            values["item"] = row.item_code
        slot = () if part == "rule" else row.SLOT
        fixed, title = [name.replace("item_code", "item") for name in slot], title_of(row, edition)
    else:
        values, fixed = _first_values(request, part, edition), []
        title = f"{label_of(rule_name)} rule" if part == "rule" else f"New {part}"
    form = SpecForm(
        submitted(request)[0],
        spec_type=SPECS.get(part) or rule_spec(rule_name),
        values=values,
        edition=edition,
        fixed=fixed,
    )

    def perform() -> HttpResponse:
        taken = edition.items if part == "item" else edition.surcharge_filings
        if not row and part in ("item", "surcharge") and form.spec.code in taken:
            raise Refusal(f"The code “{form.spec.code}” is taken. Change that {part} instead.")
        saved = _put(filing, rule_name, form.spec, actor_of(request))
        messages.success(request, f"Saved in the draft: {title_of(saved, edition)}.")
        if "stay" in request.POST:
            return redirect(f"{request.path}?row={saved.pk}")
        if isinstance(saved, Item) and not row:
            messages.info(request, "Now give it a price.")
            new_rate = reverse("admin:tariffs_filing_edit", args=[filing.pk, "rate"])
            return redirect(f"{new_rate}?item={saved.code}")
        return redirect(filing_url(filing))

    crumbs = filing_crumbs(filing)
    return form_page(
        request, form, perform, "edit.html", title=title, filing=filing, breadcrumbs=crumbs
    )


@require_POST
def drop(request: HttpRequest, pk: int, part: str) -> HttpResponse:
    filing = open_draft(pk)
    row = _find(part, request.POST.get("row", ""), filing=filing)
    drafting.drop_row(row=row, actor=actor_of(request))
    messages.success(request, f"Taken out of the draft: {row}.")
    return redirect(filing_url(filing))


def _find(part: str, pk: str, **conditions: Any) -> Row:
    if part not in PARTS or not (pk.isascii() and pk.isdecimal()):
        raise Http404
    return cast(Row, get_object_or_404(PARTS[part], pk=pk[:18], **conditions))


def _row_to_change(request: HttpRequest, filing: Filing, part: str) -> Row | None:
    """The draft's own row in the slot asked for, or else the one that the draft would replace."""
    if part not in PARTS:
        raise Http404
    named = None
    if request.GET.get("row"):
        named = _find(part, request.GET["row"], filing__tariff=filing.tariff)
        slot = named.slot
    elif part == "rule":
        slot = {"name": request.GET.get("name", "").replace("\0", "")}
    else:
        return None
    model = PARTS[part]
    standing = model.in_force(filing.effective_on).filter(filing__tariff=filing.tariff, **slot)
    return model.objects.filter(filing=filing, **slot).first() or standing.first() or named


def _first_values(request: HttpRequest, part: str, edition: Edition) -> dict[str, Any]:
    if part == "rate":
        return {"item": request.GET.get("item"), "element": Element.MONTHLY}
    preset = PRESETS.get(request.GET.get("preset", "")) if part == "surcharge" else None
    return preset | {"state": edition.state} if preset else {}


def _put(filing: Filing, rule_name: str, spec: Spec, actor: Actor) -> Row:
    if isinstance(spec, RateEntry):
        return drafting.put_rates(filing=filing, rates=[(spec.item, spec)], actor=actor)[0]
    if isinstance(spec, ItemSpec):
        return drafting.put_item(filing=filing, spec=spec, actor=actor)
    if isinstance(spec, SurchargeSpec):
        return drafting.put_surcharge(filing=filing, spec=spec, actor=actor)
    return drafting.put_rule(filing=filing, name=rule_name, spec=spec, actor=actor)
