"""Checking and importing an uploaded file on a worker."""

from datetime import date

from django.core.files import File
from django.db import transaction

from billing.movein.importing import check_file, import_file, record_findings
from billing.movein.models import MoveIn
from common.actors import Actor, Permission
from common.errors import Refusal
from common.jobs import job_task, start_job
from common.models import Job
from tariffs.models import Tariff


@transaction.atomic
def upload_file(
    *, actor: Actor, file: File, tariff: Tariff | None = None, last_bill_on: date | None = None
) -> MoveIn:
    """Keep the file, and start its dry run."""
    actor.require(Permission.KEEP_BOOKS)
    move_in = MoveIn.objects.create(
        name=str(file.name)[-200:], tariff=tariff, last_bill_on=last_bill_on, uploaded_by=actor.name
    )
    move_in.file.save(str(move_in.pk), file, save=False)
    move_in.job = start_job(check_upload, actor=actor, move_in_id=move_in.pk)
    move_in.save()
    return move_in


@transaction.atomic
def start_work(*, actor: Actor, move_in: MoveIn, dry_run: bool) -> None:
    """Import an uploaded file, or check it again."""
    actor.require(Permission.KEEP_BOOKS)
    move_in = MoveIn.objects.select_for_update().get(pk=move_in.pk)
    if move_in.job and not move_in.job.finished:
        raise Refusal(f"{move_in} is being worked on.")
    if not move_in.file or move_in.state == MoveIn.State.IMPORTED:
        raise Refusal(f"{move_in} is no longer kept. Upload it again.")
    if not dry_run and move_in.state != MoveIn.State.READY:
        raise Refusal(f"{move_in} has not passed its dry run.")
    task = check_upload if dry_run else import_upload
    move_in.job = start_job(task, actor=actor, move_in_id=move_in.pk)
    move_in.save(update_fields=["job"])


@job_task
def check_upload(job: Job, *, move_in_id: int) -> None:
    move_in = MoveIn.objects.get(pk=move_in_id)
    with move_in.file.open("rb") as stream:
        findings = check_file(
            stream=stream,
            name=move_in.name,
            tariff=move_in.tariff,
            last_bill_on=move_in.last_bill_on,
            progress=job.report,
        )
    record_findings(move_in, findings, MoveIn.State.READY)


@job_task
def import_upload(job: Job, *, move_in_id: int) -> None:
    move_in = MoveIn.objects.get(pk=move_in_id)
    if move_in.state != MoveIn.State.IMPORTED:
        with move_in.file.open("rb") as stream:
            import_file(actor=job.actor, move_in=move_in, stream=stream, progress=job.report)
    if move_in.state == MoveIn.State.IMPORTED:
        move_in.file.delete()
