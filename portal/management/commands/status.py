from datetime import datetime, timedelta
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db.models import Q

from billing.invoices.models import Invoice
from billing.runs.models import BillRun, RunAccount
from billing.runs.publishing import outstanding
from common import clock
from common.jobs import UNFINISHED
from common.mail import retry_failed_mail
from common.models import AuditEvent, Job, Mail

PATIENCE = timedelta(hours=1)


class Command(BaseCommand):
    help = "Count waiting and failed work. Exits 1 if any has waited more than an hour."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--retry-mail", action="store_true", help="send failed mail again")

    def handle(self, *, retry_mail: bool, **options: Any) -> None:
        if retry_mail:
            self.stdout.write(f"Messages to be sent again: {retry_failed_mail()}")
        now, overdue = clock.now(), 0
        for label, rows, unfinished in (
            ("Jobs", Job.objects.all(), UNFINISHED),
            ("Mail", Mail.objects.all(), (Mail.State.WAITING,)),
        ):
            waiting = rows.filter(state__in=unfinished)
            failed = rows.filter(state="failed", created_at__gte=now - timedelta(days=7))
            overdue += waiting.filter(created_at__lt=now - PATIENCE).count()
            self.stdout.write(
                f"{label}: {waiting.count()} unfinished, {failed.count()} failed in the last week"
            )
            for pk, error in failed.order_by("-pk").values_list("pk", "error")[:10]:
                self.stdout.write(f"  {pk}: {error}")
        overdue += self._report_runs(now - PATIENCE)
        if overdue:
            raise CommandError(f"Overdue: {overdue}. Are a worker, beat and SMTP running?")

    def _report_runs(self, long_ago: datetime) -> int:
        """Returns how many have got no further since then."""
        open_runs = Q(finished_at=None) | Q(publishing_at__isnull=False)
        runs, overdue = BillRun.objects.filter(open_runs, is_preview=False), 0
        self.stdout.write(f"Bill runs: {len(runs)} unfinished")
        for run in runs:
            if run.finished_at and run.publishing_at:
                left = f"bills to draw or send: {outstanding(run).count():,}"
                overdue += run.publishing_at < long_ago
            else:
                waiting = run.accounts.filter(state=RunAccount.State.WAITING)
                left = f"accounts to bill: {waiting.count():,}"
                overdue += not _has_moved(run, long_ago)
            self.stdout.write(f"  {run}, {left}")
        return overdue


def _has_moved(run: BillRun, since: datetime) -> bool:
    """Its `progressed_at` cannot tell, because each sweep moves that on while a batch fails."""
    starts = AuditEvent.objects.filter(action="run.started", subject_id=run.pk, at__gte=since)
    bills = Invoice.objects.filter(bill_date=run.bill_date, issued_at__gte=since)
    return bills.exists() or starts.exists()
