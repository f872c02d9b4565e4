"""Carrying out a request once, however often a client sends it."""

import json
import re
from collections.abc import Callable
from hashlib import sha256
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.http import HttpResponse
from django.utils.crypto import salted_hmac
from rest_framework.exceptions import ValidationError

from portal.api.kit.errors import KeyReused
from portal.api.models import Answer

HEADER = "Idempotency-Key"
KEY = "[!-~]{1,200}"


def once(request: Any, act: Callable[[], HttpResponse], *, is_required: bool) -> HttpResponse:
    """Call this in the transaction of the action, so that a key is kept only with its result.

    The second of two requests at once waits on the key's unique index, and then replays the first.
    """
    key = request.headers.get(HEADER)
    if not is_required and (key is None or not request.user.is_authenticated):
        return act()
    if not re.fullmatch(KEY, key or ""):
        advice = "Send this header with a new value, such as a UUID, of up to 200 characters."
        raise ValidationError({HEADER: advice})
    fingerprint = _fingerprint(request)
    answer, is_new = Answer.objects.get_or_create(
        user=request.user, key=key, defaults={"fingerprint": fingerprint}
    )
    if not is_new:
        if answer.fingerprint != fingerprint:
            raise KeyReused(f"This {HEADER} was used for another request. Nothing was done.")
        replayed = {"Idempotent-Replayed": "true"}
        return HttpResponse(answer.body, "application/json", answer.status, headers=replayed)
    response = act()
    if response.status_code >= 400:
        answer.delete()
    else:
        answer.status, answer.body = response.status_code, response.content.decode()
        answer.save(update_fields=["status", "body"])
    return response


def _fingerprint(request: Any) -> str:
    """Keyed, because a bank account's number could be guessed from a plain hash."""
    data = request.data.dict() if hasattr(request.data, "dict") else request.data
    sent = json.dumps([request.method, request.path, data], sort_keys=True, default=_file_digest)
    return salted_hmac("api.idempotency", sent, algorithm="sha256").hexdigest()


def _file_digest(file: UploadedFile) -> str:
    digest = sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    file.seek(0)
    return digest.hexdigest()
