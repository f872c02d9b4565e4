"""Starting, following, reviewing and releasing a bill run."""

from datetime import date
from functools import cached_property
from typing import Any

from django import forms
from django.conf import settings
from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse, reverse_lazy

from billing.documents.batches import batch_pdf
from billing.documents.models import Document, PrintBatch
from billing.runs import reviewing
from billing.runs.cycles import change_cycle_settings, cycles, default_bill_date
from billing.runs.models import BillRun, CycleSettings, RunAccount
from billing.runs.readiness import cautions
from billing.runs.releasing import release_run, unreleased
from billing.runs.running import start_run
from common import audit
from common.actors import Actor, Permission
from common.periods import add_months
from portal.pages.access import PageRequest, staff
from portal.pages.forms import DateField, MoneyField
from portal.pages.responses import pdf_download
from portal.pages.views import ActionView, ButtonView, ConfirmView, Page, PageMixin

RUN = staff(Permission.RUN_BILLS)
SHOWN = 10


def bill_tabs(actor: Actor) -> list[tuple[str, str]]:
    tabs = [
        ("Bills", "bills:list", Permission.VIEW_ACCOUNTS),
        ("Bill runs", "bills:runs", Permission.RUN_BILLS),
        ("Settings", "bills:settings", Permission.KEEP_BOOKS),
    ]
    return [(label, reverse(route)) for label, route, needed in tabs if actor.can(needed)]


def run_status(run: BillRun, has_unreleased: bool) -> str:
    if not run.finished_at:
        return "running"
    return "preview" if run.is_preview else "review" if has_unreleased else "done"


class StartForm(forms.Form):
    bill_date = DateField(help_text="A date that was run before takes up only what is not billed.")
    release_when_done = forms.BooleanField(
        label="Release when finished",
        required=False,
        help_text="Customers get their bills without a review. It holds for reruns of this date.",
    )


class StartRun(ActionView):
    access = RUN
    title = "Start a bill run"
    template_name = "desk/bills/start.html"
    form_class = StartForm

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [("Bill runs", reverse("bills:runs"))]

    def get_initial(self) -> dict[str, Any]:
        release = settings.DEMO_MODE or CycleSettings.current().release_automatically
        day = _date_in(self.request.GET) or default_bill_date()
        return {"bill_date": day, "release_when_done": release}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        context = super().get_context_data(cycles=cycles(), **kwargs)
        day = _date_in(self.request.POST) or context["form"].initial["bill_date"]
        return context | {"cautions": cautions(day) if day else []}

    def perform(self, **data: Any) -> BillRun:
        return start_run(actor=self.actor, preview="preview" in self.request.POST, **data)

    def get_next_url(self, result: BillRun) -> str:
        return reverse("bills:run", args=[result.pk])


def _date_in(data: Any) -> date | None:
    form = StartForm(data)
    return form.cleaned_data["bill_date"] if form.is_valid() else None


class Cautions(Page):
    """The start form's warnings, for the date just typed."""

    access = RUN
    template_name = "desk/bills/cautions.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        day = _date_in(self.request.GET)
        return {"cautions": cautions(day) if day else []}


class RunMixin(PageMixin):
    access = RUN
    kwargs: dict[str, Any]

    @cached_property
    def run(self) -> BillRun:
        return get_object_or_404(BillRun, pk=self.kwargs["run_id"])

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        own = reverse("bills:run", args=[self.run.pk])
        return [("Bill runs", reverse("bills:runs")), (str(self.run), own)]


def _stage(run: BillRun) -> str:
    return "billing" if not run.finished_at else "publishing" if run.publishing_at else "done"


def _progress(run: BillRun) -> dict[str, Any]:
    sending = reviewing.sending_of(run) if run.finished_at and not run.is_preview else None
    progress = reviewing.progress_of(run)
    return {"run": run, "stage": _stage(run), "progress": progress, "sending": sending}


