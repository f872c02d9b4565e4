import json
from argparse import ArgumentParser
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from billing.payments.importing import import_payments, totals
from common.actors import Actor
from common.database import rehearsal
from common.errors import Refusal
from common.money import to_dollars


class Command(BaseCommand):
    help = "Post the payments in a CSV, Excel or BAI2 file, and print the totals as JSON."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--dry-run", action="store_true", help="store nothing")

    def handle(self, *args: Any, **options: Any) -> None:
        path, actor = Path(options["file"]), Actor.system("import_payments")
        try:
            with path.open("rb") as stream, rehearsal() if options["dry_run"] else nullcontext():
                file = import_payments(actor=actor, stream=stream, name=path.name)
                for row in file.rows.filter(outcome__in=["rejected", "unmatched"]):
                    self.stderr.write(f"{row}. {row.reason}")
                summary = {
                    outcome: {"rows": count, "amount": f"{to_dollars(cents):.2f}"}
                    for outcome, (count, cents) in totals(file).items()
                }
        except OSError as error:
            raise CommandError(f"{path} cannot be read: {error.strerror or error}.") from error
        except Refusal as error:
            raise CommandError(str(error)) from error
        self.stdout.write(json.dumps(summary))
