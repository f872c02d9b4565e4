from typing import Any

from django.apps import apps
from django.core.management.base import BaseCommand, CommandError
from django.db import transaction

from common import audit
from common.actors import Actor
from common.encryption import EncryptedTextField
from common.errors import Refusal


class Command(BaseCommand):
    help = "Re-encrypt bank details with the first of ENCRYPTION_KEYS, so that the others can go."

    @transaction.atomic
    def handle(self, **options: Any) -> None:
        count = 0
        for model in apps.get_models():
            names = [f.name for f in model._meta.local_fields if isinstance(f, EncryptedTextField)]
            if not names:
                continue
            rows = model._base_manager.select_for_update().only(*names)
            try:
                count += model._base_manager.bulk_update(list(rows), names, batch_size=500)
            except Refusal as refusal:
                raise CommandError(f"{refusal} Nothing was changed.") from None
        summary = f"Re-encrypted {count} records."
        audit.record(Actor.system("rotate_keys"), "keys.rotated", summary)
        self.stdout.write(summary)
