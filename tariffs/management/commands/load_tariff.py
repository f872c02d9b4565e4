from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import transaction

from common.actors import Actor
from common.errors import Refusal
from tariffs.files.loading import load_content, read_bytes, shipped_files


class Command(BaseCommand):
    help = "Load tariff files. Filings that are already loaded are never changed."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("files", nargs="*", type=Path, metavar="FILE")
        parser.add_argument("--shipped", action="store_true", help="load the shipped tariffs")
        parser.add_argument("--draft", action="store_true", help="load new filings as drafts")
        parser.add_argument("--check", action="store_true", help="report, but store nothing")

    def handle(self, *args: Any, **options: Any) -> None:
        paths = (shipped_files() if options["shipped"] else []) + options["files"]
        if not paths:
            raise CommandError("Name a tariff file, or use --shipped.")
        try:
            with transaction.atomic():
                results = [
                    load_content(
                        content=read_bytes(path),
                        name=path.name,
                        actor=Actor.system("load_tariff"),
                        as_drafts=options["draft"],
                    )
                    for path in paths
                ]
                transaction.set_rollback(options["check"])
        except Refusal as refusal:
            raise CommandError(str(refusal)) from None
        if options["verbosity"]:
            for tariff, outcomes in results:
                for key, outcome in outcomes.items():
                    self.stdout.write(f"{tariff.code}, filing {key}: {outcome}.")
            if options["check"]:
                self.stdout.write("That was a check: nothing was stored.")
