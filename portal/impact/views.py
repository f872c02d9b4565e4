"""What a draft filing would do to customers' bills."""

from datetime import date
from functools import cached_property
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse

from common import tables
from common.actors import Permission
from common.models import Job
from common.money import to_dollars
from portal.impact.previews import previews_of, start_preview
from portal.pages.access import staff
from portal.pages.views import ButtonView, Page
from tariffs.filings.publishing import fingerprint
from tariffs.models import Filing

ACCOUNTS_A_PAGE = 100
analysts = staff(Permission.EDIT_TARIFFS)


class ImpactPage(Page):
    access = analysts
    template_name = "impact/page.html"
    title = "Impact preview"
    subtitle = "Each account's bill is worked out with and without the draft. Nothing is billed."

    @cached_property
    def filing(self) -> Filing:
        return get_object_or_404(Filing, pk=self.kwargs["filing_id"])

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [
            ("Filings", reverse("admin:tariffs_filing_changelist")),
            (str(self.filing), reverse("admin:tariffs_filing_change", args=[self.filing.pk])),
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        job = previews_of(self.filing).first()
        context = super().get_context_data(filing=self.filing, job=job, **kwargs)
        if job is None or job.state != Job.State.DONE:
            return context
        result, changed = job.result, job.result["changed"]
        return context | {
            "impact": result,
            "bill_date": date.fromisoformat(result["bill_date"]),
            "change": result["monthly_after"] - result["monthly_before"],
            "rises": sum(row["change"] > 0 for row in changed),
            "falls": sum(row["change"] < 0 for row in changed),
            "held": sum(bool(row["held_for"]) for row in changed),
            "accounts": Paginator(changed, ACCOUNTS_A_PAGE).get_page(self.request.GET.get("page")),
            "stale": job.arguments["reviewed"] != fingerprint(self.filing),
        }


class StartImpact(ButtonView):
    access = analysts

    def perform(self, **data: Any) -> Job:
        filing = get_object_or_404(Filing, pk=self.kwargs["filing_id"])
        return start_preview(filing=filing, actor=self.actor)

    def get_cancel_url(self) -> str:
        return reverse("impact:filing", kwargs=self.kwargs)


@analysts
def export(request: HttpRequest, filing_id: int) -> HttpResponseBase:
    filing = get_object_or_404(Filing, pk=filing_id)
    job = previews_of(filing).filter(state=Job.State.DONE).first()
    if job is None:
        raise Http404
    money = ("monthly_before", "monthly_after", "change", "corrections")
    return tables.download(
        f"impact-{filing.tariff.code}-{filing.key}.csv",
        ("Account", "Name", "Month before", "Month after", "Change", "Once", "Held for"),
        (
            (
                row["number"],
                row["name"],
                *(to_dollars(row[name]) for name in money),
                row["held_for"],
            )
            for row in job.result["changed"]
        ),
    )
