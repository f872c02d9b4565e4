"""Rates, items, rules and surcharges as of a date, and each one's history."""

from typing import Any

from django.contrib import admin
from django.contrib.admin.options import IncorrectLookupParameters
from django.db.models import F, OuterRef, QuerySet, Subquery, Value
from django.db.models.functions import Coalesce, NullIf
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import URLPattern, reverse

from common import clock, tables
from common.periods import format_day
from tariffs.admin import filters
from tariffs.admin.base import TariffSiteAdmin, page
from tariffs.files.rate_sheets import HEADINGS, sheet_rows
from tariffs.filings import wording
from tariffs.filings.difference import figure_of, title_of
from tariffs.filings.drafting import edition_with
from tariffs.filings.rows import Row
from tariffs.models import Item, Rate, Rule, Surcharge


class FiledRowAdmin(TariffSiteAdmin):
    list_select_related = ["filing__tariff"]
    intro = "Open one to see its history, or to change it in a draft filing."

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("", self.changelist_view, "changelist"),
            self.route("<int:pk>/", self.history, "change"),
        ]

    @admin.display(ordering="filing__tariff__name")
    def tariff(self, row: Row) -> str:
        return row.filing.tariff.name

    @admin.display(ordering="filing__effective_on")
    def since(self, row: Row) -> str:
        return format_day(row.filing.effective_on)

    def history(self, request: HttpRequest, pk: int) -> HttpResponse:
        row = get_object_or_404(self.model, pk=pk)
        tariff = row.filing.tariff
        in_force = self.model.in_force(clock.today()).filter(filing__tariff=tariff, **row.slot)
        versions = self.model.objects.filter(filing__tariff=tariff, **row.slot).order_by(
            "filing__effective_on", F("filing__serial").asc(nulls_last=True)
        )
        history = []
        previous: Row | None = None
        for version in versions.select_related("filing"):
            fields = wording.changed_fields(previous.spec, version.spec) if previous else []
            history.append({"row": version, "figure": figure_of(version.spec), "fields": fields})
            previous = version if version.filing.is_published else previous
        listing = reverse(f"admin:tariffs_{self.opts.model_name}_changelist")
        return page(
            request,
            "row.html",
            title=title_of(row, edition_with(row.filing)),
            breadcrumbs=[
                (str(self.opts.verbose_name_plural).title(), f"{listing}?tariff={tariff.code}")
            ],
            row=row,
            part=self.opts.model_name,
            terms=wording.stated_fields(row.spec),
            history=history[::-1],
            today=clock.today(),
            since=format_day(row.filing.effective_on),
            current=in_force.first(),
            drafts=tariff.filings.filter(serial=None),
        )


@admin.register(Rate)
class RateAdmin(FiledRowAdmin):
    list_display = ["item", "element", "conditions", "price", "cited", "tariff", "since"]
    list_filter = [
        filters.AsOfFilter,
        filters.TariffFilter,
        filters.PriceFilter,
        "element",
        "customer_class",
    ]
    search_fields = ["item_code", "item_name", "cited_section", "exchange", "territory"]

    def get_queryset(self, request: HttpRequest) -> QuerySet:
        items = Item.objects.filter(
            filing__tariff=OuterRef("filing__tariff"),
            filing__serial__isnull=False,
            code=OuterRef("item_code"),
        ).order_by("-filing__effective_on", "-filing__serial")
        return Rate.objects.annotate(
            item_name=Subquery(items.values("name")[:1]),
            cited_section=Coalesce(
                NullIf("section", Value("")), Subquery(items.values("section")[:1])
            ),
        )

    def get_ordering(self, request: HttpRequest) -> list[str]:
        return ["filing__tariff__name", "item_name", *Rate.SLOT]

    def get_urls(self) -> list[URLPattern]:
        return [*super().get_urls(), self.route("export.<slug:kind>", self.export, "export")]

    def tools(self, request: HttpRequest) -> list[tuple[str, str]]:
        return [
            (
                label,
                f"{reverse('admin:tariffs_rate_export', args=[kind])}?{request.GET.urlencode()}",
            )
            for label, kind in (("Export to Excel", "xlsx"), ("Export to CSV", "csv"))
        ]

    def export(self, request: HttpRequest, kind: str) -> HttpResponseBase:
        if kind not in ("xlsx", "csv"):
            raise Http404
        try:
            listing = self.get_changelist_instance(request)
        except IncorrectLookupParameters:
            raise Http404 from None
        day = next(f.day for f in listing.filter_specs if isinstance(f, filters.AsOfFilter))
        rows = list(sheet_rows(listing.queryset, day))
        return tables.download(
            f"rates-{request.GET.get('tariff', 'all')}-{day}.{kind}", HEADINGS, rows
        )

    @admin.display(ordering="item_name")
    def item(self, rate: Any) -> str:
        return rate.item_name

    def conditions(self, rate: Rate) -> str:
        return wording.conditions_of(rate.spec)

    @admin.display(ordering="amount")
    def price(self, rate: Rate) -> str:
        return wording.price_of(rate.spec)

    @admin.display(description="Section", ordering="cited_section")
    def cited(self, rate: Any) -> str:
        return rate.cited_section


@admin.register(Item)
class ItemAdmin(FiledRowAdmin):
    list_display = ["name", "code", "sort", "section", "tariff", "since"]
    list_filter = [filters.AsOfFilter, filters.TariffFilter, "kind"]
    search_fields = ["name", "code", "section", "terms__description", "terms__group"]
    ordering = ["filing__tariff__name", "name"]

    @admin.display(description="Kind", ordering="kind")
    def sort(self, item: Item) -> str:
        return item.kind.capitalize() + (", withdrawn" if item.terms.get("withdrawn") else "")


@admin.register(Surcharge)
class SurchargeAdmin(FiledRowAdmin):
    list_display = ["name", "charge", "level", "place", "section", "tariff", "since"]
    list_filter = [
        filters.AsOfFilter,
        filters.TariffFilter,
        filters.NeedsRateFilter,
        filters.LevelFilter,
    ]
    search_fields = ["name", "code", "section", "terms__county", "terms__city"]
    ordering = ["filing__tariff__name", "name"]
    intro = "A surcharge that needs a rate is not billed. Add new ones from a draft filing."

    def charge(self, row: Surcharge) -> str:
        return wording.charge_of(row.spec)

    def level(self, row: Surcharge) -> str:
        return row.spec.level.capitalize()

    def place(self, row: Surcharge) -> str:
        return wording.place_of(row.spec)


@admin.register(Rule)
class RuleAdmin(FiledRowAdmin):
    list_display = ["rule", "summary", "section", "tariff", "since"]
    list_filter = [filters.AsOfFilter, filters.TariffFilter]
    search_fields = ["name", "settings"]
    ordering = ["filing__tariff__name", "name"]

    @admin.display(ordering="name")
    def rule(self, rule: Rule) -> str:
        return str(rule).removesuffix(" rule")

    def section(self, rule: Rule) -> str:
        return rule.settings["section"]

    def summary(self, rule: Rule) -> str:
        fields = [f for f in wording.stated_fields(rule.spec) if f[0] not in ("Section", "Note")]
        words = ". ".join(f"{label}: {value}" for label, value in fields)
        return words if len(words) < 140 else f"{words[:140]}…"
