"""A recorded carrier change, and the ways to undo it."""

from functools import cached_property
from typing import Any

from django.shortcuts import get_object_or_404

from common import clock
from common.actors import Permission
from common.errors import Refusal
from orders.customers.models import Account
from orders.presubscription import switching_back
from orders.presubscription.changing import cancel_change
from orders.presubscription.charging import charges_of
from orders.presubscription.letters import letter_for_change, letter_pdf
from orders.presubscription.lookup import carrier_names
from orders.presubscription.models import CarrierChange
from portal.desk.numbers.carrier_forms import RequestForm
from portal.desk.numbers.pages import KEEP, VIEW, UnderLines, priced, url
from portal.pages.responses import pdf_download
from portal.pages.views import ActionView, ConfirmView, Page


class AboutChange(UnderLines):
    @cached_property
    def change(self) -> CarrierChange:
        return get_object_or_404(CarrierChange, pk=self.kwargs["change_id"])

    def get_account(self) -> Account:
        return self.change.account


class ChangePage(AboutChange, Page):
    access = VIEW
    template_name = "desk/numbers/change.html"

    def get_title(self) -> str:
        return str(self.change)

    def get_actions(self) -> list[tuple[str, str]]:
        change = self.change
        routes = [("Letter of agency", "letter")] if change.method else []
        if self.actor.can(Permission.TAKE_ORDERS):
            if not switching_back.why_not_reversible(change):
                routes += [("Switch back", "switch_back"), ("Customer disputes it", "dispute")]
            elif not change.cancelled_on and change.effective_on > clock.today():
                routes.append(("Cancel the change", "cancel_change"))
        return [(label, url(name, change.pk)) for label, name in routes]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        change, names = self.change, carrier_names(self.account.tariff.company.name)
        charges = list(charges_of(change))
        is_withdrawn = any(charge.cancelled_on for charge in charges)
        note = "Withdrawn. Whatever was billed is credited on the next bill." * is_withdrawn
        choices = [(c, names[c.previous], names[c.carrier]) for c in change.choices.all()]
        return super().get_context_data(change=change, choices=choices, **priced(charges, note))


class Letter(AboutChange, Page):
    access = VIEW

    def get(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        if not self.change.method:
            raise Refusal(f"{self.change} has no letter of agency.")
        name = f"letter-of-agency-{self.change.pk}.pdf"
        return pdf_download(letter_pdf(letter_for_change(self.change)), name)


class ChangeAction(AboutChange):
    access = KEEP

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [*super().get_breadcrumbs(), (str(self.change), url("change", self.change.pk))]


class SwitchBack(ChangeAction, ActionView):
    title = submit_label = "Switch back"
    subtitle = "The customer did ask for the change, and wants the earlier carrier again today."
    template_name = "desk/numbers/priced_form.html"
    form_class = RequestForm
    success_message = "The lines were switched back."

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        try:
            kwargs |= priced(switching_back.plan_switch_back(self.change).charges)
        except Refusal as refusal:
            kwargs["problem"] = str(refusal)
        return super().get_context_data(**kwargs)

    def perform(self, **data: Any) -> CarrierChange:
        return switching_back.switch_back(actor=self.actor, change=self.change, **data)

    def get_next_url(self, result: CarrierChange) -> str:
        return url("change", result.pk)


class Dispute(ChangeAction, ActionView):
    title = "The customer did not ask for this change"
    subtitle = (
        "The lines go back today at no charge, and the charge for the change is credited. Any fee "
        "in the tariff goes on the other carrier's bill, if it has an account with us."
    )
    form_class = RequestForm
    submit_label = "Switch back and credit"
    success_message = "The dispute was recorded."

    def perform(self, **data: Any) -> CarrierChange:
        return switching_back.dispute_change(actor=self.actor, change=self.change, **data)


class CancelChange(ChangeAction, ConfirmView):
    title = "Cancel this change?"
    subtitle = "The lines keep their carriers, and nothing is charged."
    submit_label, dangerous = "Cancel the change", True
    success_message = "The change was canceled."

    def perform(self, **data: Any) -> CarrierChange:
        return cancel_change(actor=self.actor, change=self.change)
