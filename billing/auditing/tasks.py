"""The audit as a job, whose result the desk shows."""

from collections import Counter
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from billing.auditing.audit import audit_books
from common import audit
from common.actors import Actor, Permission
from common.jobs import UNFINISHED, job_task, start_job
from common.models import Job

MOST_KEPT = 500


@job_task
def run_audit(job: Job) -> dict[str, Any]:
    """Counts every finding by check, and keeps the first of each sort."""
    counts: dict[str, Counter[str]] = {"faults": Counter(), "pending": Counter()}
    kept: dict[str, list[dict[str, Any]]] = {"faults": [], "pending": []}
    for finding in audit_books(progress=job.report):
        sort = "pending" if finding.is_pending else "faults"
        counts[sort][finding.check.value] += 1
        if len(kept[sort]) < MOST_KEPT:
            kept[sort].append(finding._asdict())
    return {"counts": counts, **kept}


def audits() -> QuerySet[Job]:
    """Latest first."""
    return Job.objects.filter(task=run_audit.name).order_by("-pk")


@transaction.atomic
def start_audit(*, actor: Actor) -> Job:
    """If one is under way, that is the one returned."""
    actor.require(Permission.VIEW_REPORTS)
    if running := audits().filter(state__in=UNFINISHED).first():
        return running
    audit.record(actor, "books.audited", "Started an audit of the books")
    return start_job(run_audit, actor=actor)
