"""Requiring, receiving and refunding deposits."""

from functools import cached_property
from typing import Any

from django import forms
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse

from billing.deposits.models import Deposit
from billing.deposits.receiving import receive_deposit
from billing.deposits.releasing import refund_deposit, reverse_deposit
from billing.deposits.requiring import Terms, deposit_terms, require_deposit
from billing.deposits.statements import statement_of, statement_pdf
from billing.payments.models import Payment
from common import clock
from common.actors import Permission
from common.errors import Refusal
from orders.customers.models import Account
from orders.workflow.models import Order
from portal.desk.collections.lists import VIEW
from portal.desk.pages import AccountMixin, account_breadcrumb
from portal.pages.access import PageRequest, staff
from portal.pages.forms import DateField, MoneyField, ReasonForm
from portal.pages.responses import pdf_download
from portal.pages.views import ActionView, Page, PageMixin, ReasonView


def statement_url(account_id: int) -> str:
    return reverse("collections:statement", args=[account_id])


class StatementPage(AccountMixin, Page):
    access = VIEW
    title, template_name = "Deposits", "desk/collections/statement.html"

    def get_actions(self) -> list[tuple[str, str]]:
        routes = [("Statement as PDF", "collections:statement_pdf")]
        if self.actor.can(Permission.POST_PAYMENTS):
            routes.insert(0, ("Receive a deposit", "collections:receive"))
        return [(label, reverse(route, args=[self.account.pk])) for label, route in routes]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(statement=statement_of(self.account), **kwargs)


@VIEW
def pdf(request: PageRequest, account_id: int) -> HttpResponseBase:
    account = get_object_or_404(Account, pk=account_id)
    return pdf_download(statement_pdf(account), f"deposit-{account.number}.pdf")


class OrderMixin(PageMixin):
    kwargs: dict[str, Any]

    @cached_property
    def order(self) -> Order:
        return get_object_or_404(Order, pk=self.kwargs["order_id"])

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        url = reverse("orders:detail", args=[self.order.pk])
        return [account_breadcrumb(self.order.account), (str(self.order), url)]


class RequirementForm(forms.Form):
    deposit_cents = MoneyField(label="Deposit", min_cents=0, help_text="Enter 0 for none.")
    advance_cents = MoneyField(
        label="Advance payment", min_cents=0, help_text="It is credited to the first bill."
    )
    usage_cents = MoneyField(
        label="Estimated calls a month",
        min_cents=0,
        required=False,
        help_text="It raises a limit that rests on the estimated bill. Left empty, the average "
        "of the account’s past bills is used.",
    )


class Require(OrderMixin, ActionView):
    access = staff(Permission.TAKE_ORDERS)
    template_name, form_class = "desk/collections/require.html", RequirementForm
    title, subtitle = "Require a deposit", "The order is not accepted until it has been paid."
    success_message = "The order’s security is set."

    @cached_property
    def terms(self) -> Terms | Refusal:
        try:
            return deposit_terms(actor=self.actor, account=self.order.account, order=self.order)
        except Refusal as refusal:
            return refusal

    def get_form(self, form_class: Any = None) -> Any:
        form, order, terms = super().get_form(form_class), self.order, self.terms
        form.initial = {
            "deposit_cents": order.deposit_required_cents,
            "advance_cents": order.advance_required_cents,
        }
        if isinstance(terms, Terms):
            form.initial["deposit_cents"] = order.deposit_required_cents or terms.suggested
            if not terms.advance_cap:
                del form.fields["advance_cents"]
            if terms.cap is None and not terms.advance_cap:
                del form.fields["usage_cents"]
        return form

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        name = "terms" if isinstance(self.terms, Terms) else "problem"
        return super().get_context_data(order=self.order, **{name: self.terms}, **kwargs)

    def perform(self, **data: Any) -> Order:
        amounts = {name: cents or 0 for name, cents in data.items()}
        return require_deposit(actor=self.actor, order=self.order, **amounts)


class ReceiptForm(forms.Form):
    cents = MoneyField(label="Amount")
    received_on = DateField(label="Received", initial=clock.today)
    method = forms.ChoiceField(label="Paid by", choices=Payment.Method.choices)
    reference = forms.CharField(max_length=120, required=False, help_text="A check number, say.")
    half_width = ["cents", "received_on", "method", "reference"]


class Receipt(ActionView):
    title, submit_label, form_class = "Receive a deposit", "Record", ReceiptForm
    subtitle = "It is held apart from the balance, and pays no bill until service ends."
    success_message = "The deposit was recorded."


class Receive(AccountMixin, Receipt):
    access = staff(Permission.POST_PAYMENTS)

    def perform(self, **data: Any) -> Deposit:
        return receive_deposit(actor=self.actor, account=self.account, **data)

    def get_next_url(self, result: Deposit) -> str:
        return statement_url(self.account.pk)


class ReceiveForOrder(OrderMixin, Receipt):
    access = staff(Permission.POST_PAYMENTS)

    def get_initial(self) -> dict[str, Any]:
        owed = self.order.deposit_required_cents - self.order.deposit_received_cents
        return {"cents": owed} if owed > 0 else {}

    def perform(self, **data: Any) -> Deposit:
        order = self.order
        return receive_deposit(actor=self.actor, account=order.account, order=order, **data)


class DepositAction(ReasonView):
    access = staff(Permission.KEEP_BOOKS)

    @cached_property
    def deposit(self) -> Deposit:
        return get_object_or_404(Deposit, pk=self.kwargs["deposit_id"])

    def get_title(self) -> str:
        return f"{self.submit_label} deposit {self.deposit.number}"

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        account = self.deposit.account
        return [account_breadcrumb(account), ("Deposits", statement_url(account.pk))]


class RefundForm(ReasonForm):
    to_account = forms.TypedChoiceField(
        label="How",
        choices=[("credit", "Credit it to the account"), ("pay", "Pay it out, from our bank")],
        coerce=lambda choice: choice == "credit",
        initial="credit",
        widget=forms.RadioSelect,
    )
    field_order = ["to_account"]


class Refund(DepositAction):
    form_class, submit_label, dangerous = RefundForm, "Refund", False
    subtitle = (
        "It goes back whole, with its interest. Dialtone records a payout but does not send it."
    )
    success_message = "The deposit is refunded."

    def perform(self, **data: Any) -> Deposit:
        return refund_deposit(actor=self.actor, deposit=self.deposit, **data)


class Reverse(DepositAction):
    submit_label = "Reverse"
    subtitle = "For one that the bank returned, or a mistake. The customer is sent your reason."
    success_message = "The deposit is reversed."

    def perform(self, **data: Any) -> Deposit:
        return reverse_deposit(actor=self.actor, deposit=self.deposit, **data)
