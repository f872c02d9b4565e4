"""Released bills: the list, and each as a page, an explanation, its calls, a PDF and a CSV."""

from functools import cached_property
from typing import Any

import django_tables2 as tables
from django.db.models import Q, Sum
from django.http.response import HttpResponseBase
from django.views import View

from billing.documents.calls import call_listing
from billing.documents.changes import Change, explain_change
from billing.documents.exporting import HEADINGS, rows_of
from billing.documents.statements import statement_of
from billing.documents.storing import pdf_of
from billing.invoices.models import Invoice
from billing.receivables.released import Owing, owing_of
from common import clock
from common.periods import format_day
from common.tables import download
from portal.calls import FIGURES
from portal.pages.access import PageRequest
from portal.pages.columns import DateColumn, MoneyColumn, StatusColumn
from portal.pages.lists import ListPage
from portal.pages.responses import pdf_download
from portal.pages.views import Page
from portal.selfservice.frame import OWN_IDS, Links, Mine
from portal.selfservice.orders import SITE
from tariffs.kinds import Basket

BILL_TABS = {"bills": "Bills", "spending": "Spending", "disputes": "Disputes"}
TONES = {"paid": "good", "due": "busy", "past due": "bad", "in dispute": "warn"}


def status_of(invoice: Invoice, owing: Owing, disputed: set[int]) -> str:
    if any(debt.invoice_id == invoice.pk for debt in owing.debts):
        return "Past due" if invoice.due_on < clock.today() else "Due"
    return "In dispute" if invoice.pk in disputed else "Paid"


def seen_change(invoice: Invoice) -> Change | None:
    """None if the bill before has not been sent, since the comparison would show it."""
    change = explain_change(invoice)
    return change if change and change.previous.released_at else None


class BillTable(tables.Table):
    bill_date = DateColumn("Date", linkify=("selfservice:bill", OWN_IDS))
    number = tables.Column("Bill", attrs={"cell": {"class": "text-nowrap"}})
    due_on = DateColumn("Due")
    status = StatusColumn(tones=TONES)
    new_charges = MoneyColumn("New charges")
    non_carrier = MoneyColumn("Of which non-carrier")
    pdf = tables.Column(
        "Download",
        empty_values=(),
        exclude_from_export=True,
        attrs=FIGURES,
        linkify=("selfservice:bill_pdf", OWN_IDS),
    )

    def render_pdf(self) -> str:
        return "PDF"

    class Meta:
        orderable = False


class Bills(Mine, ListPage):
    title, siblings, table_class = "Bills", BILL_TABS, BillTable
    per_page = 24
    empty_title, empty_advice = "No bills yet", "Each appears here on the day that it is sent."

    def get_queryset(self) -> list[Any]:
        owing = owing_of(self.account)
        disputed = set(self.account.disputes.filter(state="open").values_list("invoice", flat=True))
        apart = Sum("lines__cents", filter=Q(lines__basket=Basket.NON_TELECOM), default=0)
        released = self.account.invoices.released().defer("copy").annotate(non_carrier=apart)
        bills: list[Any] = list(released.order_by("-bill_date"))
        for bill in bills:
            bill.status = status_of(bill, owing, disputed)
        return bills

    def get_table(self, rows: Any) -> tables.Table:
        has_both = any(bill.non_carrier for bill in rows)
        return BillTable(rows, exclude=() if has_both else ("non_carrier",))


class AboutBill(Mine):
    parents = {"bills": "Bills"}

    @cached_property
    def invoice(self) -> Invoice:
        return self.find(self.account.invoices.released(), "invoice_id")


class BillPage(AboutBill, Page):
    def get_title(self) -> str:
        return f"Bill of {format_day(self.invoice.bill_date)}"

    def get_tabs(self) -> Links:
        tabs = {"bill": "Charges", "bill_change": "Why did it change?", "bill_calls": "Calls"}
        return self.links(tabs, self.invoice.pk)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        owing = owing_of(self.account)
        disputes = list(self.invoice.disputes.all())
        status = status_of(self.invoice, owing, {d.invoice_id for d in disputes if d.is_open})
        return super().get_context_data(
            invoice=self.invoice,
            owing=owing,
            disputes=disputes,
            status=status,
            tone=TONES[status.lower()],
            **kwargs,
        )


class Bill(BillPage):
    template_name = "selfservice/bill.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        dispute_url = f"{self.url('open_dispute', self.invoice.pk)}?line="
        return super().get_context_data(
            statement=statement_of(self.invoice),
            credits=self.invoice.credit_notes.filter(reversed_on=None),
            dispute_url=dispute_url if self.request.membership.can_pay else "",
        )


class BillChange(BillPage):
    template_name = "selfservice/bill_change.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        change = seen_change(self.invoice)
        named = [reason.why.order_id for reason in change.reasons] if change else []
        orders = SITE.orders(self.request).filter(pk__in=named).defer("signed_quote")
        return super().get_context_data(change=change, orders=orders)


class BillCalls(BillPage):
    template_name = "selfservice/bill_calls.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(calls=call_listing(self.invoice))


class BillPdf(AboutBill, View):
    request: PageRequest

    def get(self, request: PageRequest, **kwargs: Any) -> HttpResponseBase:
        return pdf_download(pdf_of(self.invoice), f"{self.invoice.number}.pdf")


class BillCsv(AboutBill, View):
    request: PageRequest

    def get(self, request: PageRequest, **kwargs: Any) -> HttpResponseBase:
        return download(f"{self.invoice.number}.csv", HEADINGS, rows_of(statement_of(self.invoice)))
