"""Tariffs, companies, promotions and reference data."""

from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, reverse

from common.models import Job
from common.money import format_percent
from tariffs.admin import record_forms
from tariffs.admin.base import (
    TariffSiteAdmin,
    actor_of,
    day_column,
    events_of,
    form_page,
    page,
    submitted,
)
from tariffs.files.exporting import export_tariff
from tariffs.files.loading import load_content
from tariffs.files.reading import LARGEST_FILE
from tariffs.models import Company, Exchange, Prefix, Promotion, ReferenceRate, Tariff
from tariffs.reference.rates import import_reference_rates
from tariffs.reference.records import delete_record, save_record, set_calling_area
from tariffs.tasks import import_numbering_upload, upload_numbering


class RecordAdmin(TariffSiteAdmin):
    form: Any = record_forms.RecordForm

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        save_record(record=obj, actor=actor_of(request))

    def delete_model(self, request: HttpRequest, obj: Any) -> None:
        delete_record(record=obj, actor=actor_of(request))

    def history_view(
        self, request: HttpRequest, object_id: str, extra_context: Any = None
    ) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        record = self.get_object(request, object_id)
        if record is None:
            raise Http404
        url = reverse(f"admin:tariffs_{self.opts.model_name}_change", args=[record.pk])
        crumbs = [(str(record), url)]
        return page(
            request, "history.html", title="History", events=events_of(record), breadcrumbs=crumbs
        )

    def crumbs(self) -> list[tuple[str, str]]:
        url = reverse(f"admin:tariffs_{self.opts.model_name}_changelist")
        return [(str(self.opts.verbose_name_plural).capitalize(), url)]


class LoadedRecordAdmin(RecordAdmin):
    """A record that comes from a tariff file, and stays."""

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


@admin.register(Company)
class CompanyAdmin(LoadedRecordAdmin):
    form = record_forms.CompanyForm
    list_display = ["name", "invoice_prefix", "support_phone", "remittance_address"]
    fields = [
        *("name", "code", "invoice_prefix", "address", "remittance_address", "support_phone"),
        *("support_email", "logo_in_use", "logo", "remove_logo", "offers_third_party_blocking"),
    ]
    readonly_fields = ["code", "invoice_prefix", "logo_in_use"]
    intro = "These details print on each company's bills from the next one on."

    def logo_in_use(self, company: Company) -> str:
        return (company.logo.name or "None").rpartition("/")[2]


@admin.register(Tariff)
class TariffAdmin(LoadedRecordAdmin):
    list_display = ["name", "code", "state", "company", "commission"]
    fields = ["name", "code", "state", "company_name", "commission"]
    readonly_fields = ["code", "state", "company_name"]

    # Django would link to the company's page, which an analyst may not open.
    @admin.display(description="Company")
    def company_name(self, tariff: Tariff) -> str:
        return tariff.company.name

    def tools(self, request: HttpRequest) -> list[tuple[str, str]]:
        return [("Load a tariff file", reverse("admin:tariffs_tariff_load"))]

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("load/", self.load, "load"),
            self.route("<int:pk>/export/", self.export, "export"),
            *super().get_urls(),
        ]

    def load(self, request: HttpRequest) -> HttpResponse:
        form = record_forms.FileForm(*submitted(request))

        def perform() -> HttpResponse:
            file = form.cleaned_data["file"]
            content = file.read(LARGEST_FILE + 1)
            tariff, outcomes = load_content(
                content=content, name=file.name, actor=actor_of(request), as_drafts=True
            )
            for key, outcome in outcomes.items():
                messages.info(request, f"{tariff}, filing {key}: {outcome}.")
            listing = reverse("admin:tariffs_filing_changelist")
            return redirect(f"{listing}?tariff__id__exact={tariff.pk}")

        intro = "Its new filings become drafts. Those already loaded are left as they are."
        title = "Load a tariff file"
        return form_page(request, form, perform, title=title, subtitle=intro, submit="Load")

    def export(self, request: HttpRequest, pk: int) -> HttpResponse:
        tariff = get_object_or_404(Tariff, pk=pk)
        return HttpResponse(
            export_tariff(tariff=tariff),
            content_type="application/yaml; charset=utf-8",
            headers={"Content-Disposition": f'attachment; filename="{tariff.code}.yaml"'},
        )


