"""What follows a run: each bill's PDF and, once it is released, its email or print batch.

`BillRun.publishing_at` records that some of this is owed, so any task may be lost or repeated.
"""

import logging
from collections.abc import Sequence

from django.conf import settings
from django.db import InterfaceError, OperationalError
from django.db.models import Q

from billing.documents.batches import gather_print_batch
from billing.documents.models import Document
from billing.documents.sending import send_bill
from billing.documents.storing import store_pdf
from billing.invoices.models import Invoice, InvoiceQuerySet
from billing.runs.models import BillRun
from common import clock
from common.locks import try_lock
from common.schedule import enqueue

logger = logging.getLogger(__name__)

BATCH_SIZE = settings.PDF_BATCH_SIZE
STALLED_AFTER = settings.STALLED_AFTER


def owe_documents(run: BillRun) -> None:
    """Record that there is work to do, which includes the bills that failed before."""
    failed = Document.objects.filter(invoice__bill_date=run.bill_date).exclude(error="")
    failed.update(error="")
    BillRun.objects.filter(pk=run.pk).update(publishing_at=clock.now())


def outstanding(run: BillRun) -> InvoiceQuerySet:
    unmade = Q(document__path="", document__path_without_calls="")
    unsent = Q(released_at__isnull=False, document__channel="")
    return Invoice.objects.standing().filter(
        Q(document=None) | (unmade | unsent) & Q(document__error=""), bill_date=run.bill_date
    )


def _batches(run: BillRun) -> list[list[int]]:
    """With nothing outstanding, one empty batch closes the work."""
    ids = list(outstanding(run).order_by("pk").values_list("pk", flat=True))
    return [ids[start : start + BATCH_SIZE] for start in range(0, len(ids), BATCH_SIZE)] or [[]]


def queue_documents(run: BillRun) -> None:
    from billing.runs.tasks import publish_bills  # The tasks import this module.

    for invoice_ids in _batches(run):
        enqueue(publish_bills, run_id=run.pk, invoice_ids=invoice_ids)


def publish_here(run: BillRun) -> None:
    for invoice_ids in _batches(run):
        publish(run, invoice_ids)


def publish(run: BillRun, invoice_ids: Sequence[int]) -> None:
    for invoice in outstanding(run).filter(pk__in=invoice_ids).select_related("account"):
        # A repeated task must not store a second PDF, or discard one that is being sent.
        with try_lock(f"publish:{invoice.pk}") as held:
            if held:
                _publish(invoice)
        _note_progress(run)
    if not outstanding(run).exists():
        _close(run)


def _note_progress(run: BillRun) -> None:
    BillRun.objects.filter(pk=run.pk).exclude(publishing_at=None).update(publishing_at=clock.now())


def _publish(invoice: Invoice) -> None:
    try:
        if invoice.released_at:
            send_bill(invoice)
        else:
            store_pdf(invoice)
    except (OperationalError, InterfaceError, OSError):
        raise  # The database or the file store is away. The sweep tries again.
    except Exception as error:  # One broken bill must not keep the others from going out.
        logger.exception("Could not make or send %s", invoice.number)
        reason = f"Unexpected {type(error).__name__}; the log has the details."
        Document.objects.update_or_create(invoice=invoice, defaults={"error": reason})


def _close(run: BillRun) -> None:
    with try_lock(f"print-batch:{run.pk}") as held:
        if not held:
            return
        runs = BillRun.objects.filter(pk=run.pk)
        began = runs.get().publishing_at
        if outstanding(run).exists():
            return
        gather_print_batch(run.bill_date)
        # A release made meanwhile has moved the time on, and its work is still owed.
        runs.filter(publishing_at=began).update(publishing_at=None)


def resume_stalled_publishing() -> None:
    for run in BillRun.objects.filter(publishing_at__lt=clock.now() - STALLED_AFTER):
        _note_progress(run)
        queue_documents(run)
