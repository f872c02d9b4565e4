"""Encryption at rest, for bank details and two-factor secrets."""

import base64
import hmac
from typing import Any

from cryptography.fernet import Fernet, InvalidToken, MultiFernet
from django.conf import settings
from django.db import models

from common.errors import Refusal


def _cipher() -> MultiFernet:
    keys = (hmac.digest(key.encode(), b"dialtone", "sha256") for key in settings.ENCRYPTION_KEYS)
    return MultiFernet([Fernet(base64.urlsafe_b64encode(key)) for key in keys])


def encrypt(text: str) -> str:
    return _cipher().encrypt(text.encode()).decode()


def decrypt(token: str) -> str:
    try:
        return _cipher().decrypt(token).decode()
    except InvalidToken:
        raise Refusal(
            "A stored secret cannot be read: ENCRYPTION_KEYS lacks the key that wrote it."
        ) from None


class EncryptedTextField(models.TextField):
    """Plain text in Python and encrypted in the database, where it cannot be searched.

    `rotate_keys` re-encrypts every such column, so its table must allow updates.
    """

    def from_db_value(self, value: str | None, *args: Any) -> str | None:
        return decrypt(value) if value else value

    def get_prep_value(self, value: Any) -> Any:
        return encrypt(str(value)) if value else value
