"""Taking in call files."""

from collections.abc import Mapping
from pathlib import PurePath
from uuid import uuid4

from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction

from billing.usage.formats import read_calls
from billing.usage.models import Batch, Source
from billing.usage.reading import read_batch
from billing.usage.tasks import read_call_file
from common import audit
from common.actors import Actor
from common.errors import Refusal
from common.jobs import start_job
from common.tables.unpacking import Stream


def import_file(
    *,
    actor: Actor,
    stream: Stream,
    name: str,
    source: Source,
    time_zone: str = "",
    mapping: Mapping[str, str] | None = None,
) -> Batch:
    """Store and rate a file now. If this process dies, a worker finishes the batch.

    `time_zone` and `mapping` stand in for the source's, for this file.
    """
    batch = _receive(stream, name, source, time_zone, mapping)
    _open(actor, batch)
    read_batch(batch)
    return batch


def start_import(*, actor: Actor, stream: Stream, name: str, source: Source) -> Batch:
    """Keep a file and have a worker import it. A file of another format is refused at once."""
    return _start(actor, _receive(stream, name, source))


def import_again(*, actor: Actor, batch: Batch) -> Batch:
    """Read a kept file as a new batch, with its source's settings of today."""
    if not (batch.source and batch.path and default_storage.exists(batch.path)):
        raise Refusal(f"There is no stored copy of {batch.name}. Upload it again.")
    again = _unsaved(batch.name, batch.source)
    again.path = batch.path
    return _start(actor, again)


def _unsaved(name: str, source: Source) -> Batch:
    printable = "".join(filter(str.isprintable, PurePath(name).name))
    return Batch(
        source=source,
        name=printable[-200:] or "calls",
        format=source.format,
        time_zone=source.time_zone,
        mapping=source.mapping,
    )


def _receive(
    stream: Stream,
    name: str,
    source: Source,
    time_zone: str = "",
    mapping: Mapping[str, str] | None = None,
) -> Batch:
    batch = _unsaved(name, source)
    batch.time_zone = time_zone or batch.time_zone
    batch.mapping = {**batch.mapping, **(mapping or {})}
    read_calls(stream, batch.name, format=batch.format, zone=batch.time_zone, mapping=batch.mapping)
    stream.seek(0)
    batch.path = default_storage.save(f"calls/{uuid4().hex}", File(stream))
    return batch


@transaction.atomic
def _open(actor: Actor, batch: Batch) -> None:
    batch.created_by = actor.name
    batch.save()
    audit.record(actor, "calls.imported", f"Imported {batch.name}", subject=batch)


@transaction.atomic
def _start(actor: Actor, batch: Batch) -> Batch:
    _open(actor, batch)
    batch.job = start_job(read_call_file, actor=actor, batch_id=batch.pk)
    batch.save(update_fields=["job"])
    return batch
