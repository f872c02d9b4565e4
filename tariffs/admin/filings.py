"""The pages of a filing: drafting it, reading its difference and publishing it."""

from typing import Any
from urllib.parse import urlencode

from django import forms
from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, reverse

from common import clock
from common.actors import Permission
from common.periods import format_day
from tariffs.admin import editing
from tariffs.admin.base import (
    DayInput,
    TariffSiteAdmin,
    actor_of,
    day_column,
    events_of,
    form_page,
    page,
    submitted,
)
from tariffs.admin.editing import PARTS, filing_crumbs, filing_url, open_draft
from tariffs.files.rate_sheets import import_rates
from tariffs.filings import drafting
from tariffs.filings.checks import find_problems
from tariffs.filings.difference import difference, symbols_of
from tariffs.filings.publishing import fingerprint, publish_filing
from tariffs.models import Filing, Tariff
from tariffs.schema.rules import Rules
from tariffs.shapes import label_of


class DetailsForm(forms.Form):
    issued_on = forms.DateField(label="Issue date", widget=DayInput, initial=clock.today)
    effective_on = forms.DateField(
        label="Effective date",
        widget=DayInput,
        help_text="A past date makes the filing retroactive: the next bills correct earlier ones.",
    )
    case_number = forms.CharField(max_length=120, required=False)
    note = forms.CharField(widget=forms.Textarea({"rows": 3}), required=False)


class NewFilingForm(DetailsForm):
    tariff = forms.ModelChoiceField(Tariff.objects.all(), to_field_name="code")
    field_order = ["tariff"]


class SheetForm(forms.Form):
    file = forms.FileField(help_text="CSV or Excel.")


class PublishForm(forms.Form):
    reviewed = forms.CharField(widget=forms.HiddenInput)


def start(request: HttpRequest) -> HttpResponse:
    """With `part` in the query, go straight on to that change."""
    form = NewFilingForm(*submitted(request), initial={"tariff": request.GET.get("tariff")})

    def perform() -> HttpResponse:
        filing = drafting.draft_filing(**form.cleaned_data, actor=actor_of(request))
        if (part := request.GET.get("part")) in PARTS:
            query = urlencode({"row": request.GET.get("row", "")})
            return redirect(
                f"{reverse('admin:tariffs_filing_edit', args=[filing.pk, part])}?{query}"
            )
        return redirect(filing_url(filing))

    return form_page(
        request,
        form,
        perform,
        title="Start a filing",
        subtitle="A filing is a draft until it is published, and a draft affects no bill.",
        submit="Start the draft",
        breadcrumbs=filing_crumbs(),
    )


def show(request: HttpRequest, pk: int) -> HttpResponse:
    filing = get_object_or_404(Filing, pk=pk)
    return page(
        request,
        "filing.html",
        title=str(filing),
        breadcrumbs=filing_crumbs(),
        in_force=_in_force_query(filing),
        events=events_of(filing)[:50],
        rule_names=[(name, label_of(name)) for name in Rules.model_fields],
        may_publish=actor_of(request).can(Permission.PUBLISH_FILINGS),
        **_review(filing),
    )


def change_details(request: HttpRequest, pk: int) -> HttpResponse:
    filing = open_draft(pk)
    initial = {name: getattr(filing, name) for name in DetailsForm.base_fields}
    form = DetailsForm(*submitted(request), initial=initial)

    def perform() -> HttpResponse:
        drafting.change_filing(filing=filing, **form.cleaned_data, actor=actor_of(request))
        return redirect(filing_url(filing))

    crumbs = filing_crumbs(filing)
    return form_page(request, form, perform, title="Dates and case number", breadcrumbs=crumbs)


