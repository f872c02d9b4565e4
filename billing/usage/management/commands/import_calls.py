import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any, BinaryIO

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.db import connection

from billing.usage.formats import FORMATS, Rejection, check_file
from billing.usage.importing import import_file
from billing.usage.models import Batch, Source
from billing.usage.sources import default_source, find_source
from common.actors import Actor
from common.errors import Refusal

REJECTIONS_SHOWN = 20


class Command(BaseCommand):
    help = "Store and rate a file of call records, and print its counts as one line of JSON."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="plain, or in a gzip or zip archive")
        parser.add_argument("--format", choices=list(FORMATS), help="needed without --source")
        parser.add_argument("--source", help="a source's name; by default, the format's own")
        parser.add_argument("--zone", default="", help="the file's time zone, if not the source's")
        parser.add_argument(
            "--check",
            action="store_true",
            help="only read the file; needs no database",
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
        if not (options["format"] or options["source"]):
            raise CommandError(f"Give --format ({', '.join(FORMATS)}) or --source.")
        self.rejections = 0
        try:
            with path.open("rb") as stream:
                counts = (self.only_read if options["check"] else self.store)(stream, path, options)
        except OSError as error:
            raise CommandError(f"{path} cannot be read: {error.strerror or error}.") from error
        except Refusal as error:
            raise CommandError(str(error)) from error
        if self.rejections > REJECTIONS_SHOWN:
            self.stderr.write(f"…and {self.rejections - REJECTIONS_SHOWN:,} more.")
        self.stdout.write(json.dumps(counts))

    def only_read(self, stream: BinaryIO, path: Path, options: dict[str, Any]) -> dict[str, int]:
        source = self.named_source(options) or Source(format=options["format"], time_zone="UTC")
        return check_file(
            stream,
            path.name,
            format=source.format,
            zone=options["zone"] or source.time_zone,
            mapping=source.mapping | parse_mapping(options["column"]),
            on_rejection=self.report,
        )

    def store(self, stream: BinaryIO, path: Path, options: dict[str, Any]) -> dict[str, int]:
        tables = connection.introspection.table_names()
        if not tables:
            call_command("init", verbosity=0)
        elif Batch._meta.db_table not in tables:
            raise Refusal("The database is not up to date. Run the init command first.")
        batch = import_file(
            actor=Actor.system("import_calls"),
            stream=stream,
            name=path.name,
            source=self.named_source(options) or default_source(options["format"]),
            time_zone=options["zone"],
            mapping=parse_mapping(options["column"]),
        )
        for row in batch.rejected_rows.all()[:REJECTIONS_SHOWN]:
            self.report(Rejection(row.line, row.reason, row.text))
        self.rejections = batch.rejected
        return batch.counts

    def named_source(self, options: dict[str, Any]) -> Source | None:
        if not options["source"]:
            return None
        source = find_source(options["source"])
        if options["format"] not in (None, source.format):
            raise Refusal(f"{source} sends {source.format} files, not {options['format']}.")
        return source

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
