"""Bills. Customers and carriers see those that have been released."""

from typing import Any

from django.db.models import OuterRef, QuerySet, Subquery

from billing.access.detail import detail_csv
from billing.corrections.voids import void_invoice
from billing.documents import changes
from billing.documents.exporting import HEADINGS, rows_of
from billing.documents.statements import statement_of
from billing.documents.storing import pdf_of
from billing.invoices.models import Invoice, InvoiceLine
from billing.usage.detail import CallRow, calls_on
from common.errors import Refusal
from common.tables.writing import download
from portal.api.kit.fields import Amount, Choice, Day, Exact, Flag, Id, Many, Moment, Text
from portal.api.kit.routes import Routes
from portal.api.kit.rules import BOOKS, READ, VIEW
from portal.api.kit.scope import Call
from portal.api.kit.shapes import REASON, computed, optional, shows
from portal.api.resources import things
from portal.api.resources.calls import READ_CALLS
from portal.api.resources.verification import record_viewing
from portal.pages.access import StaffOrMember, member
from portal.pages.responses import pdf_download
from portal.selfservice.bills import seen_change
from tariffs.kinds import Basket, Total
from tariffs.models import Filing

_BILL = (
    "id account_id number bill_date due_on $previous_balance $activity $recurring $one_time $usage"
    " $surcharges $late_charges $adjustments $new_charges $amount_due released_at voided_on"
)
SUMMARY = shows("BillSummary", Invoice, _BILL)
BILL = shows(
    "Bill",
    Invoice,
    _BILL,
    notices=computed(Many(Text()), lambda invoice: statement_of(invoice).notices),
)
LINE = shows(
    "BillLine",
    InvoiceLine,
    "id item_code description number cents rate first_day last_day section working filing_id"
    " jurisdiction location_id service_id order_id is_tax is_correction",
    quantity=Exact(0),
    kind=Choice(Total.values, source="total"),
    category=Choice(Basket.values, source="basket"),
    filing_effective_on=Day(allow_null=True),
)
CALL = shows(
    "BilledCall",
    CallRow,
    "number from_number to_number place kind description seconds quantity account_code",
    started_at=Moment(source="start"),
    amount=Exact(4, help_text="Before allowances and caps."),
)
CAUSE = shows(
    "ChangeReason",
    changes.Reason,
    "cents",
    cause=Choice(changes.Cause.values, source="why.cause"),
    title=Text(source="why.title"),
    order_id=Id(source="why.order_id", allow_null=True),
    filing_id=Id(source="why.filing_id", allow_null=True),
    differences=shows("Difference", changes.Difference, "detail cents")(many=True),
)
CHANGE = shows(
    "BillChange",
    changes.Change,
    "headline cents",
    carried_cents=Amount(help_text="The change in the balance carried forward."),
    previous_bill_id=Id(source="previous.pk"),
    reasons=CAUSE(many=True, help_text="Largest first. They add up to `amount`."),
)


def lines(invoice: Invoice) -> QuerySet[InvoiceLine]:
    filing = Filing.objects.filter(pk=OuterRef("filing_id")).values("effective_on")
    return invoice.lines.annotate(filing_effective_on=Subquery(filing)).order_by("pk")


def what_changed(call: Call, invoice: Invoice) -> changes.Change:
    if change := (changes.explain_change if call.is_staff else seen_change)(invoice):
        return change
    raise Refusal(f"There is no earlier bill to set {invoice.number} against.")


def calls(call: Call, invoice: Invoice) -> list[CallRow]:
    record_viewing(call, f"the calls on bill {invoice.number}")
    return list(calls_on(invoice).rows)


def pdf(call: Call, invoice: Invoice, with_calls: bool | None = None) -> Any:
    with_calls = not call.is_staff if with_calls is None else with_calls
    if with_calls:
        record_viewing(call, f"the PDF of bill {invoice.number}")
    return pdf_download(pdf_of(invoice, with_calls=with_calls), f"{invoice.number}.pdf")


def csv(invoice: Invoice) -> Any:
    return download(f"{invoice.number}.csv", HEADINGS, rows_of(statement_of(invoice)))


routes = Routes("Bills")
bill = routes.records(
    "bills",
    things.BILL,
    SUMMARY,
    detail=BILL,
    company_wide=True,
    number=Text(20),
    since=Day(source="bill_date__gte"),
    until=Day(source="bill_date__lte"),
)
bill.page(
    "lines/",
    "list_bill_lines",
    READ,
    lines,
    LINE,
    filters={"kind": Choice(Total.values, source="total"), "location_id": Id(), "number": Text(53)},
    about="Each gives its tariff section, filing, rate, days and arithmetic. They add up to the "
    "bill's new charges.",
)
bill.get("changes/", "explain_bill_change", READ, what_changed, CHANGE)
bill.page("calls/", "list_billed_calls", READ_CALLS, calls, CALL, needs_verification=True)
bill.file(
    "pdf/",
    "get_bill_pdf",
    READ,
    pdf,
    "application/pdf",
    asks={"with_calls": optional(Flag(help_text="Unless given, true for all but staff."))},
    needs_verification=True,
)
bill.file("csv/", "get_bill_csv", READ, csv, "text/csv")
bill.file(
    "access-detail/",
    "get_access_detail_csv",
    StaffOrMember(VIEW, member(carrier=True)),
    detail_csv,
    "text/csv",
    about="The traffic behind a carrier's bill.",
)
bill.post("void/", "void_bill", BOOKS, void_invoice, REASON, BILL, needs_key=True)
