from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError

from common.actors import Actor
from common.errors import Refusal
from tariffs.files.loading import load_shipped_tariffs


class Command(BaseCommand):
    help = "Make the database ready: migrate it and load the shipped tariffs. Safe to repeat."

    def handle(self, **options: Any) -> None:
        call_command("migrate", interactive=False, verbosity=max(options["verbosity"] - 1, 0))
        try:
            tariffs = load_shipped_tariffs(actor=Actor.system("init"))
        except Refusal as refusal:
            raise CommandError(refusal) from None
        if options["verbosity"]:
            self.stdout.write(f"The database is ready, with {len(tariffs)} shipped tariffs.")
