"""Reports of percent interstate use (PIU), which split traffic of unknown jurisdiction."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from django.db import transaction

from common import audit, clock
from common.actors import Actor
from common.errors import Refusal
from common.periods import Period, format_day, next_bill_date
from common.validation import save_valid
from orders.carriers.models import PiuReport
from orders.customers.changes import lock_account, note_change
from orders.customers.mail import mail_customer
from orders.customers.models import Account
from orders.workflow.drafting import require_staff
from tariffs.kinds import CustomerClass


@dataclass(frozen=True)
class PiuHistory:
    reports: dict[int, list[PiuReport]]

    def on(self, account_id: int, day: date) -> PiuReport | None:
        """The report for that day's traffic. Each starts on a bill day, so a period has one."""
        reports = reversed(self.reports.get(account_id, []))
        return next((report for report in reports if report.effective_on <= day), None)


def load_piu(account_ids: Iterable[int]) -> PiuHistory:
    """One query for any number of accounts."""
    reports = defaultdict(list)
    for report in PiuReport.objects.filter(account__in=list(account_ids)):
        reports[report.account_id].append(report)
    return PiuHistory(dict(reports))


@transaction.atomic
def report_piu(*, actor: Actor, account: Account, percent: int) -> PiuReport:
    """The first report covers the present period. A revision waits for the next bill date."""
    return file_piu(
        actor, lock_account(account.pk), percent, PiuReport.Source.REPORT, clock.today()
    )


@transaction.atomic
def estimate_piu(*, actor: Actor, account: Account, percent: int, since: date) -> PiuReport:
    """Our own figure, for periods that no report covers."""
    require_staff(actor, "estimate a PIU")
    account = lock_account(account.pk)
    first_day = Period.containing(since, account.bill_day).start
    if covering := load_piu([account.pk]).on(account.pk, first_day):
        raise Refusal(f"{covering} already covers that period, and traffic is never billed again.")
    return _save(actor, account, percent, PiuReport.Source.ESTIMATE, first_day)


def file_piu(actor: Actor, account: Account, percent: int, source: str, day: date) -> PiuReport:
    """The caller holds the account's lock. `day` is that of the report, or of its order."""
    if account.piu_reports.exists():
        first_day = next_bill_date(clock.today(), account.bill_day)
    else:
        first_day = Period.containing(day, account.bill_day).start
    return _save(actor, account, percent, source, first_day)


def _save(actor: Actor, account: Account, percent: int, source: str, first_day: date) -> PiuReport:
    if account.customer_class != CustomerClass.CARRIER:
        raise Refusal("Only a carrier reports a PIU.")
    report = save_valid(
        PiuReport(
            account=account,
            percent=percent,
            effective_on=first_day,
            source=source,
            reported_on=clock.today(),
            reported_by=actor.name,
        )
    )
    note_change([account.pk], first_day)
    summary = f"{report} applies to traffic from {format_day(first_day)}"
    audit.record(actor, "piu.reported", summary, subject=report, account_id=account.pk)
    subject = "Your percent interstate use"
    mail_customer(account, f"piu:{report.pk}", subject, [f"{summary}."])
    return report
