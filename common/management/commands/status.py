from datetime import timedelta
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from common import clock
from common.jobs import UNFINISHED
from common.mail import retry_failed_mail
from common.models import Job, Mail

PATIENCE = timedelta(hours=1)


class Command(BaseCommand):
    help = "Count waiting and failed jobs and mail. Exits 1 if any has waited more than an hour."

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
        if overdue:
            raise CommandError(f"Overdue: {overdue}. Are a worker, beat and SMTP running?")
