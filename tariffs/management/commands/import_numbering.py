from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import transaction

from common.actors import Actor
from common.errors import Refusal
from tariffs.reference.numbering import import_numbering, parse_state


class Command(BaseCommand):
    help = "Import exchanges and prefixes from NANPA's file (zipped or not) or a spreadsheet."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--state", action="append", default=[], help="only this state; repeat")
        parser.add_argument("--move", action="store_true", help="let prefixes change exchange")
        parser.add_argument("--check", action="store_true", help="report, but store nothing")

    def handle(self, *args: Any, **options: Any) -> None:
        path = options["file"]
        try:
            with path.open("rb") as stream, transaction.atomic():
                result = import_numbering(
                    stream=stream,
                    name=path.name,
                    states={parse_state(state) for state in options["state"]},
                    move=options["move"],
                    actor=Actor.system("import_numbering"),
                )
                transaction.set_rollback(options["check"])
        except OSError as error:
            raise CommandError(f"{path} could not be read: {error.strerror}.") from None
        except Refusal as refusal:
            raise CommandError(str(refusal)) from None
        self.stdout.write(f"{result}{' Nothing was stored.' if options['check'] else ''}")
