"""Moving an order from state to state, and amending it."""

from typing import Any

from django import forms

from billing.quotes import finish_order
from common.actors import Permission
from common.errors import Refusal
from orders.workflow import amending, states, withdrawing
from orders.workflow.models import Order
from portal.desk.orders.site import DESK
from portal.ordering.forms import service_date_field
from portal.ordering.pages import OrderMixin
from portal.pages.access import staff
from portal.pages.forms import ReasonForm, TextField
from portal.pages.views import ActionView, ButtonView, ConfirmView


class Move(OrderMixin, ActionView):
    site, access = DESK, DESK.write
    action: Any

    def perform(self, **data: Any) -> Order:
        if self.order.source == Order.Source.CARRIER:
            raise Refusal(f"{self.order} follows a carrier's request. Work it from that request.")
        return type(self).action(actor=self.actor, order=self.order, **data)

    def get_title(self) -> str:
        return f"{self.title} order {self.order.number}"

    def get_success_message(self, result: Order) -> str:
        return self.success_message or f"{result} is {result.status}."


class Step(Move, ButtonView):
    def get_cancel_url(self) -> str:
        return self.url("detail")


class Accept(Step):
    action = states.accept_order


class Confirm(Step):
    action = states.confirm_order


class Complete(Step):
    action = finish_order


class Resume(Step):
    action = states.resume_order


class CustomerReasonForm(forms.Form):
    reason = TextField(max_length=500, help_text="The customer is told this.")


class Hold(Move):
    action, form_class = states.hold_order, CustomerReasonForm
    title, submit_label = "Hold", "Hold order"


class Reject(Move):
    action, form_class, dangerous = states.reject_order, CustomerReasonForm, True
    title, submit_label = "Reject", "Reject order"


class Cancel(Move):
    action, form_class, dangerous = states.cancel_order, CustomerReasonForm, True
    title, submit_label = "Cancel", "Cancel order"


class Withdraw(Move):
    action, form_class, dangerous = withdrawing.withdraw_order, CustomerReasonForm, True
    title, submit_label = "Withdraw", "Withdraw order"
    subtitle = (
        "Services and numbers go back to how they were, and the order's charges are dropped. "
        "The next bill corrects anything that was already billed."
    )
    success_message = "The order was withdrawn."


class Revise(Move, ConfirmView):
    action, title, submit_label = states.revise_order, "Revise", "Return to draft"
    subtitle = "It becomes a draft again, and the customer must authorize it afresh."

    def get_next_url(self, result: Order) -> str:
        return self.url("build")


class DateForm(forms.Form):
    effective_on = service_date_field()


class Reschedule(Move):
    action, form_class = amending.reschedule_order, DateForm
    title, submit_label, success_message = "Reschedule", "Reschedule", "The date was changed."

    def get_initial(self) -> dict[str, Any]:
        return {"effective_on": self.order.effective_on}


class OverrideForm(ReasonForm):
    notice = forms.BooleanField(
        label="Lift notice periods, number rules and a transfer's wait for payment", required=False
    )
    charges = forms.BooleanField(label="Waive order and installation charges", required=False)
    termination = forms.BooleanField(label="Waive the termination charge", required=False)
    field_order = ["notice", "charges", "termination", "reason"]


class Override(OrderMixin, ActionView):
    site, access = DESK, staff(Permission.OVERRIDE_RULES)
    title, form_class, success_message = "Override or waive", OverrideForm, "Saved."

    def get_initial(self) -> dict[str, Any]:
        return {
            "notice": bool(self.order.override_reason),
            "charges": bool(self.order.waive_charges_reason),
            "termination": bool(self.order.waive_termination_reason),
        }

    def perform(self, **data: Any) -> Order:
        return amending.override_rules(actor=self.actor, order=self.order, **data)

    def get_next_url(self, result: Order) -> str:
        return self.url("build" if result.state == Order.State.DRAFT else "detail")
