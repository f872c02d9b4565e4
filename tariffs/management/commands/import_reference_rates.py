from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from common.actors import Actor
from common.errors import Refusal
from tariffs.reference.rates import import_reference_rates


class Command(BaseCommand):
    help = "Import prime rates, deposit interest rates and USF factors from a spreadsheet."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> str:
        path, actor = options["file"], Actor.system("import_reference_rates")
        try:
            with path.open("rb") as stream:
                return import_reference_rates(stream=stream, name=path.name, actor=actor)
        except OSError as error:
            raise CommandError(f"{path} could not be read: {error.strerror}.") from None
        except Refusal as refusal:
            raise CommandError(str(refusal)) from None
