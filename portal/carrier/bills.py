"""A carrier's released bills."""

from functools import cached_property
from typing import Any

import django_tables2 as tables
from django.db.models import QuerySet
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse

from billing.access.detail import detail_csv
from billing.documents.exporting import HEADINGS, rows_of
from billing.documents.statements import statement_of
from billing.documents.storing import pdf_of
from billing.invoices.models import Invoice
from common.tables import download
from portal.pages.access import PageRequest, member
from portal.pages.columns import DateColumn, MoneyColumn
from portal.pages.lists import ListPage
from portal.pages.responses import pdf_download
from portal.pages.views import Page

READ = member(carrier=True)


def _released(request: PageRequest, invoice_id: int) -> Invoice:
    return get_object_or_404(request.account.invoices.released(), pk=invoice_id)


class BillTable(tables.Table):
    bill_date = DateColumn(
        "Date", linkify=("carrier:bill", [tables.A("account_id"), tables.A("pk")])
    )
    number = tables.Column("Bill", attrs={"cell": {"class": "text-nowrap"}})
    amount_due = MoneyColumn("Amount due")
    new_charges = MoneyColumn("New charges")
    usage = MoneyColumn("Of which usage")


class Bills(ListPage):
    access = READ
    title, table_class = "Bills", BillTable
    empty_title, empty_advice = "No bills yet", "Each appears here on the day that it is sent."

    def get_queryset(self) -> QuerySet[Invoice]:
        return self.request.account.invoices.released().defer("copy")


class Bill(Page):
    access = READ
    template_name = "carrier/bill.html"

    @cached_property
    def invoice(self) -> Invoice:
        return _released(self.request, self.kwargs["invoice_id"])

    def get_title(self) -> str:
        return f"Bill {self.invoice.number}"

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [("Bills", reverse("carrier:bills", args=[self.request.account.pk]))]

    def get_actions(self) -> list[tuple[str, str]]:
        routes = [("PDF", "bill_pdf"), ("Charges CSV", "bill_csv"), ("Traffic CSV", "bill_detail")]
        return [(label, reverse(f"carrier:{name}", kwargs=self.kwargs)) for label, name in routes]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(statement=statement_of(self.invoice), **kwargs)


@READ
def pdf(request: PageRequest, account_id: int, invoice_id: int) -> HttpResponseBase:
    invoice = _released(request, invoice_id)
    return pdf_download(pdf_of(invoice), f"{invoice.number}.pdf")


@READ
def csv(request: PageRequest, account_id: int, invoice_id: int) -> HttpResponseBase:
    invoice = _released(request, invoice_id)
    return download(f"{invoice.number}.csv", HEADINGS, rows_of(statement_of(invoice)))


@READ
def detail(request: PageRequest, account_id: int, invoice_id: int) -> HttpResponseBase:
    return detail_csv(_released(request, invoice_id))
