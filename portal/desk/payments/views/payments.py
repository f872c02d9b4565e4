"""Listing, recording, matching and undoing payments."""

from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import Q, QuerySet

from billing.ledger.balances import balance
from billing.ledger.models import Entry
from billing.payments.matching import likely_accounts
from billing.payments.models import Payment
from billing.payments.receiving import match_payment, move_payment, record_payment
from billing.payments.returning import cancel_payment, return_payment
from billing.receivables.statements import standing_of
from common.actors import Permission
from common.models import AuditEvent
from common.money import format_cents
from portal.desk.pages import AccountMixin
from portal.desk.payments import forms
from portal.desk.payments.frame import BOOKS, POST, VIEW, About, PaymentTabs, account_column, url
from portal.pages.columns import DateColumn, MoneyColumn, StatusColumn
from portal.pages.lists import DateFilter, ListPage, SearchFilter
from portal.pages.views import ActionView, Page, ReasonView


class PaymentTable(tables.Table):
    received_on = DateColumn("Received", linkify=("payments:detail", [tables.A("pk")]))
    account = account_column()
    method = tables.Column()
    reference = tables.Column()
    state = StatusColumn("Status")
    cents = MoneyColumn("Amount")


class PaymentFilter(django_filters.FilterSet):
    q = SearchFilter("reference", "account__name", "account__number", "payer")
    method = django_filters.ChoiceFilter(choices=Payment.Method.choices, label="Method")
    state = django_filters.ChoiceFilter(choices=Payment.State.choices, label="Status")
    since = DateFilter("received_on", "gte", label="From")
    until = DateFilter("received_on", "lte", label="To")


class Payments(PaymentTabs, ListPage):
    access = VIEW
    title = "Payments"
    table_class, filterset_class = PaymentTable, PaymentFilter
    empty_title = "No payments yet"
    empty_advice = "Record one from an account's page, or import a file."

    def get_actions(self) -> list[tuple[str, str]]:
        return [("Import a file", url("import"))] if self.actor.can(Permission.KEEP_BOOKS) else []

    def get_queryset(self) -> QuerySet[Payment]:
        return Payment.objects.select_related("account")


class UnmatchedTable(tables.Table):
    received_on = DateColumn("Received", linkify=("payments:detail", [tables.A("pk")]))
    payer = tables.Column("From")
    reference = tables.Column()
    remittance = tables.Column("For")
    reason = tables.Column("Why it waits")
    cents = MoneyColumn("Amount")
    action = tables.Column(
        accessor="pk",
        verbose_name="Action",
        linkify=("payments:match", [tables.A("pk")]),
        orderable=False,
        exclude_from_export=True,
    )

    def render_action(self) -> str:
        return "Match"


def unmatched_payments() -> QuerySet[Payment]:
    return Payment.objects.filter(state=Payment.State.UNMATCHED).order_by("received_on", "id")


class Unmatched(PaymentTabs, ListPage):
    access = POST
    title = "Payments"
    table_class = UnmatchedTable
    empty_title = "Every payment has its account"
    empty_advice = "An imported payment that names no known account or invoice waits here."

    def get_queryset(self) -> QuerySet[Payment]:
        return unmatched_payments()


class RecordPayment(AccountMixin, ActionView):
    access = POST
    template_name = "desk/payments/record.html"
    title = "Record a payment"
    form_class = forms.PaymentForm
    submit_label = "Record payment"

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"account": self.account}

    def get_initial(self) -> dict[str, Any]:
        """`?order=` makes it an advance payment of what that order still needs."""
        wanted = self.request.GET.get("order", "")
        if wanted.isdecimal() and (order := self.account.orders.filter(pk=wanted[:18]).first()):
            needed = order.advance_required_cents - order.advance_received_cents
            return {"order": order.pk, "cents": max(0, needed) or None}
        return {"cents": max(0, balance(self.account.pk)) or None}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(standing=standing_of(self.account.pk), **kwargs)

    def perform(self, **data: Any) -> Payment:
        return record_payment(actor=self.actor, account=self.account, **data)

    def get_success_message(self, result: Payment) -> str:
        owed = format_cents(balance(self.account.pk))
        return f"The payment of {format_cents(result.cents)} was recorded. The balance is {owed}."


class PaymentPage(About[Payment], Page):
    access, model = VIEW, Payment
    template_name = "desk/payments/payment.html"

    def get_title(self) -> str:
        return str(self.subject)

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [("Payments", url("list")), *super().get_breadcrumbs()]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        payment = self.subject
        # The accounts that it has ever been on are in the audit trail, and narrow the search.
        events = AuditEvent.objects.filter(subject_type="payments.payment", subject_id=payment.pk)
        on_them = Q(account__in=list(events.values_list("account_id", flat=True))) | Q(account=None)
        entries = Entry.objects.filter(on_them, source=payment.source)
        return super().get_context_data(
            entries=entries.select_related("account"),
            row=payment.import_rows.select_related("file").order_by("id").first(),
            **kwargs,
        )


class PaymentAction(About[Payment], ActionView):
    access, model = BOOKS, Payment
    template_name = "desk/payments/payment_form.html"

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [*super().get_breadcrumbs(), (str(self.subject), url("detail", self.subject.pk))]


class MatchPayment(PaymentAction):
    access = POST
    title = "Match a payment"
    subtitle = "It will count from the day that it was received."
    form_class = forms.MatchForm
    submit_label = "Match"

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [("Unmatched payments", url("unmatched"))]

    def get_initial(self) -> dict[str, Any]:
        return {"account": self.request.GET.get("account")}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(likely=likely_accounts(self.subject), **kwargs)

    def perform(self, **data: Any) -> Payment:
        return match_payment(actor=self.actor, payment=self.subject, **data)

    def get_success_message(self, result: Payment) -> str:
        return f"{format_cents(result.cents)} was credited to {result.account}."


class MovePayment(PaymentAction):
    title = "Move a payment"
    subtitle = "Both accounts will stand as if it had gone to the right one at first."
    form_class = forms.MoveForm
    submit_label = "Move"

    def perform(self, **data: Any) -> Payment:
        return move_payment(actor=self.actor, payment=self.subject, **data)

    def get_success_message(self, result: Payment) -> str:
        return f"The payment is now on {result.account}."


class ReturnPayment(PaymentAction):
    title = "Record a return"
    subtitle = "The debt reopens with its first dates, and the tariff's fee goes on the next bill."
    form_class = forms.ReturnForm
    submit_label = "Record return"
    success_message = "The return was recorded."
    dangerous = True

    def get_form(self, form_class: Any = None) -> Any:
        form = super().get_form(form_class)
        if not self.actor.can(Permission.OVERRIDE_RULES):
            del form.fields["waive_fee"]
        return form

    def perform(self, **data: Any) -> Payment:
        return return_payment(actor=self.actor, payment=self.subject, **data)


class CancelPayment(PaymentAction, ReasonView):
    title = "Cancel a payment"
    subtitle = "For one that was mistyped, entered twice, not a customer's, or sent back. No fee."
    submit_label = "Cancel payment"
    success_message = "The payment was canceled."

    def perform(self, **data: Any) -> Payment:
        return cancel_payment(actor=self.actor, payment=self.subject, **data)
