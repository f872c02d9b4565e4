from argparse import ArgumentParser, ArgumentTypeError
from datetime import date
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from billing.runs.cycles import due_date
from billing.runs.models import CycleSettings, RunAccount
from billing.runs.publishing import publish_here
from billing.runs.readiness import cautions
from billing.runs.reviewing import progress_of, sending_of, totals_against_last_month
from billing.runs.running import run_here, start_run
from common.actors import Actor
from common.errors import Refusal
from common.money import format_cents

ACTOR = Actor.system("run_bills")


def _day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise ArgumentTypeError(f"“{text}” is not a date such as 2026-03-01.") from None


class Command(BaseCommand):
    help = "Run or resume a day's bills, or every run that is due. Exits 1 if anything is held."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("date", nargs="?", type=_day, help="The bill date, as 2026-03-01.")
        outcome = parser.add_mutually_exclusive_group()
        outcome.add_argument("--preview", action="store_true", help="Issue nothing.")
        outcome.add_argument("--release", action="store_true", help="Release and send the bills.")
        parser.add_argument("--queue", action="store_true", help="Leave the work to the workers.")

    def handle(self, *args: Any, **options: Any) -> None:
        day, faults = options["date"] or due_date(), 0
        if day is None:
            self.stdout.write("No run is due. Give a date to run or resume one.")
        catching_up = not (options["date"] or options["preview"] or options["queue"])
        while day:
            try:
                faults += self._run(day, options["preview"], options["release"], options["queue"])
            except Refusal as refusal:
                raise CommandError(str(refusal)) from None
            day = due_date() if catching_up else None
        if faults:
            raise CommandError(f"Held or not sent: {faults}. Mend the cause and run it again.")

    def _run(self, day: date, preview: bool, release: bool, queue: bool) -> int:
        for caution in cautions(day):
            self.stderr.write(f"Warning: {caution.text}")
        release = release or CycleSettings.current().release_automatically
        begin = start_run if queue else run_here
        run = begin(actor=ACTOR, bill_date=day, preview=preview, release_when_done=release)
        if queue:
            self.stdout.write(f"{run}: queued.")
            return 0
        progress, total = progress_of(run), totals_against_last_month(run)[-1]
        self.stdout.write(
            f"{run}: {progress.billed} billed, {progress.held} held, "
            f"{format_cents(total.now)} in new charges ({format_cents(total.before)} last month)."
        )
        for row in run.accounts.filter(state=RunAccount.State.HELD).select_related("account"):
            self.stdout.write(f"Held: {row.account}: {row.reason}")
        if preview:
            return progress.held
        publish_here(run)
        sending = sending_of(run)
        self.stdout.write(
            "{emailed} by email, {paper} on paper, {unreleased} awaiting release.".format(**sending)
        )
        return progress.held + sending["failed"]
