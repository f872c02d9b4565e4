"""Each step that a person takes on a collection case."""

from functools import cached_property
from typing import Any

from django import forms
from django.shortcuts import get_object_or_404
from django.urls import reverse

from billing.collections import enforcing, notices, plans
from billing.collections.models import CollectionCase, Notice
from billing.collections.standing import Standing
from billing.payments.models import Payment
from common import clock
from common.actors import Permission
from common.money import format_cents
from common.periods import format_day
from portal.desk.pages import account_breadcrumb
from portal.pages.access import staff
from portal.pages.forms import DateField, TextField
from portal.pages.views import ActionView, PageMixin, ReasonView


class CaseMixin(PageMixin):
    kwargs: dict[str, Any]

    @cached_property
    def case(self) -> CollectionCase:
        return get_object_or_404(CollectionCase, pk=self.kwargs["case_id"])

    @cached_property
    def standing(self) -> Standing:
        return Standing(self.case)

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        url = reverse("collections:case", args=[self.case.pk])
        return [account_breadcrumb(self.case.account), (str(self.case), url)]


class NoticeForm(forms.Form):
    method = forms.ChoiceField(
        label="How it will be served",
        choices=Notice.Method.choices,
        initial=Notice.Method.MAIL,
        widget=forms.RadioSelect,
        help_text="Ordinary mail counts from today, so print and mail it today. The others count "
        "from the day on which it is handed over, signed for or refused. A copy is emailed.",
    )


class SendNotice(CaseMixin, ActionView):
    permission = Permission.KEEP_BOOKS
    access = staff(permission)
    title, submit_label, form_class = "Send a notice", "Write the notice", NoticeForm
    success_message = "The notice is written. Download it under Notices, to print."

    def get_subtitle(self) -> str:
        standing = self.standing
        if (obstacle := notices.why_no_notice(standing)) or standing.rule is None:
            return obstacle
        scope = standing.notice_scope
        charges = notices.charges_named(standing.rule, scope)
        return f"It will demand {format_cents(standing.demandable(scope))} of {charges}."

    def perform(self, **data: Any) -> Any:
        return notices.issue_notice(actor=self.actor, case=self.case, **data)


class ServiceForm(forms.Form):
    served_on = DateField(label="Handed over, signed for or refused on", initial=clock.today)
    evidence = forms.CharField(max_length=300, help_text="Who took it, or the receipt’s number.")


class RecordService(CaseMixin, ActionView):
    permission = Permission.KEEP_BOOKS
    access = staff(permission)
    title, form_class = "Record service of the notice", ServiceForm
    success_message = "The waiting period has started."

    def perform(self, **data: Any) -> Any:
        return notices.record_service(actor=self.actor, case=self.case, **data)


class WithdrawNotice(CaseMixin, ReasonView):
    permission = Permission.KEEP_BOOKS
    access = staff(permission)
    title = submit_label = "Withdraw the notice"
    subtitle = "Nothing can then be cut until another is served and its period has run."

    def perform(self, **data: Any) -> Any:
        return notices.withdraw_notice(actor=self.actor, case=self.case, **data)


class ApprovalForm(forms.Form):
    shown_cents = forms.IntegerField(widget=forms.HiddenInput)
    checked = forms.BooleanField(
        label="I have checked that no payment for this account waits at any office or agent"
    )


class Suspend(CaseMixin, ActionView):
    permission = Permission.APPROVE
    access = staff(permission)
    template_name, form_class, dangerous = "desk/collections/approve.html", ApprovalForm, True
    title, submit_label = "Approve suspension", "Suspend today"
    success_message = "The service is suspended."

    def get_initial(self) -> dict[str, Any]:
        return {"shown_cents": self.standing.noticed_cents}

    def affected(self) -> list[Any]:
        notice = self.case.notice
        return self.standing.cuttable_services(notice.scope) if notice else []

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            standing=self.standing,
            notice=self.case.notice,
            services=self.affected(),
            last_payment=self.case.account.payments.filter(state=Payment.State.POSTED).first(),
            unmatched=Payment.objects.filter(state=Payment.State.UNMATCHED).count(),
            **kwargs,
        )

    def perform(self, **data: Any) -> Any:
        return enforcing.approve_suspension(
            actor=self.actor, case=self.case, shown_cents=data["shown_cents"]
        )


class Terminate(Suspend):
    title, submit_label = "End service", "End service today"
    subtitle = "The numbers are given up, and any termination charge goes on the next bill."
    success_message = "The service has ended."

    def affected(self) -> list[Any]:
        return self.standing.cut_services

    def perform(self, **data: Any) -> Any:
        return enforcing.terminate_service(
            actor=self.actor, case=self.case, shown_cents=data["shown_cents"]
        )


class WaiverForm(forms.Form):
    waive_charges_reason = TextField(
        label="Reason to waive the restoration charges", required=False, max_length=500
    )


class Restore(CaseMixin, ActionView):
    permission = Permission.POST_PAYMENTS
    access = staff(permission)
    title = submit_label = "Restore service"
    subtitle = "It works again from today. The tariff’s restoration charges go on the next bill."
    success_message = "The service is restored."

    def get_form_class(self) -> type[forms.Form]:
        return WaiverForm if self.actor.can(Permission.OVERRIDE_RULES) else forms.Form

    def perform(self, **data: Any) -> Any:
        return enforcing.restore_service(actor=self.actor, case=self.case, **data)


class AgencyForm(forms.Form):
    agency = forms.CharField(max_length=200)


class AssignToAgency(CaseMixin, ActionView):
    permission = Permission.APPROVE
    access = staff(permission)
    title, submit_label, form_class = "Assign to an agency", "Assign", AgencyForm
    subtitle = "The customer is told. Where the tariff has a collection fee, it runs from today."

    def perform(self, **data: Any) -> Any:
        return enforcing.assign_to_agency(actor=self.actor, case=self.case, **data)


class PlanForm(forms.Form):
    count = forms.IntegerField(
        label="Monthly installments", min_value=1, max_value=plans.MOST_INSTALMENTS, initial=3
    )
    first_due_on = DateField(label="First one due", initial=clock.today)
    half_width = ["count", "first_due_on"]


class AgreePlan(CaseMixin, ActionView):
    permission = Permission.POST_PAYMENTS
    access = staff(permission)
    title, submit_label, form_class = "Agree on a plan", "Start the plan", PlanForm
    success_message = "The plan has started."

    def get_subtitle(self) -> str:
        arrears = self.standing.arrears
        return (
            f"For the {format_cents(arrears.cents)} past due on {format_day(arrears.day)}. "
            "Other bills must be paid as they fall due."
        )

    def perform(self, **data: Any) -> Any:
        return plans.agree_plan(actor=self.actor, case=self.case, **data)


class CancelPlan(CaseMixin, ReasonView):
    permission = Permission.KEEP_BOOKS
    access = staff(permission)
    title = submit_label = "Cancel the plan"
    subtitle = "Collection resumes. The customer is sent your reason."

    def perform(self, **data: Any) -> Any:
        return plans.cancel_plan(actor=self.actor, case=self.case, **data)
