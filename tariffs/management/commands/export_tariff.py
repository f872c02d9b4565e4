from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from tariffs.files.exporting import export_tariff
from tariffs.models import Tariff


class Command(BaseCommand):
    help = "Write a tariff's published filings as a file that load_tariff reads."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("code", help="the tariff's code")
        parser.add_argument("-o", "--output", type=Path, help="instead of standard output")
        parser.add_argument("--with-draft", metavar="KEY", help="end with this draft filing")

    def handle(self, *args: Any, **options: Any) -> None:
        tariff = Tariff.objects.filter(code=options["code"]).first()
        if tariff is None:
            known = ", ".join(Tariff.objects.values_list("code", flat=True)) or "none"
            raise CommandError(f"There is no tariff “{options['code']}”. Loaded: {known}.")
        key = options["with_draft"]
        drafts = list(tariff.filings.filter(key=key, serial=None)) if key else []
        if key and not drafts:
            raise CommandError(f"{tariff} has no draft “{key}”.")
        if not drafts and not tariff.filings.exclude(serial=None).exists():
            raise CommandError(f"{tariff} has no published filing.")
        text = export_tariff(tariff=tariff, drafts=drafts)
        if not options["output"]:
            self.stdout.write(text, ending="")
            return
        try:
            options["output"].write_text(text, encoding="utf-8")
        except OSError as error:
            raise CommandError(f"{options['output']} was not written: {error.strerror}.") from None
