import json
import logging
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from common.errors import Refusal
from portal.simulate.playing import TOTALS, Bill, missed_expectations, play
from portal.simulate.reading import read_scenario
from portal.simulate.throwaway import throwaway_database

logger = logging.getLogger(__name__)


class Command(BaseCommand):
    help = "Play scenario files in a throwaway database and print their bills."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("files", nargs="+", metavar="FILE")
        parser.add_argument("--json", action="store_true", help="Print one JSON line a file.")
        parser.add_argument(
            "--filing",
            type=int,
            metavar="ID",
            help="Use the operator's tariffs with this draft filing, not the shipped ones.",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            with throwaway_database(options["filing"]):
                failed = [
                    name for name in options["files"] if not self._play(name, options["json"])
                ]
        except Refusal as refusal:
            raise CommandError(str(refusal)) from None
        if failed:
            raise CommandError(f"{len(failed)} of {len(options['files'])} scenarios failed.")

    def _play(self, name: str, as_json: bool) -> bool:
        try:
            scenario = read_scenario(Path(name))
            bills = play(scenario)
        except Exception as error:  # The other files must still be played.
            if not isinstance(error, Refusal):
                logger.exception("Could not play %s", name)
            if as_json:
                self.stdout.write(json.dumps({"file": name, "error": str(error) or repr(error)}))
            else:
                self.stderr.write(f"{name}: {error}")
            return False
        if as_json:
            self.stdout.write(json.dumps({"file": name, "bills": bills}))
        else:
            for bill in bills:
                self._print(name, bill)
        missed = missed_expectations(scenario, bills)
        for message in missed:
            self.stderr.write(f"{name}: {message}")
        return not missed

    def _print(self, name: str, bill: Bill) -> None:
        self.stdout.write(f"{name}: bill of {bill['date']}")
        for line in bill["lines"]:
            self.stdout.write(
                f"  {line['description']:<64}{line['amount']:>12}  § {line['section']}"
            )
            self.stdout.write(f"      {line['working']}")
        for total in (*TOTALS, "balance"):
            if bill[total] != "0.00" or total in ("new_charges", "balance"):
                self.stdout.write(f"  {total.replace('_', ' '):>64}{bill[total]:>12}")
        self.stdout.write("")
