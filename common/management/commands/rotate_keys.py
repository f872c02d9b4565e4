from typing import Any

from allauth.mfa.models import Authenticator
from django.apps import apps
from django.core.management.base import BaseCommand, CommandError
from django.db import transaction

from common import audit
from common.actors import Actor
from common.encryption import EncryptedTextField, decrypt, encrypt
from common.errors import Refusal


class Command(BaseCommand):
    help = "Re-encrypt stored secrets with the first of ENCRYPTION_KEYS, so that the others can go."

    @transaction.atomic
    def handle(self, **options: Any) -> None:
        try:
            count = _rotate_columns() + _rotate_second_factors()
        except Refusal as refusal:
            raise CommandError(f"{refusal} Nothing was changed.") from None
        summary = f"Re-encrypted {count} records."
        audit.record(Actor.system("rotate_keys"), "keys.rotated", summary)
        self.stdout.write(summary)


def _rotate_columns() -> int:
    count = 0
    for model in apps.get_models():
        names = [f.name for f in model._meta.local_fields if isinstance(f, EncryptedTextField)]
        if names:
            rows = model._base_manager.select_for_update().only(*names)
            count += model._base_manager.bulk_update(list(rows), names, batch_size=500)
    return count


def _rotate_second_factors() -> int:
    """allauth keeps an app's secret, and the seed of the recovery codes, inside a JSON column."""
    factors = list(Authenticator.objects.select_for_update())
    for factor in factors:
        for name in factor.data.keys() & {"secret", "seed"}:
            factor.data[name] = encrypt(decrypt(factor.data[name]))
    return Authenticator.objects.bulk_update(factors, ["data"], batch_size=500)
