"""Opening and answering disputes, and waiving a late charge."""

from functools import cached_property
from typing import Any

from django import forms
from django.shortcuts import get_object_or_404
from django.urls import reverse

from billing.collections.disputes import (
    least_credit,
    open_dispute,
    resolve_dispute,
    withdraw_dispute,
)
from billing.collections.late_charges import waive_late_charge
from billing.collections.models import Dispute
from billing.invoices.models import Invoice
from common.actors import Permission
from common.money import format_cents
from common.periods import format_day
from orders.charges.models import OneTimeCharge
from portal.desk.areas import Row
from portal.desk.collections.lists import TONES, VIEW
from portal.desk.pages import AccountMixin, account_breadcrumb
from portal.pages.access import staff
from portal.pages.dispute_form import DisputeForm
from portal.pages.forms import MoneyField, TextField
from portal.pages.views import ActionView, ConfirmView, Page, PageMixin, ReasonView

POST = staff(Permission.POST_PAYMENTS)


class ChooseBill(AccountMixin, Page):
    access = POST
    title, subtitle = "Dispute a charge", "Which bill is it on?"
    template_name = "desk/collections/choose_bill.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        rows = [
            Row(
                format_day(invoice.bill_date),
                reverse("collections:new_dispute", args=[invoice.pk]),
                invoice.number,
                f"{format_cents(invoice.new_charges)} new charges",
            )
            for invoice in self.account.invoices.standing().defer("copy")[:36]
        ]
        return super().get_context_data(rows=rows, **kwargs)


class NewDispute(ActionView):
    access = POST
    form_class, submit_label = DisputeForm, "Open the dispute"
    success_message = "The dispute is open."

    @cached_property
    def invoice(self) -> Invoice:
        return get_object_or_404(Invoice, pk=self.kwargs["invoice_id"])

    def get_title(self) -> str:
        return f"Dispute bill {self.invoice.number}"

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [account_breadcrumb(self.invoice.account)]

    def get_form_kwargs(self) -> dict[str, Any]:
        return {**super().get_form_kwargs(), "invoice": self.invoice}

    def perform(self, **data: Any) -> Dispute:
        return open_dispute(actor=self.actor, invoice=self.invoice, **data)

    def get_next_url(self, result: Dispute) -> str:
        return reverse("collections:dispute", args=[result.pk])


class DisputeMixin(PageMixin):
    kwargs: dict[str, Any]

    @cached_property
    def dispute(self) -> Dispute:
        return get_object_or_404(Dispute, pk=self.kwargs["dispute_id"])

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        url = reverse("collections:dispute", args=[self.dispute.pk])
        return [account_breadcrumb(self.dispute.account), (str(self.dispute), url)]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        bill_url = reverse("bills:detail", args=[self.dispute.invoice_id])
        return super().get_context_data(dispute=self.dispute, bill_url=bill_url, **kwargs)


class DisputePage(DisputeMixin, Page):
    access = VIEW
    template_name = "desk/collections/dispute.html"

    def get_title(self) -> str:
        return str(self.dispute)

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return super().get_breadcrumbs()[:1]

    def get_actions(self) -> list[tuple[str, str]]:
        if not (self.dispute.is_open and self.actor.can(Permission.POST_PAYMENTS)):
            return []
        routes = [("Answer", "collections:resolve"), ("Withdraw", "collections:withdraw")]
        return [(label, reverse(route, args=[self.dispute.pk])) for label, route in routes]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(tone=TONES.get(self.dispute.state, "plain"), **kwargs)


class AnswerForm(forms.Form):
    credit_cents = MoneyField(
        label="Credit",
        min_cents=0,
        help_text="Enter 0 if the charge is right. A line’s taxes are credited on top.",
    )
    answer = TextField(label="Reason", max_length=2000, help_text="The customer is sent this.")


class Resolve(DisputeMixin, ActionView):
    access = POST
    template_name, form_class = "desk/collections/resolve.html", AnswerForm
    title, submit_label = "Answer the dispute", "Send the answer"
    success_message = "The dispute is closed."

    def get_initial(self) -> dict[str, Any]:
        return {"credit_cents": least_credit(self.dispute) or None}

    def perform(self, **data: Any) -> Dispute:
        return resolve_dispute(actor=self.actor, dispute=self.dispute, **data)


class Withdraw(DisputeMixin, ConfirmView):
    access = POST
    title = submit_label = "Withdraw the dispute"
    subtitle = "Only if the customer asks. The amount then stands as billed."

    def perform(self, **data: Any) -> Dispute:
        return withdraw_dispute(actor=self.actor, dispute=self.dispute)


class WaiveLateCharge(ReasonView):
    access = staff(Permission.OVERRIDE_RULES)
    title, submit_label, dangerous = "Waive a late charge", "Waive", False
    success_message = "The late charge is waived. If it was billed, the next bill credits it."

    @cached_property
    def charge(self) -> OneTimeCharge:
        return get_object_or_404(OneTimeCharge, pk=self.kwargs["charge_id"])

    def get_subtitle(self) -> str:
        return f"{self.charge.working}."

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        account = self.charge.account
        url = f"{reverse('collections:late_charges')}?q={account.number}"
        return [account_breadcrumb(account), ("Late charges", url)]

    def perform(self, **data: Any) -> Any:
        return waive_late_charge(actor=self.actor, charge=self.charge, **data)
