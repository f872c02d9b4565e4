"""A collection case and its documents."""

from functools import cached_property
from typing import Any

from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse

from billing.collections import enforcing, notices
from billing.collections.models import CollectionCase, Notice, Scope
from billing.collections.records import record_of, record_pdf
from portal.desk.collections import steps
from portal.desk.collections.lists import TONES, VIEW
from portal.pages.access import PageRequest
from portal.pages.responses import pdf_download
from portal.pages.views import ActionView, Page

Stage = CollectionCase.Stage
WAITING_ON_US = (Stage.NOTICE_DUE, Stage.SERVING, Stage.APPROVAL, Stage.TO_RESTORE)


class Case(steps.CaseMixin, Page):
    access = VIEW
    template_name = "desk/collections/case.html"

    def get_title(self) -> str:
        return str(self.case)

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return super().get_breadcrumbs()[:1]

    @cached_property
    def stage(self) -> Stage:
        """As it stands now, which may be ahead of the last review."""
        if self.case.closed_on:
            return Stage.CLOSED
        if self.standing.why_notice_is_spent:
            self.case.notice = None
        return self.standing.stage

    def get_actions(self) -> list[tuple[str, str]]:
        stage, standing, case = self.stage, self.standing, self.case
        is_cut = bool(standing.cut_services)
        is_pending = bool(case.notice) and not standing.is_notice_acted_on
        may_end = stage in (Stage.SUSPENDED, Stage.AGENCY) and case.suspended == Scope.SERVICE
        offered: list[tuple[bool, type[ActionView], str]] = [
            (stage == Stage.NOTICE_DUE, steps.SendNotice, "notice"),
            (stage == Stage.SERVING, steps.RecordService, "serve"),
            (stage == Stage.APPROVAL, steps.Suspend, "suspend"),
            (stage == Stage.TO_RESTORE, steps.Restore, "restore"),
            (not standing.plan and bool(standing.arrears.cents), steps.AgreePlan, "plan"),
            (
                is_cut and stage != Stage.TO_RESTORE and self.may(steps.Suspend),
                steps.Restore,
                "restore",
            ),
            (may_end, steps.Terminate, "terminate"),
            (not enforcing.why_no_agency(standing), steps.AssignToAgency, "agency"),
            (is_pending, steps.WithdrawNotice, "withdraw_notice"),
            (bool(standing.plan), steps.CancelPlan, "cancel_plan"),
        ]
        actions = [
            (view.title, reverse(f"collections:{name}", args=[case.pk]))
            for applies, view, name in offered
            if applies and stage != Stage.CLOSED and self.may(view)
        ]
        pdf = ("Record as PDF", reverse("collections:record", args=[case.pk]))
        # The first is the main button, which must not invite a step that the case has not reached.
        return [*actions, pdf] if stage in WAITING_ON_US else [pdf, *actions]

    def may(self, view: Any) -> bool:
        return self.actor.can(view.permission)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        stage, standing = self.stage, self.standing
        return super().get_context_data(
            **record_of(self.case),
            standing=standing,
            stage=stage,
            tone=TONES.get(stage.label.lower(), "plain"),
            service_cents=standing.demandable(Scope.SERVICE),
            toll_cents=standing.demandable(Scope.TOLL),
            obstacle=notices.why_no_notice(standing)
            if stage == Stage.REMINDED
            else standing.why_not_cut()
            if stage in (Stage.SERVING, Stage.WAITING, Stage.APPROVAL)
            else "",
            **kwargs,
        )


@VIEW
def record(request: PageRequest, case_id: int) -> HttpResponseBase:
    case = get_object_or_404(CollectionCase, pk=case_id)
    return pdf_download(record_pdf(case), f"{case.number}.pdf")


@VIEW
def notice_pdf(request: PageRequest, notice_id: int) -> HttpResponseBase:
    notice = get_object_or_404(Notice, pk=notice_id)
    with notice.pdf.open("rb") as file:
        return pdf_download(file.read(), f"{notice.number}.pdf")
