"""Quoting termination liability, and adjusting an order's."""

from typing import Any

from common import clock
from common.actors import Permission
from common.errors import Refusal
from orders.termination.costs import (
    passes_on_third_party_costs,
    set_termination_costs,
    waive_termination,
)
from orders.termination.models import TerminationCosts
from orders.termination.quoting import quote_termination
from orders.workflow.models import Order
from portal.desk.pages import AccountMixin
from portal.desk.tickets.forms import CostsForm, DeskLeavingForm
from portal.desk.tickets.pages import READ, OrderMixin
from portal.pages.access import staff
from portal.pages.views import ActionView, Page, ReasonView


class Liability(AccountMixin, Page):
    access, template_name = READ, "desk/tickets/liability.html"
    title, subtitle = "Cost of leaving", "The termination liability on any day. No order is placed."

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        asked = {"last_day": clock.today(), **self.request.GET.dict()}
        form = DeskLeavingForm(asked, account=self.account)
        if form.is_valid():
            try:
                found = quote_termination(account=self.account, **form.cleaned_data)
            except Refusal as refusal:
                form.add_error(None, str(refusal))
            else:
                kwargs |= {"liabilities": found, "total": sum(each.cents for each in found)}
        return super().get_context_data(form=form, **kwargs)


class Costs(OrderMixin, ActionView):
    title, form_class = "Adjust the termination charge", CostsForm
    subtitle = "These amounts apply only if the order has a termination charge."
    success_message = "The costs are saved."

    def get_initial(self) -> dict[str, Any]:
        return dict(TerminationCosts.objects.filter(order=self.order).values().first() or {})

    def get_form(self, form_class: Any = None) -> Any:
        form = super().get_form(form_class)
        if not passes_on_third_party_costs(self.order):
            del form.fields["third_party_cents"]
        return form

    def perform(self, **data: Any) -> TerminationCosts:
        data.setdefault("third_party_cents", 0)
        return set_termination_costs(actor=self.actor, order=self.order, **data)


class Waive(OrderMixin, ReasonView):
    access = staff(Permission.OVERRIDE_RULES)
    title, submit_label = "Waive the termination charge", "Waive"
    subtitle = "If it was already billed, the next bill credits it."
    success_message = "The termination charge is waived."

    def perform(self, **data: Any) -> Order:
        return waive_termination(actor=self.actor, order=self.order, **data)
