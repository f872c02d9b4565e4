"""Credit notes, voids, and the queue for a supervisor."""

from functools import cached_property
from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import F, QuerySet
from django.urls import reverse

from billing.corrections.approvals import approve_request, credit_or_request, decline_request
from billing.corrections.creditable import CreditRoom
from billing.corrections.credits import reverse_credit, set_credit_limit
from billing.corrections.models import ApprovalRequest, CreditPolicy
from billing.corrections.voids import void_invoice, why_not_voidable
from billing.invoices.models import CreditNote, Invoice
from common.actors import Permission
from common.money import format_cents
from portal.desk.pages import account_breadcrumb
from portal.desk.payments import forms
from portal.desk.payments.frame import APPROVE, BOOKS, POST, VIEW, About, PaymentTabs, url
from portal.pages.columns import DateColumn, MoneyColumn
from portal.pages.lists import DateFilter, ListPage, SearchFilter
from portal.pages.views import ActionView, ButtonView, Page, ReasonView


def bill_breadcrumbs(invoice: Invoice) -> list[tuple[str, str]]:
    bill_page = reverse("bills:detail", args=[invoice.pk])
    return [account_breadcrumb(invoice.account), (invoice.number, bill_page)]


class BillAction(About[Invoice], ActionView):
    model = Invoice

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return bill_breadcrumbs(self.subject)


class CreditBill(BillAction):
    access = POST
    title = "Issue a credit"
    form_class = forms.CreditForm
    submit_label = "Issue credit"

    @cached_property
    def room(self) -> CreditRoom:
        return CreditRoom(self.subject)

    def get_subtitle(self) -> str:
        subtitle = "It comes off the balance at once."
        if self.actor.can(Permission.APPROVE):
            return subtitle
        limit = format_cents(CreditPolicy.current().limit_cents)
        return (
            f"{subtitle} Over {limit}, with the account's recent credits, it goes to a supervisor."
        )

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"room": self.room}

    def get_initial(self) -> dict[str, Any]:
        wanted = self.request.GET.get("line")
        rooms = {str(line.pk): cents for line, cents in self.room.by_line.items()}
        return {"line": wanted, "cents": rooms[wanted]} if wanted in rooms else {}

    def perform(self, **data: Any) -> CreditNote | ApprovalRequest:
        return credit_or_request(actor=self.actor, invoice=self.subject, **data)

    def get_success_message(self, result: CreditNote | ApprovalRequest) -> str:
        done = "was issued" if isinstance(result, CreditNote) else "waits for a supervisor"
        return f"A credit of {format_cents(result.cents)} {done}."

    def get_next_url(self, result: CreditNote | ApprovalRequest) -> str:
        return url("credit_note", result.pk) if isinstance(result, CreditNote) else url("approvals")


class VoidBill(BillAction, ReasonView):
    access = BOOKS
    title = "Void a bill"
    submit_label = "Void bill"
    success_message = "The bill is void. Run its date again, or the next bill will include it."

    def get_subtitle(self) -> str:
        return why_not_voidable(self.subject) or (
            f"{format_cents(self.subject.new_charges)} of charges and any credit notes on them are "
            "reversed, and payments become credit. The next run bills the period afresh."
        )

    def perform(self, **data: Any) -> Invoice:
        return void_invoice(actor=self.actor, invoice=self.subject, **data)


class CreditNoteTable(tables.Table):
    issued_on = DateColumn("Issued", linkify=("payments:credit_note", [tables.A("pk")]))
    account = tables.Column("Account", accessor="invoice__account", orderable=False)
    number = tables.Column("Bill", attrs={"td": {"class": "text-nowrap"}})
    reason = tables.Column()
    issued_by = tables.Column("By")
    reversed_on = DateColumn("Reversed")
    cents = MoneyColumn("Amount")


class CreditNoteFilter(django_filters.FilterSet):
    q = SearchFilter("invoice__number", "invoice__account__name", "reason", "issued_by")
    since = DateFilter("issued_on", "gte", label="From")
    until = DateFilter("issued_on", "lte", label="To")


class CreditNotes(PaymentTabs, ListPage):
    access = VIEW
    title = "Payments"
    table_class, filterset_class = CreditNoteTable, CreditNoteFilter
    empty_title, empty_advice = "No credit notes", "Issue one from a bill's page."

    def get_queryset(self) -> QuerySet[CreditNote]:
        notes = CreditNote.objects.select_related("invoice__account").defer("invoice__copy")
        return notes.annotate(number=F("invoice__number")).order_by("-id")


class CreditNotePage(About[CreditNote], Page):
    access, model = VIEW, CreditNote
    template_name = "desk/payments/credit_note.html"

    def get_title(self) -> str:
        return str(self.subject)

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return bill_breadcrumbs(self.subject.invoice)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(lines=self.subject.lines.select_related("line"), **kwargs)


class ReverseCredit(About[CreditNote], ReasonView):
    access, model = BOOKS, CreditNote
    title = "Reverse a credit note"
    submit_label = "Reverse credit"
    success_message = "The credit note was reversed."

    def get_subtitle(self) -> str:
        return f"{format_cents(self.subject.cents)} will be owed again, with its first due date."

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        note = self.subject
        return [*bill_breadcrumbs(note.invoice), (str(note), url("credit_note", note.pk))]

    def perform(self, **data: Any) -> CreditNote:
        return reverse_credit(actor=self.actor, note=self.subject, **data)


def waiting_requests() -> QuerySet[ApprovalRequest]:
    waiting = ApprovalRequest.objects.filter(state=ApprovalRequest.State.WAITING)
    return waiting.select_related("account", "invoice", "line").order_by("id")


class Approvals(PaymentTabs, Page):
    access = POST
    template_name = "desk/payments/approvals.html"
    title = "Payments"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        decided = ApprovalRequest.objects.exclude(state=ApprovalRequest.State.WAITING)
        return super().get_context_data(
            waiting=waiting_requests(),
            decided=decided.select_related("account")[:20],
            policy=CreditPolicy.current(),
            **kwargs,
        )


class Approve(About[ApprovalRequest], ButtonView):
    access, model = APPROVE, ApprovalRequest
    success_message = "Approved and posted."

    def perform(self, **data: Any) -> ApprovalRequest:
        return approve_request(actor=self.actor, request=self.subject)


class Decline(About[ApprovalRequest], ReasonView):
    access, model = APPROVE, ApprovalRequest
    title = "Decline a request"
    submit_label = "Decline"
    success_message = "The request was declined."

    def get_subtitle(self) -> str:
        request = self.subject
        amount = format_cents(request.cents)
        return f"{request.get_kind_display()} of {amount} for {request.account}: {request.reason}"

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [("Approvals", url("approvals"))]

    def perform(self, **data: Any) -> ApprovalRequest:
        return decline_request(actor=self.actor, request=self.subject, **data)


class CreditLimit(ActionView):
    access = APPROVE
    title = "Credit limit for staff"
    subtitle = "An account's credits of the last 30 days, and all on the same bill, count together."
    form_class = forms.LimitForm
    success_message = "The limit was saved."

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [("Approvals", url("approvals"))]

    def get_initial(self) -> dict[str, Any]:
        return {"cents": CreditPolicy.current().limit_cents}

    def perform(self, **data: Any) -> CreditPolicy:
        return set_credit_limit(actor=self.actor, **data)
