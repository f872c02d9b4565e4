"""An account's ledger, and the refunds and write-offs that settle its balance."""

from typing import Any

import django_tables2 as tables
from django.urls import reverse

from billing.corrections.approvals import write_off_or_request
from billing.corrections.models import ApprovalRequest, WriteOff
from billing.corrections.writeoffs import recover_write_off, written_off
from billing.ledger.balances import balance
from billing.payments.models import Refund
from billing.payments.refunding import refund_credit, refundable, reverse_refund
from billing.receivables.statements import StatementLine, standing_of, statement
from common.actors import Permission
from common.money import format_cents
from portal.desk.pages import AccountMixin, account_breadcrumb
from portal.desk.payments import forms
from portal.desk.payments.frame import BOOKS, VIEW, About, url
from portal.pages.columns import DateColumn, MoneyColumn
from portal.pages.lists import ListPage
from portal.pages.views import ActionView, ReasonView

DOCUMENTS = {
    "invoice": "bills:detail",
    "payment": "payments:detail",
    "credit": "payments:credit_note",
}


def document_url(record: StatementLine) -> str | None:
    kind, _, pk = record.source.partition(":")
    return reverse(DOCUMENTS[kind], args=[pk]) if kind in DOCUMENTS else None


class StatementTable(tables.Table):
    day = DateColumn("Date")
    memo = tables.Column("Entry", linkify=document_url)
    posted_by = tables.Column("By")
    cents = MoneyColumn("Amount")
    balance = MoneyColumn("Balance")

    class Meta:
        orderable = False


class Ledger(AccountMixin, ListPage):
    access = VIEW
    template_name = "desk/payments/ledger.html"
    title = "Ledger"
    table_class = StatementTable
    empty_title = "Nothing has been billed or paid"

    def get_queryset(self) -> list[StatementLine]:
        return statement(self.account.pk)[::-1]

    def get_actions(self) -> list[tuple[str, str]]:
        pk, actions = self.account.pk, []
        if self.actor.can(Permission.POST_PAYMENTS):
            actions.append(("Record a payment", url("new", pk)))
        if self.actor.can(Permission.KEEP_BOOKS):
            if owed := balance(pk):
                settle = ("Write off", "write_off") if owed > 0 else ("Refund", "refund")
                actions.append((settle[0], url(settle[1], pk)))
            if written_off(pk):
                actions.append(("Recover a write-off", url("recover", pk)))
        return actions

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            standing=standing_of(self.account.pk), refunds=self.account.refunds.all(), **kwargs
        )


class LedgerAction(AccountMixin, ActionView):
    access = BOOKS

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [*super().get_breadcrumbs(), ("Ledger", url("ledger", self.account.pk))]


class RefundCredit(LedgerAction):
    title = "Refund a credit balance"
    form_class = forms.RefundForm
    submit_label = "Record refund"
    success_message = "The refund was recorded."

    def get_subtitle(self) -> str:
        return f"{refundable(self.account)[1]} Send the money from your bank, and record it here."

    def get_initial(self) -> dict[str, Any]:
        return {"cents": refundable(self.account)[0] or None}

    def perform(self, **data: Any) -> Refund:
        return refund_credit(actor=self.actor, account=self.account, **data)


class ReverseRefund(About[Refund], ReasonView):
    access, model = BOOKS, Refund
    title = "Reverse a refund"
    submit_label = "Reverse refund"
    success_message = "The refund was reversed."

    def get_subtitle(self) -> str:
        amount = format_cents(self.subject.cents)
        return f"For one that was never sent or cashed. {amount} goes back on the account."

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        account = self.subject.account
        return [account_breadcrumb(account), ("Ledger", url("ledger", account.pk))]

    def perform(self, **data: Any) -> Refund:
        return reverse_refund(actor=self.actor, refund=self.subject, **data)


class WriteOffDebt(LedgerAction):
    title = "Write off a debt"
    subtitle = "It moves to bad debt, oldest charges first, once a supervisor approves."
    form_class = forms.WriteOffForm
    submit_label = "Write off"
    dangerous = True

    def get_initial(self) -> dict[str, Any]:
        return {"cents": max(0, balance(self.account.pk)) or None}

    def perform(self, **data: Any) -> WriteOff | ApprovalRequest:
        return write_off_or_request(actor=self.actor, account=self.account, **data)

    def get_success_message(self, result: WriteOff | ApprovalRequest) -> str:
        done = "was written off" if isinstance(result, WriteOff) else "waits for a supervisor"
        return f"{format_cents(result.cents)} {done}."


class RecoverWriteOff(LedgerAction):
    title = "Recover a write-off"
    form_class = forms.AmountForm
    submit_label = "Recover"
    success_message = "The debt is back on the account."

    def get_subtitle(self) -> str:
        amount = format_cents(written_off(self.account.pk))
        return f"{amount} is written off. What you recover is owed again, and uses up any credit."

    def get_initial(self) -> dict[str, Any]:
        left, credit = written_off(self.account.pk), max(0, -balance(self.account.pk))
        return {"cents": min(left, credit) or left or None}

    def perform(self, **data: Any) -> None:
        recover_write_off(actor=self.actor, account=self.account, **data)
