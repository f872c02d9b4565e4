"""Releasing a run's bills to customers."""

from django.db import transaction

from billing.invoices.models import Invoice, InvoiceQuerySet
from billing.runs.models import BillRun
from billing.runs.publishing import owe_documents, queue_documents
from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal


@transaction.atomic
def release_run(*, actor: Actor, run: BillRun) -> int:
    """Release and send the bills that are not out yet, and return how many."""
    actor.require(Permission.RUN_BILLS)
    run = BillRun.objects.select_for_update(no_key=True).get(pk=run.pk)
    if run.is_preview:
        raise Refusal("A preview has no bills to release.")
    if not run.finished_at:
        raise Refusal("The run has not finished. Release it when it has.")
    if count := mark_released(actor, run):
        owe_documents(run)
        queue_documents(run)
    return count


def unreleased(run: BillRun) -> InvoiceQuerySet:
    return Invoice.objects.standing().filter(bill_date=run.bill_date, released_at=None)


def mark_released(actor: Actor, run: BillRun) -> int:
    """Let customers see the bills. The run is locked."""
    count = unreleased(run).update(released_at=clock.now())
    if count:
        audit.record(actor, "run.released", f"Released {count} bills: {run}", subject=run)
    return count
