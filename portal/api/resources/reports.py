"""The financial reports, as JSON and as CSV."""

from collections.abc import Callable
from datetime import date
from typing import Any

from rest_framework.exceptions import ValidationError

from billing.reports import ledger
from billing.reports.ageing import ageing
from billing.reports.form499 import form_499
from billing.reports.revenue import revenue_by_item
from billing.reports.surcharges import surcharges
from billing.reports.tables import Report, Scope
from common import clock
from common.actors import Permission
from common.snapshots import snapshot
from common.tables.writing import download
from portal.api.kit.fields import Amount, Day, Id, Many, Text
from portal.api.kit.routes import Routes
from portal.api.kit.shapes import computed, optional, shows
from portal.pages.access import staff
from tariffs.models import Company

VIEW_REPORTS = staff(Permission.VIEW_REPORTS)
Build = Callable[[Scope], Report]

ROW = shows(
    "ReportRow",
    labels=Many(Text()),
    amounts=Many(Amount(), source="cents"),
    account_id=Id(allow_null=True),
)
REPORT = shows(
    "Report",
    label_headings=Many(Text(), source="labels"),
    amount_headings=Many(Text(), source="amounts"),
    rows=ROW(many=True),
    totals=computed(Many(Amount()), lambda report: report.totals.values()),
    notes=Many(Text()),
)
ONE_DAY = {
    "company": optional(Text(60, help_text="Its code. All companies unless given.")),
    "until": optional(Day(help_text="The last day. Today unless given.")),
}
PERIOD = ONE_DAY | {"since": optional(Day(help_text="The first of that month unless given."))}


def scope_of(company: str = "", until: date | None = None, since: date | None = None) -> Scope:
    until = until or clock.today()
    if since and since > until:
        raise ValidationError({"since": "This is after the last day."})
    companies = {each.code: each for each in Company.objects.all()}
    if company and company not in companies:
        raise ValidationError({"company": f"Choose from: {', '.join(companies)}."})
    return Scope(companies.get(company), since or until.replace(day=1), until)


def serve(at: str, build: Build, asks: dict[str, Any]) -> None:
    def report(**asked: Any) -> Report:
        with snapshot():
            return build(scope_of(**asked))

    def csv(**asked: Any) -> Any:
        made = report(**asked)
        return download(f"{at}.csv", made.headings, made.cells())

    name = f"get_{at.replace('-', '_')}_report"
    routes.get(f"{at}/", name, VIEW_REPORTS, report, REPORT, asks=asks)
    routes.file(f"{at}/csv/", f"{name}_csv", VIEW_REPORTS, csv, "text/csv", asks=asks)


def entries(**asked: Any) -> Any:
    return download("entries.csv", ledger.ENTRY_HEADINGS, ledger.journal_entries(scope_of(**asked)))


routes = Routes("Reports", "reports/")
serve("aging", ageing, ONE_DAY)
serve("revenue", revenue_by_item, PERIOD)
serve("surcharges", surcharges, PERIOD)
serve("deposits", ledger.deposits_held, ONE_DAY)
serve("form-499", form_499, PERIOD)
serve("trial-balance", ledger.trial_balance, PERIOD)
serve("journal", ledger.journal, PERIOD)
routes.file("entries/csv/", "get_entries_csv", VIEW_REPORTS, entries, "text/csv", asks=PERIOD)
