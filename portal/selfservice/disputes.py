"""Disputing a charge, and following the answer."""

from functools import cached_property
from typing import Any

import django_tables2 as tables
from django.db.models import QuerySet

from billing.collections.disputes import open_dispute, withdraw_dispute
from billing.collections.models import Dispute
from common.periods import format_day
from orders.customers.models import Account
from portal.pages.columns import DateColumn, MoneyColumn, StatusColumn
from portal.pages.dispute_form import DisputeForm
from portal.pages.lists import ListPage
from portal.pages.views import ActionView, ConfirmView, Page
from portal.selfservice.bills import BILL_TABS, AboutBill
from portal.selfservice.frame import OWN_IDS, PAY, Links, Mine

TONES = {"open": "busy", "credited": "good", "declined": "warn", "withdrawn": "plain"}


def disputes_of(account: Account) -> QuerySet[Dispute]:
    """Staff can dispute a bill that is still in review, which the customer has not seen."""
    return account.disputes.exclude(invoice__released_at=None).select_related("invoice", "line")


class DisputeTable(tables.Table):
    number = tables.Column("Dispute", linkify=("selfservice:dispute", OWN_IDS), order_by="pk")
    opened_on = DateColumn("Opened")
    charge = tables.Column("Charge", accessor="line__description", default="Part of the bill")
    bill = DateColumn("Bill of", accessor="invoice__bill_date")
    state = StatusColumn("Status", tones=TONES)
    cents = MoneyColumn("Amount")


class Disputes(Mine, ListPage):
    title, siblings, table_class = "Disputes", BILL_TABS, DisputeTable
    exportable = False
    empty_title = "No disputes"
    empty_advice = "If a charge looks wrong, open it on the bill and choose “Dispute this charge”."

    def get_queryset(self) -> QuerySet[Dispute]:
        return disputes_of(self.account)


class OpenDispute(AboutBill, ActionView):
    access = PAY
    title, form_class, submit_label = "Dispute a charge", DisputeForm, "Send the dispute"
    template_name = "selfservice/open_dispute.html"
    success_message = "We have your dispute. You need not pay this amount while we look into it."

    def get_breadcrumbs(self) -> Links:
        bill = f"Bill of {format_day(self.invoice.bill_date)}", self.url("bill", self.invoice.pk)
        return [*super().get_breadcrumbs(), bill]

    def get_initial(self) -> dict[str, Any]:
        return {"line": self.request.GET.get("line")}

    def get_form(self, form_class: Any = None) -> DisputeForm:
        form = DisputeForm(invoice=self.invoice, **self.get_form_kwargs())
        form.fields["line"].label, form.fields["reason"].label = "Charge", "What is wrong with it?"
        return form

    def perform(self, **data: Any) -> Dispute:
        return open_dispute(actor=self.actor, invoice=self.invoice, **data)

    def get_next_url(self, result: Dispute) -> str:
        return self.url("dispute", result.pk)


class AboutDispute(Mine):
    parents = {"disputes": "Disputes"}

    @cached_property
    def dispute(self) -> Dispute:
        return self.find(disputes_of(self.account), "dispute_id")


class DisputePage(AboutDispute, Page):
    template_name = "selfservice/dispute.html"

    def get_title(self) -> str:
        return str(self.dispute)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        dispute, invoice = self.dispute, self.dispute.invoice
        bill_url = "" if invoice.voided_on else self.url("bill", invoice.pk)
        return super().get_context_data(
            dispute=dispute, bill_url=bill_url, tone=TONES[dispute.state]
        )


class WithdrawDispute(AboutDispute, ConfirmView):
    access = PAY
    title, submit_label = "Withdraw this dispute?", "Withdraw"
    subtitle = "The amount then stands as billed, and is due if you have not paid it."
    success_message = "The dispute is withdrawn."

    def get_breadcrumbs(self) -> Links:
        return [
            *super().get_breadcrumbs(),
            (str(self.dispute), self.url("dispute", self.dispute.pk)),
        ]

    def perform(self, **data: Any) -> Dispute:
        return withdraw_dispute(actor=self.actor, dispute=self.dispute)
