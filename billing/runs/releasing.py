"""Releasing a run's bills to customers."""

from django.db import transaction

from billing.invoices.models import Invoice
from billing.runs.models import BillRun
from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal


@transaction.atomic
def release_run(*, actor: Actor, run: BillRun) -> int:
    """Release the bills that are not out yet, and return how many."""
    actor.require(Permission.RUN_BILLS)
    if run.is_preview:
        raise Refusal("A preview has no bills to release.")
    if not run.finished_at:
        raise Refusal("The run has not finished.")
    unreleased = Invoice.objects.standing().filter(bill_date=run.bill_date, released_at=None)
    count = unreleased.update(released_at=clock.now())
    if count:
        audit.record(actor, "run.released", f"Released {count} bills: {run}", subject=run)
    return count
