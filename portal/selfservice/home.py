"""The overview: what is owed and when, why it changed, and where the orders are."""

from typing import Any

from django.core.files.storage import default_storage
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404

from billing.collections.models import Notice
from billing.collections.standing import Standing
from common import clock
from common.periods import Period
from orders.workflow.models import OPEN_STATES
from portal.pages.access import PageRequest
from portal.pages.charts import bar_chart
from portal.pages.responses import pdf_download
from portal.pages.views import Page
from portal.selfservice.bills import seen_change
from portal.selfservice.disputes import disputes_of
from portal.selfservice.frame import READ, Mine
from portal.selfservice.orders import SITE, progress_of
from portal.selfservice.payments import owing_context
from tariffs.kinds import ItemKind

MOST_ROWS = 5
CHARTED_BILLS = 6


class Home(Mine, Page):
    title = "Overview"
    template_name = "selfservice/home.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        account = self.account
        bills = list(account.invoices.released().defer("copy")[:CHARTED_BILLS])
        orders = SITE.orders(self.request).filter(state__in=OPEN_STATES).defer("signed_quote")
        case = account.collection_cases.filter(closed_on=None).first()
        services = account.services.not_ended_before(clock.today())
        points = [(f"{bill.bill_date:%b}", bill.new_charges) for bill in reversed(bills)]
        billed_to = max([clock.today(), *(bill.bill_date for bill in bills)])  # A run may be early.
        return super().get_context_data(
            **owing_context(account),
            change=seen_change(bills[0]) if bills else None,
            chart=bar_chart("New charges", points) if len(bills) > 1 else None,
            orders=[(order, progress_of(order)) for order in orders[:MOST_ROWS]],
            disputes=disputes_of(account).filter(state="open")[:MOST_ROWS],
            tickets=account.tickets.filter(state="open").select_related("service")[:MOST_ROWS],
            arrears=case and Standing(case),
            next_bill=Period.containing(billed_to, account.bill_day).end,
            has_service=services.exists(),
            lines=services.on(clock.today()).filter(kind=ItemKind.LINE).count(),
        )


@READ
def notice_pdf(request: PageRequest, account_id: int, notice_id: int) -> HttpResponseBase:
    notice = get_object_or_404(Notice, case__account=request.account, pk=notice_id)
    with default_storage.open(str(notice.pdf.name)) as file:
        return pdf_download(file.read(), f"{notice.number}.pdf")
