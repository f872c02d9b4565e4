import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from billing.usage.formats import FORMATS, Rejection, check_file
from common.errors import Refusal

REJECTIONS_SHOWN = 20


class Command(BaseCommand):
    help = "Read a file of call records."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="plain, or in a gzip or zip archive")
        parser.add_argument("--format", required=True, choices=list(FORMATS))
        parser.add_argument(
            "--check",
            action="store_true",
            required=True,
            help="store nothing; print the counts as one line of JSON",
        )
        parser.add_argument(
            "--column",
            action="append",
            default=[],
            metavar="NAME=HEADING",
            help='for the csv format, the heading of a column, as in seconds="Air time"',
        )

    def handle(self, *args: Any, **options: Any) -> None:
        path = Path(options["file"])
        self.rejections = 0
        try:
            with path.open("rb") as stream:
                counts = check_file(
                    stream,
                    path.name,
                    format=options["format"],
                    mapping=parse_mapping(options["column"]),
                    on_rejection=self.report,
                )
        except OSError as error:
            raise CommandError(f"{path} cannot be read: {error.strerror or error}.") from error
        except Refusal as error:
            raise CommandError(str(error)) from error
        if self.rejections > REJECTIONS_SHOWN:
            self.stderr.write(f"…and {self.rejections - REJECTIONS_SHOWN:,} more.")
        self.stdout.write(json.dumps(counts))

    def report(self, rejection: Rejection) -> None:
        self.rejections += 1
        if self.rejections <= REJECTIONS_SHOWN:
            self.stderr.write(f"Line {rejection.line}: {rejection.reason}")


def parse_mapping(pairs: list[str]) -> dict[str, str]:
    mapping = {}
    for pair in pairs:
        name, _, heading = pair.partition("=")
        if not heading:
            raise Refusal(f"--column takes NAME=HEADING, not “{pair}”.")
        mapping[name.strip()] = heading
    return mapping
