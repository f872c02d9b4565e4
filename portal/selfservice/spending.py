"""Charts of new charges by location, line and kind."""

from typing import Any

from django.http.response import HttpResponseBase

from billing.documents.spending import Breakdown, Spending, spending_of
from common.money import to_dollars
from common.tables import download
from portal.pages.charts import COLOURS, Chart
from portal.pages.views import Page
from portal.selfservice.bills import BILL_TABS
from portal.selfservice.frame import Mine

SPANS = (6, 12, 24)
MOST_ROWS = 25


def _chart(title: str, spending: Spending, breakdown: Breakdown) -> Chart:
    """The smallest series share the last color."""
    rows = list(breakdown.items())
    if len(rows) > COLOURS:
        rest = [cents for _, cents in rows[COLOURS - 1 :]]
        rows[COLOURS - 1 :] = [(f"{len(rest)} others", list(map(sum, zip(*rest, strict=True))))]
    return Chart(title, [f"{bill.bill_date:%b ’%y}" for bill in spending.bills], dict(rows))


class SpendingPage(Mine, Page):
    title, siblings = "Spending", BILL_TABS
    template_name = "selfservice/spending.html"

    def get(self, request: Any, *args: Any, **kwargs: Any) -> HttpResponseBase:  # type: ignore[override]
        span = next((n for n in SPANS if str(n) == request.GET.get("bills")), 12)
        spending = spending_of(self.account, span)
        breakdowns = {
            "Location": spending.by_location,
            "Line": spending.by_line,
            "Kind of charge": spending.by_kind,
        }
        if request.GET.get("export") == "csv":
            headings = ["By", "Name", *(bill.bill_date.isoformat() for bill in spending.bills)]
            rows = (
                [by, name, *map(to_dollars, cents)]
                for by, breakdown in breakdowns.items()
                for name, cents in breakdown.items()
            )
            return download("spending.csv", headings, rows)
        parts = [
            {
                "by": by,
                "chart": _chart(f"By {by.lower()}", spending, breakdown),
                "rows": [(name, c[-1], sum(c)) for name, c in breakdown.items()][:MOST_ROWS],
                "more": max(0, len(breakdown) - MOST_ROWS),
            }
            for by, breakdown in breakdowns.items()
        ]
        context = {"bills": spending.bills, "parts": parts, "span": span, "spans": SPANS}
        return self.render_to_response(self.get_context_data(**context))
