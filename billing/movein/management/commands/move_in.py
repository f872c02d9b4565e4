import json
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from billing.movein.importing import Findings, check_file, import_file
from billing.movein.layout import HEADINGS
from billing.movein.models import MoveIn, RowOutcome
from common.actors import Actor
from common.errors import Refusal
from common.tables import parse_date, write_csv, write_xlsx
from tariffs.models import Tariff


class Command(BaseCommand):
    help = "Import accounts, services and opening balances from another system: all or nothing."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="A CSV or Excel file.")
        parser.add_argument("--tariff", help="The tariff's code, for rows that name none.")
        parser.add_argument("--last-bill", help="The date of the old system's last bill.")
        parser.add_argument(
            "--dry-run", action="store_true", help="Print each row's outcome, and store nothing."
        )
        parser.add_argument(
            "--template", action="store_true", help="Write a blank file with the headings instead."
        )

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            if options["template"]:
                with file.open("xb") as blank:
                    (write_xlsx if file.suffix == ".xlsx" else write_csv)(blank, HEADINGS, [])
                return
            findings = self._read(file, options)
        except Refusal as refusal:
            raise CommandError(str(refusal)) from None
        except OSError as error:
            raise CommandError(f"{file}: {error.strerror}.") from None
        for row in findings.rows:
            if row.is_rejected or options["dry_run"]:
                outcome = RowOutcome.Outcome(row.outcome).label
                report = self.stderr if row.is_rejected else self.stdout
                report.write(f"Line {row.line}: {outcome}. {' '.join(row.notes)}".strip())
        self.stdout.write(json.dumps(findings.totals))
        if not findings.is_sound:
            raise CommandError("Some rows were rejected, so nothing was imported.")

    def _read(self, file: Path, options: dict[str, Any]) -> Findings:
        tariff = Tariff.objects.filter(code=options["tariff"]).first()
        if options["tariff"] and tariff is None:
            codes = ", ".join(Tariff.objects.values_list("code", flat=True))
            raise Refusal(f"There is no tariff “{options['tariff']}”. Use one of: {codes}.")
        day = parse_date(options["last_bill"]) if options["last_bill"] else None
        with file.open("rb") as stream:
            if options["dry_run"]:
                return check_file(stream=stream, name=file.name, tariff=tariff, last_bill_on=day)
            actor = Actor.system("move_in command")
            move_in = MoveIn(
                name=file.name[-200:], tariff=tariff, last_bill_on=day, uploaded_by=actor.name
            )
            return import_file(actor=actor, move_in=move_in, stream=stream)
