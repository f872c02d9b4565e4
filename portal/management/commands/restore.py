from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from common.errors import Refusal
from portal.upkeep.backups import restore


class Command(BaseCommand):
    help = "Check a backup and restore it into an empty database."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("folder", type=Path)

    def handle(self, *, folder: Path, **options: Any) -> None:
        try:
            count = restore(folder)
        except (Refusal, OSError) as error:
            raise CommandError(error) from None
        self.stdout.write(f"Restored the database and {count:,} files. Now run `init`.")
