from collections.abc import Callable
from datetime import date
from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest
from django.urls import reverse
from django.utils.text import slugify

from billing.reports import ledger
from billing.reports.ageing import ageing
from billing.reports.form499 import form_499
from billing.reports.revenue import revenue_by_item
from billing.reports.surcharges import surcharges
from billing.reports.tables import Report, Scope
from common import clock
from common.actors import Permission
from common.periods import format_day
from common.snapshots import snapshot
from common.tables.writing import download
from portal.desk.reports.forms import ScopeForm
from portal.pages.access import staff
from portal.pages.charts import bar_chart
from portal.pages.views import Page

MOST_ROWS = 300
MOST_BARS = 8
TABS = (
    ("Aging", "ageing"),
    ("Revenue", "revenue"),
    ("Surcharges", "surcharges"),
    ("Deposits", "deposits"),
    ("Form 499", "form_499"),
    ("Trial balance", "trial_balance"),
    ("Journal", "journal"),
    ("Audit", "audit"),
)


class ReportsPage(Page):
    access = staff(Permission.VIEW_REPORTS)

    def get_tabs(self) -> list[tuple[str, str]]:
        """The company and dates follow the user from tab to tab."""
        query = self.request.get_full_path().removeprefix(self.request.path)
        return [(label, reverse(f"reports:{name}") + query) for label, name in TABS]


class ReportPage(ReportsPage):
    template_name = "desk/reports/report.html"
    build: Callable[[Scope], Report]
    is_of_one_day = False
    lists_entries = False

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        form = ScopeForm(self._with_defaults(), is_of_one_day=self.is_of_one_day)
        if not form.is_valid():
            return self.render_to_response(self.get_context_data(form=form))
        scope, export = form.scope, request.GET.get("export")
        if export == "entries" and self.lists_entries:
            rows = ledger.journal_entries(scope)
            return download(self._file_name("entries", scope), ledger.ENTRY_HEADINGS, rows)
        with snapshot():
            report = self.build(scope)
        if export == "csv":
            return download(self._file_name(self.title, scope), report.headings, report.cells())
        has_chart = any(cents for _, cents in report.bars)
        context = self.get_context_data(
            form=form,
            report=report,
            subtitle=self._describe(scope),
            rows=[
                (
                    row.account_id,
                    [format_day(cell) if isinstance(cell, date) else cell for cell in row.labels],
                    row.cents,
                )
                for row in report.rows[:MOST_ROWS]
            ],
            chart=bar_chart(report.chart_title, report.bars[:MOST_BARS]) if has_chart else None,
            query=urlencode(form.data),
        )
        return self.render_to_response(context)

    def _with_defaults(self) -> dict[str, str]:
        """The month so far."""
        given = {
            name: text for name in ScopeForm.base_fields if (text := self.request.GET.get(name))
        }
        chosen = {"last_day": clock.today().isoformat()} | given
        return {"first_day": f"{chosen['last_day'][:7]}-01"} | chosen

    def _days(self, scope: Scope) -> tuple[date, ...]:
        return (scope.last_day,) if self.is_of_one_day else scope.days

    def _describe(self, scope: Scope) -> str:
        days = " through ".join(map(format_day, self._days(scope)))
        return f"{scope.company or 'All companies'}, {'at the end of ' * self.is_of_one_day}{days}"

    def _file_name(self, title: str, scope: Scope) -> str:
        company = scope.company.code if scope.company else "all"
        return f"{slugify(title)}-{company}-{'-to-'.join(map(str, self._days(scope)))}.csv"


class Ageing(ReportPage):
    title = "Aging"
    build = staticmethod(ageing)
    is_of_one_day = True


class Revenue(ReportPage):
    title = "Revenue by tariff and item"
    build = staticmethod(revenue_by_item)


class Surcharges(ReportPage):
    title = "Surcharges and taxes"
    build = staticmethod(surcharges)


class Deposits(ReportPage):
    title = "Deposits held"
    build = staticmethod(ledger.deposits_held)
    is_of_one_day = True


class Form499(ReportPage):
    title = "Form 499 worksheet"
    build = staticmethod(form_499)


class TrialBalance(ReportPage):
    title = "Trial balance"
    build = staticmethod(ledger.trial_balance)


class Journal(ReportPage):
    title = "Journal"
    build = staticmethod(ledger.journal)
    lists_entries = True
