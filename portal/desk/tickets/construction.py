"""An order's construction estimate."""

from functools import cached_property
from typing import Any

from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404

from orders.construction import estimates
from orders.construction.models import Estimate
from orders.construction.terms import estimate_context, estimate_pdf
from orders.workflow.drafting import edition_for
from portal.desk.tickets.forms import EstimateForm, SpentForm
from portal.desk.tickets.pages import READ, OrderMixin
from portal.pages.access import PageRequest
from portal.pages.responses import pdf_download
from portal.pages.trouble_forms import AcceptEstimateForm
from portal.pages.views import ActionView, ReasonView


class MakeEstimate(OrderMixin, ActionView):
    title, form_class, submit_label = "Special construction", EstimateForm, "Send the estimate"
    subtitle = "The order waits until the customer accepts it. A revision is accepted afresh."
    success_message = "The estimate is saved."

    def get_initial(self) -> dict[str, Any]:
        return dict(Estimate.objects.filter(order=self.order).values().first() or {})

    def get_form(self, form_class: Any = None) -> Any:
        form, rule = super().get_form(form_class), edition_for(self.order).rules.construction
        if rule and rule.free_feet:
            form.fields[
                "feet"
            ].help_text = (
                f"The first {rule.free_feet:,} are free. Leave empty for other construction."
            )
        else:
            del form.fields["feet"]
        if rule and rule.paid_in_advance:
            del form.fields["advance_cents"]
        return form

    def perform(self, **data: Any) -> Estimate:
        return estimates.make_estimate(actor=self.actor, order=self.order, **data)


class EstimateAction(OrderMixin, ActionView):
    """A form with the estimate beside it."""

    template_name = "desk/tickets/estimate_form.html"

    @cached_property
    def estimate(self) -> Estimate:
        return get_object_or_404(Estimate, order=self.order)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**estimate_context(self.estimate), **kwargs)


class Accept(EstimateAction):
    title, form_class, submit_label = "Record acceptance", AcceptEstimateForm, "Record acceptance"
    success_message = "The estimate is accepted."

    def get_initial(self) -> dict[str, Any]:
        return {"revision": self.estimate.revision}

    def perform(self, **data: Any) -> Estimate:
        return estimates.accept_estimate(actor=self.actor, order=self.order, **data)


class RecordCost(EstimateAction):
    title, form_class, success_message = "Record the cost", SpentForm, "The cost is recorded."
    subtitle = "It sets the final charge, or what a canceled order costs."

    def get_initial(self) -> dict[str, Any]:
        return {name: getattr(self.estimate, name) for name in SpentForm.base_fields}

    def perform(self, **data: Any) -> Estimate:
        return estimates.record_cost(actor=self.actor, order=self.order, **data)


class Withdraw(EstimateAction, ReasonView):
    title, submit_label = "Withdraw the estimate", "Withdraw"
    subtitle = "The order then goes ahead with no construction charge."
    success_message = "The estimate is withdrawn."

    def perform(self, **data: Any) -> None:
        estimates.withdraw_estimate(actor=self.actor, order=self.order, **data)


@READ
def pdf(request: PageRequest, order_id: int) -> HttpResponseBase:
    estimate = get_object_or_404(Estimate, order=order_id)
    return pdf_download(estimate_pdf(estimate), f"{estimate.order.number}-estimate.pdf")
