"""Choosing and freezing long-distance carriers, each by electronic signature."""

from functools import cached_property
from typing import Any

from allauth.account.adapter import get_adapter
from django import forms
from django.core.paginator import Paginator
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.views import View

from common import clock
from common.errors import Refusal
from common.phones import format_number
from orders.numbers.lines import voice_lines
from orders.presubscription.changing import Plan, change_carriers, plan_change
from orders.presubscription.freezes import lift_freeze, place_freeze
from orders.presubscription.letters import letter_for_change, letter_for_plan, letter_pdf
from orders.presubscription.models import CarrierChange, Freeze, Method
from orders.presubscription.verification import LETTERS, Consent
from portal.desk.numbers.carrier_forms import ChoiceForm, ScopeForm
from portal.desk.numbers.lines import LINES_A_PAGE, MOST_SHOWN, line_rows
from portal.pages.access import PageRequest
from portal.pages.responses import pdf_download
from portal.pages.views import ActionView, ConfirmView, Page
from portal.selfservice.frame import ORDER, Links, Mine, ask_signature
from portal.selfservice.services import SERVICE_TABS


class Carriers(Mine, Page):
    title, siblings = "Long-distance carriers", SERVICE_TABS
    template_name = "selfservice/carriers.html"

    def get_actions(self) -> Links:
        may = (
            self.request.membership.can_order and voice_lines(self.account, clock.today()).exists()
        )
        return self.links({"choose_carriers": "Change carriers", "freeze": "Freeze"} if may else {})

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        lines = voice_lines(self.account, clock.today()).order_by("location", "number")
        page = Paginator(lines, LINES_A_PAGE).get_page(self.request.GET.get("page"))
        changes = self.account.carrier_changes.filter(method__in=LETTERS, cancelled_on=None)
        return super().get_context_data(
            page=page, rows=line_rows(self.account, list(page)), changes=changes[:MOST_SHOWN]
        )


class CarrierAction(Mine, ActionView):
    access = ORDER
    parents = {"carriers": "Long-distance carriers"}

    def consent(self, name: str) -> Consent:
        source = f"Signed online from {get_adapter().get_client_ip(self.request)}"
        return Consent(Method.E_SIGNED, name, clock.today(), source)


class ChooseCarriers(CarrierAction):
    title, submit_label = "Change carriers", "Continue"
    subtitle = (
        "IntraLATA calls are regional toll calls, and interLATA calls go farther. "
        "You see the charge before you sign."
    )

    def get_form(self, form_class: Any = None) -> ChoiceForm:
        return ChoiceForm(account=self.account, **self.get_form_kwargs())

    def perform(self, **data: Any) -> HttpResponseBase:
        plan_change(account=self.account, **data)
        query = self.request.POST.copy()
        for name in query.keys() - data.keys():
            del query[name]
        return redirect(f"{self.url('sign_carriers')}?{query.urlencode()}")


class SignCarriers(CarrierAction):
    """The letter of agency stands on a page of its own (47 CFR 64.1130)."""

    title, submit_label = "Letter of agency", "Sign"
    template_name = "selfservice/letter.html"
    success_message = "The change is recorded. Your letter is below."
    wanted: dict[str, Any]

    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        choices = ChoiceForm(request.GET, account=self.account)
        if not choices.is_valid():
            return redirect(self.url("choose_carriers"))
        self.wanted = choices.cleaned_data
        return super().dispatch(request, *args, **kwargs)

    @cached_property
    def plan(self) -> Plan:
        return plan_change(account=self.account, **self.wanted)

    @cached_property
    def letter(self) -> dict[str, Any]:
        return letter_for_plan(self.account, self.plan)

    def get_form(self, form_class: Any = None) -> forms.Form:
        form = forms.Form(**self.get_form_kwargs())
        form.fields["shown"] = forms.IntegerField(initial=self.plan.cents, widget=forms.HiddenInput)
        for scope in (statement.scope for statement in self.letter["statements"]):
            form.fields[scope] = forms.BooleanField(label=f"I authorize the {scope.label} change.")
        ask_signature(form)
        return form

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**self.letter, electronic=True, **kwargs)

    def perform(self, **data: Any) -> CarrierChange:
        if data["shown"] != self.plan.cents:
            raise Refusal("The charge has changed since you read the letter. Please start again.")
        consent = self.consent(data["authorised_by"])
        return change_carriers(
            actor=self.actor, account=self.account, consent=consent, **self.wanted
        )


class LetterPdf(Mine, View):
    request: PageRequest

    def get(self, request: PageRequest, **kwargs: Any) -> HttpResponseBase:
        change = self.find(self.account.carrier_changes.filter(method__in=LETTERS), "change_id")
        return pdf_download(letter_pdf(letter_for_change(change)), "letter-of-agency.pdf")


class PlaceFreeze(CarrierAction):
    title, submit_label = "Freeze a carrier", "Sign and freeze"
    subtitle = (
        "Nobody can change a frozen carrier, even at your request, until you lift the freeze here, "
        "in writing or by telephone. Placing and lifting it are free."
    )
    success_message = "The freeze is in place."

    def get_form(self, form_class: Any = None) -> ScopeForm:
        form = ScopeForm(account=self.account, **self.get_form_kwargs())
        ask_signature(form)
        return form

    def perform(self, **data: Any) -> list[Freeze]:
        consent = self.consent(data.pop("authorised_by"))
        return place_freeze(actor=self.actor, account=self.account, consent=consent, **data)


class LiftFreeze(CarrierAction, ConfirmView):
    title, submit_label = "Lift this freeze?", "Sign and lift"
    success_message = "The freeze was lifted."

    @cached_property
    def freeze(self) -> Freeze:
        return self.find(self.account.freezes.all(), "freeze_id")

    def get_subtitle(self) -> str:
        return f"{self.freeze} on {format_number(self.freeze.number)}"

    def get_form(self, form_class: Any = None) -> forms.Form:
        form = forms.Form(**self.get_form_kwargs())
        ask_signature(form, "lifted_by")
        return form

    def perform(self, **data: Any) -> Freeze:
        method = Freeze.LiftMethod.E_SIGNED
        return lift_freeze(actor=self.actor, freeze=self.freeze, method=method, **data)
