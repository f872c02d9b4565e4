"""Changing and freezing an account's carriers."""

from functools import cached_property
from typing import Any

from django import forms
from django.shortcuts import get_object_or_404, render

from common import clock
from common.actors import Permission
from common.errors import Refusal
from common.phones import format_number
from orders.customers.models import Account
from orders.numbers.lines import voice_lines
from orders.presubscription.changing import Plan, change_carriers, plan_change
from orders.presubscription.freezes import lift_freeze, place_freeze
from orders.presubscription.letters import freeze_form_pdf, letter_for_plan, letter_pdf
from orders.presubscription.models import CarrierChange, Freeze
from portal.desk.numbers import carrier_forms
from portal.desk.numbers.carrier_forms import take_consent
from portal.desk.numbers.pages import KEEP, UnderLines, priced, url
from portal.pages.responses import pdf_download
from portal.pages.views import ActionView


class LinesView(UnderLines, ActionView):
    """A form about some lines. Its `paper_form` alone is enough to print what they must sign."""

    access = KEEP
    template_name = "desk/numbers/consent.html"
    paper_form: type[carrier_forms.LinesForm]

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"account": self.account}

    def get_initial(self) -> dict[str, Any]:
        every = voice_lines(self.account, clock.today()).values_list("pk", flat=True)
        return {"lines": self.request.GET.getlist("line") or list(every)}

    def paper(self, **data: Any) -> bytes:
        raise NotImplementedError

    def post(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        if "print" not in request.GET:
            return super().post(request, *args, **kwargs)
        form = self.paper_form(request.POST, account=self.account)
        if not form.is_valid():
            raise Refusal("Choose the lines, and what is to change, before printing.")
        return pdf_download(self.paper(**form.cleaned_data), f"{self.account.number}-to-sign.pdf")


class ChangeCarriers(LinesView):
    title = "Change carriers"
    form_class, paper_form = carrier_forms.ChangeForm, carrier_forms.ChoiceForm
    submit_label = "Record the change"
    print_label = "Print a letter of agency"
    success_message = "The change was recorded."
    is_priced = True

    def get_form(self, form_class: Any = None) -> forms.Form:
        form: forms.Form = super().get_form(form_class)
        if not self.actor.can(Permission.OVERRIDE_RULES):
            del form.fields["waive_reason"]
        return form

    def paper(self, **data: Any) -> bytes:
        return letter_pdf(letter_for_plan(self.account, self.plan(data)))

    def plan(self, data: dict[str, Any]) -> Plan:
        return plan_change(account=self.account, **data)

    def post(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        if "preview" not in request.GET:
            return super().post(request, *args, **kwargs)
        form = self.paper_form(request.POST, account=self.account)
        context: dict[str, Any] = {"problem": "Choose the lines, their carriers and the day."}
        try:
            if form.is_valid():
                note = "A long-distance plan stays on its line until an order removes it."
                context = priced(self.plan(form.cleaned_data).charges, note)
        except Refusal as refusal:
            context = {"problem": str(refusal)}
        return render(request, "numbers/charges.html", context)

    def perform(self, **data: Any) -> CarrierChange:
        consent = take_consent(data)
        return change_carriers(actor=self.actor, account=self.account, consent=consent, **data)

    def get_next_url(self, result: CarrierChange) -> str:
        return url("change", result.pk)


class PlaceFreeze(LinesView):
    title = "Freeze a carrier"
    subtitle = "Nobody can change a frozen carrier until the customer lifts the freeze. It is free."
    form_class, paper_form = carrier_forms.FreezeForm, carrier_forms.ScopeForm
    submit_label = "Freeze"
    print_label = "Print the form to sign"
    success_message = "The freeze is in place."

    def paper(self, **data: Any) -> bytes:
        return freeze_form_pdf(self.account, **data)

    def perform(self, **data: Any) -> list[Freeze]:
        consent = take_consent(data)
        return place_freeze(actor=self.actor, account=self.account, consent=consent, **data)


class LiftFreeze(UnderLines, ActionView):
    access = KEEP
    form_class = carrier_forms.LiftForm
    title = "Lift a freeze"
    submit_label = "Lift"
    success_message = "The freeze was lifted."

    @cached_property
    def freeze(self) -> Freeze:
        return get_object_or_404(Freeze, pk=self.kwargs["freeze_id"])

    def get_account(self) -> Account:
        return self.freeze.account

    def get_subtitle(self) -> str:
        freeze = self.freeze
        return (
            f"{freeze} on {format_number(freeze.number)}, authorized by {freeze.authorised_by}. "
            "Make sure that you are hearing from the customer."
        )

    def perform(self, **data: Any) -> Freeze:
        return lift_freeze(actor=self.actor, freeze=self.freeze, **data)