class Run(RunMixin, Page):
    template_name = "desk/bills/run.html"

    def get_title(self) -> str:
        return str(self.run)

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return super().get_breadcrumbs()[:1]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        run, context = self.run, _progress(self.run)
        waiting = context["sending"]["unreleased"] if context["sending"] else 0
        held = run.accounts.filter(state=RunAccount.State.HELD).select_related("account")
        context |= {"status": run_status(run, bool(waiting)), "held": held[:SHOWN]}
        if run.finished_at:
            swings = reviewing.swings(run)
            documents = Document.objects.filter(invoice__bill_date=run.bill_date)
            context |= {
                "totals": reviewing.totals_against_last_month(run),
                "last_month": add_months(run.bill_date, -1),
                "swings": swings.select_related("account")[:SHOWN],
                "swing_count": swings.count(),
                "rules": CycleSettings.current(),
                "cautions": cautions(run.bill_date),
                "batches": PrintBatch.objects.filter(bill_date=run.bill_date).exclude(path=""),
                "failures": documents.exclude(error="").select_related("invoice")[:SHOWN],
            }
        return super().get_context_data(**context | kwargs)


@RUN
def progress(request: PageRequest, run_id: int) -> HttpResponseBase:
    """The part of the run's page that polls. The page is loaded again at each new stage."""
    run = get_object_or_404(BillRun, pk=run_id)
    if request.GET.get("stage") != _stage(run):
        return HttpResponse(headers={"HX-Refresh": "true"})
    return render(request, "desk/bills/progress.html", _progress(run))


class ResumeRun(RunMixin, ButtonView):
    def perform(self, **data: Any) -> BillRun:
        run = self.run
        return start_run(actor=self.actor, bill_date=run.bill_date, preview=run.is_preview)

    def get_next_url(self, result: BillRun) -> str:
        return reverse("bills:run", args=[result.pk])


class ReleaseRun(RunMixin, ConfirmView):
    title = "Release the bills"
    submit_label = "Release"

    def get_subtitle(self) -> str:
        return (
            f"Waiting for release: {unreleased(self.run).count():,}. Customers will see them at "
            "once, and each goes out by email or in the print batch. This cannot be undone."
        )

    def perform(self, **data: Any) -> int:
        return release_run(actor=self.actor, run=self.run)

    def get_success_message(self, result: int) -> str:
        return f"Released {result:,} bill{'' if result == 1 else 's'}."


@RUN
def print_batch(request: PageRequest, batch_id: int) -> HttpResponseBase:
    """It is mailed rather than read to a caller, so its call detail is audited but not gated."""
    request.actor.require(Permission.VIEW_CALLS)
    batch = get_object_or_404(PrintBatch, pk=batch_id)
    content = batch_pdf(batch)
    summary = f"Downloaded print batch {batch.pk} for mailing ({batch.bills} bills)"
    audit.record(request.actor, "calls.viewed", summary, subject=batch)
    return pdf_download(content, f"bills-{batch.bill_date}-{batch.pk}.pdf")


class SettingsForm(forms.ModelForm):
    swing_cents = MoneyField(label="And at least", min_cents=0)
    half_width = ["swing_percent", "swing_cents"]

    class Meta:
        model = CycleSettings
        fields = [
            "start_automatically",
            "start_hour",
            "release_automatically",
            "swing_percent",
            "swing_cents",
        ]


class Settings(ActionView):
    access = staff(Permission.KEEP_BOOKS)
    title = "Bill cycle settings"
    form_class = SettingsForm
    success_url = reverse_lazy("bills:runs")
    success_message = "The settings were saved."

    def get_tabs(self) -> list[tuple[str, str]]:
        return bill_tabs(self.actor)

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"instance": CycleSettings.current()}

    def perform(self, **data: Any) -> CycleSettings:
        return change_cycle_settings(actor=self.actor, **data)
