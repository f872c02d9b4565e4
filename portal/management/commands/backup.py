from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from common.errors import Refusal
from portal.upkeep.backups import back_up


class Command(BaseCommand):
    help = "Copy the database and the stored files to a new folder. Safe while Dialtone runs."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("folder", type=Path)

    def handle(self, *, folder: Path, **options: Any) -> None:
        try:
            count = back_up(folder)
        except (Refusal, OSError) as error:
            raise CommandError(error) from None
        self.stdout.write(
            f"Backed up the database and {count:,} files to {folder}.\n"
            "The secret and encryption keys are not in it. Keep them too, somewhere else."
        )
