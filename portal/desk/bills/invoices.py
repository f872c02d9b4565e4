"""One bill on the desk."""

from functools import cached_property
from typing import Any

from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse

from billing.documents.calls import call_listing
from billing.documents.changes import explain_change
from billing.documents.exporting import HEADINGS, rows_of
from billing.documents.statements import statement_of
from billing.documents.storing import pdf_of
from billing.invoices.models import Invoice
from common.actors import Permission
from common.tables import download
from portal.desk.accounts.verification import gate_call_detail
from portal.desk.pages import account_url
from portal.pages.access import PageRequest, staff
from portal.pages.responses import pdf_download
from portal.pages.views import Page

VIEW = staff(Permission.VIEW_ACCOUNTS)
VIEW_CALLS = staff(Permission.VIEW_CALLS)


def status_of(invoice: Invoice) -> str:
    return "void" if invoice.voided_on else "released" if invoice.released_at else "review"


class BillPage(Page):
    access = VIEW

    @cached_property
    def invoice(self) -> Invoice:
        return get_object_or_404(Invoice, pk=self.kwargs["invoice_id"])

    def get_title(self) -> str:
        return f"Bill {self.invoice.number}"

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [(self.invoice.copy["account"]["name"], account_url(self.invoice.account_id))]

    def get_tabs(self) -> list[tuple[str, str]]:
        routes = [("Bill", "bills:detail"), ("What changed", "bills:change")]
        if self.actor.can(Permission.VIEW_CALLS):
            routes.append(("Call detail", "bills:calls"))
        return [(label, reverse(route, args=[self.invoice.pk])) for label, route in routes]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        invoice = self.invoice
        return super().get_context_data(invoice=invoice, status=status_of(invoice), **kwargs)


class Bill(BillPage):
    template_name = "desk/bills/bill.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            statement=statement_of(self.invoice), credits=self.invoice.credit_notes.all(), **kwargs
        )


class BillChange(BillPage):
    template_name = "desk/bills/change.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(change=explain_change(self.invoice), **kwargs)


class BillCalls(BillPage):
    access = VIEW_CALLS
    template_name = "desk/bills/calls.html"

    def get(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        viewing = f"the calls on bill {self.invoice.number}"
        detour = gate_call_detail(request, self.invoice.account, viewing)
        return detour or super().get(request, *args, **kwargs)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(calls=call_listing(self.invoice), **kwargs)


@VIEW
def pdf(request: PageRequest, invoice_id: int) -> HttpResponseBase:
    invoice = get_object_or_404(Invoice, pk=invoice_id)
    return pdf_download(pdf_of(invoice, with_calls=False), f"{invoice.number}.pdf")


@VIEW_CALLS
def pdf_with_calls(request: PageRequest, invoice_id: int) -> HttpResponseBase:
    invoice = get_object_or_404(Invoice, pk=invoice_id)
    if detour := gate_call_detail(request, invoice.account, f"the PDF of bill {invoice.number}"):
        return detour
    return pdf_download(pdf_of(invoice), f"{invoice.number}.pdf")


@VIEW
def csv(request: PageRequest, invoice_id: int) -> HttpResponseBase:
    invoice = get_object_or_404(Invoice, pk=invoice_id)
    return download(f"{invoice.number}.csv", HEADINGS, rows_of(statement_of(invoice)))
