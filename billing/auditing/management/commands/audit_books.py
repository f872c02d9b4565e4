from argparse import ArgumentParser
from datetime import date
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from billing.auditing.audit import audit_books
from orders.customers.models import Account


class Command(BaseCommand):
    help = "Recompute the bills and check the books. Names each difference, and exits 1 on a fault."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--account", action="append", metavar="NUMBER", help="Only this one. May be repeated."
        )
        parser.add_argument(
            "--today",
            type=date.fromisoformat,
            metavar="YYYY-MM-DD",
            help="The day by which runs count as missed, such as the day of a restored backup.",
        )
        parser.add_argument("--faults-only", action="store_true", help="Only count the pending.")

    def handle(self, *args: Any, **options: Any) -> None:
        ids, faults, pending = self._accounts(options["account"]), 0, 0
        for finding in audit_books(account_ids=ids, today=options["today"]):
            pending += finding.is_pending
            faults += not finding.is_pending
            if not (finding.is_pending and options["faults_only"]):
                self.stdout.write(str(finding))
        count = Account.objects.count() if ids is None else len(ids)
        summary = f"Accounts: {count:,}. Faults: {faults:,}. Pending: {pending:,}."
        if faults:
            raise CommandError(f"The books do not agree. {summary}")
        self.stdout.write(f"The books agree. {summary}")

    def _accounts(self, numbers: list[str] | None) -> list[int] | None:
        if numbers is None:
            return None
        found = dict(Account.objects.filter(number__in=numbers).values_list("number", "pk"))
        if unknown := set(numbers) - found.keys():
            raise CommandError(f"There is no account {min(unknown)}.", returncode=2)
        return list(found.values())
