"""Importing an uploaded numbering file on a worker."""

from collections.abc import Collection
from typing import Any
from uuid import uuid4

from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction

from common.actors import Actor, Permission
from common.errors import Refusal
from common.jobs import job_task, start_job
from common.models import Job
from tariffs.reference.numbering import import_numbering


@transaction.atomic
def upload_numbering(
    *, actor: Actor, file: File, states: Collection[str] = (), move: bool = False
) -> Job:
    actor.require(Permission.EDIT_TARIFFS)
    path = default_storage.save(f"numbering/{uuid4().hex}", file)
    options = {"name": file.name, "states": sorted(states), "move": move}
    return start_job(import_numbering_upload, actor=actor, path=path, **options)


@job_task
def import_numbering_upload(job: Job, *, path: str, **options: Any) -> dict[str, Any]:
    """The file is kept only while another attempt could need it."""
    if not default_storage.exists(path):
        raise Refusal("The file is no longer kept. Upload it again: a repeat does no harm.")
    try:
        with default_storage.open(path) as stream:
            done = import_numbering(stream=stream, actor=job.actor, progress=job.report, **options)
    except Refusal:
        default_storage.delete(path)
        raise
    default_storage.delete(path)
    return {"summary": str(done)}