def import_sheet(request: HttpRequest, pk: int) -> HttpResponse:
    filing = open_draft(pk)
    form = SheetForm(*submitted(request))

    def perform() -> HttpResponse:
        file = form.cleaned_data["file"]
        done = import_rates(filing=filing, stream=file, name=file.name, actor=actor_of(request))
        messages.success(request, f"Rates: {done.drafted} drafted, {done.unchanged} unchanged.")
        return redirect(filing_url(filing))

    export = reverse("admin:tariffs_rate_export", args=["xlsx"])
    return form_page(
        request,
        form,
        perform,
        title="Import rates",
        subtitle="Export the rates, change the Amount column and bring the file back. Only rows "
        "that differ enter the draft. An amount may also read ICB, not set or withdrawn.",
        page_actions=[("Export the rates in force", f"{export}?{_in_force_query(filing)}")],
        submit="Import",
        breadcrumbs=filing_crumbs(filing),
    )


def publish(request: HttpRequest, pk: int) -> HttpResponse:
    actor = actor_of(request)
    actor.require(Permission.PUBLISH_FILINGS)
    filing = open_draft(pk)
    current = fingerprint(filing)
    form = PublishForm(*submitted(request))

    def perform() -> HttpResponse:
        publish_filing(filing=filing, reviewed=form.cleaned_data["reviewed"], actor=actor)
        messages.success(request, f"Published, with effect from {format_day(filing.effective_on)}.")
        return redirect(filing_url(filing))

    return form_page(
        request,
        form,
        perform,
        "publish.html",
        title="Publish this filing?",
        fingerprint=current,
        breadcrumbs=filing_crumbs(filing),
        **_review(filing),
    )


def discard(request: HttpRequest, pk: int) -> HttpResponse:
    filing = open_draft(pk)

    def perform() -> HttpResponse:
        drafting.discard_filing(filing=filing, actor=actor_of(request))
        messages.success(request, f"Discarded {filing}.")
        return redirect("admin:tariffs_filing_changelist")

    return form_page(
        request,
        forms.Form(*submitted(request)),
        perform,
        title="Discard this draft?",
        subtitle="Its changes will be lost. The tariff stays as it is.",
        submit="Discard the draft",
        dangerous=True,
        breadcrumbs=filing_crumbs(filing),
    )


def _in_force_query(filing: Filing) -> str:
    return urlencode({"tariff": filing.tariff.code, "on": filing.effective_on})


def _review(filing: Filing) -> dict[str, Any]:
    return {
        "filing": filing,
        "changes": difference(filing),
        "symbols": symbols_of(drafting.edition_with(filing)),
        "problems": [] if filing.is_published else find_problems(filing),
        "retroactive": not filing.is_published and filing.effective_on < clock.today(),
    }


class StatusFilter(admin.SimpleListFilter):
    title = parameter_name = "status"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [("draft", "Draft"), ("published", "Published")]

    def queryset(self, request: HttpRequest, queryset: QuerySet) -> QuerySet:
        return queryset.filter(serial__isnull=self.value() == "draft") if self.value() else queryset


@admin.register(Filing)
class FilingAdmin(TariffSiteAdmin):
    list_display = [
        "reference",
        "tariff",
        "status",
        day_column("issued_on", "Issued"),
        day_column("effective_on", "Effective"),
        "published_by",
    ]
    list_filter = [StatusFilter, "tariff"]
    search_fields = ["case_number", "key", "note"]
    ordering = ["-effective_on", "-id"]
    intro = "Every change to a tariff is made in a filing. Once published, a filing never changes."

    @admin.display(description="Case number", ordering="case_number")
    def reference(self, filing: Filing) -> str:
        return filing.case_number or filing.key

    @admin.display(ordering="serial")
    def status(self, filing: Filing) -> str:
        if not filing.is_published:
            return "Draft"
        return "Published, yet to start" if filing.effective_on > clock.today() else "Published"

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("", self.changelist_view, "changelist"),
            self.route("add/", start, "add"),
            self.route("<int:pk>/", show, "change"),
            self.route("<int:pk>/details/", change_details, "details"),
            self.route("<int:pk>/import/", import_sheet, "import"),
            self.route("<int:pk>/publish/", publish, "publish"),
            self.route("<int:pk>/discard/", discard, "discard"),
            self.route("<int:pk>/edit/<slug:part>/", editing.edit, "edit"),
            self.route("<int:pk>/drop/<slug:part>/", editing.drop, "drop"),
        ]
