"""A database in memory, so that a simulation can never touch the operator's."""

from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import TemporaryDirectory
from typing import Any

from django.conf import settings
from django.db import DatabaseError, connections
from django.db.backends.sqlite3.base import DatabaseWrapper
from django.test import override_settings

from common.actors import Actor
from common.errors import Refusal
from common.schema import create_schema
from tariffs.files.exporting import export_tariff
from tariffs.files.loading import load_content, load_shipped_tariffs
from tariffs.models import Filing, ReferenceRate, Tariff


@contextmanager
def throwaway_database(filing_id: int | None) -> Iterator[None]:
    """It holds the shipped tariffs or, given a draft, the operator's with that draft published."""
    files, rates = _operators_tariffs(filing_id) if filing_id is not None else ({}, [])
    real = connections["default"]
    connections["default"] = DatabaseWrapper(
        {
            **real.settings_dict,
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": ":memory:",
            "OPTIONS": {},
        }
    )
    try:
        create_schema()
        actor = Actor.system("simulate")
        for name, text in files.items():
            load_content(content=text.encode(), name=name, actor=actor)
        if not files:
            load_shipped_tariffs(actor=actor)
        ReferenceRate.objects.bulk_create(rates)
        with TemporaryDirectory() as folder, override_settings(STORAGES=_storages(folder)):
            yield
    finally:
        connections["default"] = real


def _storages(folder: str) -> dict[str, Any]:
    backend = "django.core.files.storage.FileSystemStorage"
    return {**settings.STORAGES, "default": {"BACKEND": backend, "OPTIONS": {"location": folder}}}


def _operators_tariffs(filing_id: int) -> tuple[dict[str, str], list[ReferenceRate]]:
    try:
        filing = Filing.objects.filter(pk=filing_id).first()
    except DatabaseError as error:
        raise Refusal(f"--filing needs the operator's database: {error}") from None
    if filing is None:
        raise Refusal(f"There is no filing {filing_id}.")
    drafts = [] if filing.is_published else [filing]
    files = {
        tariff.code: export_tariff(
            tariff=tariff, drafts=[draft for draft in drafts if draft.tariff_id == tariff.pk]
        )
        for tariff in Tariff.objects.all()
        if tariff.pk == filing.tariff_id or tariff.filings.exclude(serial=None).exists()
    }
    return files, list(ReferenceRate.objects.all())