@admin.register(Promotion)
class PromotionAdmin(RecordAdmin):
    form = record_forms.PromotionForm
    fields = [
        *("tariff", "name", "item_code", "offered_from", "offered_until", "days"),
        *("waives_monthly", "waives_one_time"),
    ]
    list_display = [
        "name",
        "tariff",
        "item_code",
        day_column("offered_from", "Offered from"),
        day_column("offered_until", "Until"),
        "days",
    ]
    list_filter = ["tariff"]
    search_fields = ["name", "item_code"]
    intro = "A trial waives an item's charges, once per customer and premises, and ends by itself."

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["tariff"] if obj else []


@admin.register(ReferenceRate)
class ReferenceRateAdmin(RecordAdmin):
    list_display = ["kind", day_column("effective_on", "Effective"), "rate", "source"]
    list_filter = ["kind"]
    search_fields = ["source"]
    intro = "Each rate holds until the next of its kind. Enter a USF factor for every quarter."

    @admin.display(ordering="percent")
    def rate(self, rate: ReferenceRate) -> str:
        return format_percent(rate.percent)

    def tools(self, request: HttpRequest) -> list[tuple[str, str]]:
        return [("Import", reverse("admin:tariffs_referencerate_import"))]

    def get_urls(self) -> list[URLPattern]:
        return [self.route("import/", self.import_file, "import"), *super().get_urls()]

    def import_file(self, request: HttpRequest) -> HttpResponse:
        form = record_forms.FileForm(*submitted(request))

        def perform() -> HttpResponse:
            file, actor = form.cleaned_data["file"], actor_of(request)
            messages.success(
                request, import_reference_rates(stream=file, name=file.name, actor=actor)
            )
            return redirect("admin:tariffs_referencerate_changelist")

        return form_page(
            request,
            form,
            perform,
            title="Import reference rates",
            subtitle="A CSV or Excel sheet with the columns Kind (prime, deposit interest or USF), "
            "Effective date, Percent and, if you like, Source.",
            submit="Import",
            breadcrumbs=self.crumbs(),
        )


class NumberingAdmin(RecordAdmin):
    def tools(self, request: HttpRequest) -> list[tuple[str, str]]:
        return [("Import", reverse("admin:tariffs_exchange_import"))]


@admin.register(Exchange)
class ExchangeAdmin(NumberingAdmin):
    list_display = ["name", "state", "lata", "v", "h", "calls_locally"]
    list_filter = [("lata", admin.EmptyFieldListFilter), "state"]
    search_fields = ["name", "=state", "=lata"]
    autocomplete_fields = ["local_to"]
    intro = "Calls are classed by exchange and LATA. A call that cannot be classed is held."

    def get_queryset(self, request: HttpRequest) -> QuerySet:
        return super().get_queryset(request).prefetch_related("local_to")

    def calls_locally(self, exchange: Exchange) -> str:
        return ", ".join(other.name for other in exchange.local_to.all())

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        area = form.cleaned_data["local_to"]
        set_calling_area(exchange=form.instance, local_to=area, actor=actor_of(request))

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("import/", self.import_file, "import"),
            self.route("import/<int:job_id>/", self.imported, "imported"),
            *super().get_urls(),
        ]

    def imported(self, request: HttpRequest, job_id: int) -> HttpResponse:
        job = get_object_or_404(Job, pk=job_id, task=import_numbering_upload.name)
        title = f"Import of {job.arguments['name']}"
        return page(request, "imported.html", title=title, job=job, breadcrumbs=self.crumbs())

    def import_file(self, request: HttpRequest) -> HttpResponse:
        form = record_forms.NumberingForm(*submitted(request))

        def perform() -> HttpResponse:
            job = upload_numbering(actor=actor_of(request), **form.cleaned_data)
            return redirect("admin:tariffs_exchange_imported", job.pk)

        return form_page(
            request,
            form,
            perform,
            title="Import exchanges and prefixes",
            subtitle="A sheet needs the columns Exchange and State, and may have Prefix, LATA, V, "
            "H, OCN and Local to. NANPA's file has no LATA or V&H, so add those from a sheet. "
            "An empty cell erases nothing.",
            submit="Import",
            breadcrumbs=self.crumbs(),
        )


@admin.register(Prefix)
class PrefixAdmin(NumberingAdmin):
    list_display = ["digits", "exchange", "ocn"]
    list_filter = ["exchange__state"]
    search_fields = ["^digits", "exchange__name", "=ocn"]
    autocomplete_fields = ["exchange"]
    intro = "The longest prefix that a number starts with places it in an exchange."
