from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from common.errors import Refusal
from portal.upkeep.moving import move_to_postgresql


class Command(BaseCommand):
    help = "Copy a SQLite database into the empty PostgreSQL database that DATABASE_URL names."

    def add_arguments(self, parser: CommandParser) -> None:
        usual = settings.DATA_DIR / "dialtone.sqlite3"
        parser.add_argument("source", nargs="?", type=Path, default=usual, help=f"default: {usual}")

    def handle(self, *, source: Path, **options: Any) -> None:
        try:
            counts = move_to_postgresql(source)
        except Refusal as refusal:
            raise CommandError(refusal) from None
        except DatabaseError as error:
            raise CommandError(f"Nothing was moved: {error}") from None
        self.stdout.write(
            f"Moved {sum(counts.values()):,} rows in {len(counts)} tables, and checked each. "
            f"{source} is unchanged."
        )
