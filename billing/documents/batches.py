"""The print batch: a release's paper bills in one PDF."""

from contextlib import suppress
from datetime import date
from io import BytesIO

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import transaction
from pypdf import PdfReader, PdfWriter

from billing.documents.models import Document, PrintBatch
from billing.documents.sending import prints_calls
from billing.documents.storing import pdf_of
from billing.invoices.models import Invoice
from common.errors import Refusal


def gather_print_batch(bill_date: date) -> None:
    """Put the day's paper bills that are in no batch into a new one, and store its PDF."""
    with transaction.atomic():
        loose = Document.objects.select_for_update(of=["self"]).filter(
            invoice__bill_date=bill_date,
            invoice__voided_on=None,
            channel=Document.Channel.PAPER,
            batch=None,
        )
        if list(loose.values_list("pk")):
            loose.update(batch=PrintBatch.objects.create(bill_date=bill_date))
    for batch in PrintBatch.objects.filter(bill_date=bill_date, path=""):
        with suppress(Refusal):
            batch_pdf(batch)


def batch_pdf(batch: PrintBatch) -> bytes:
    """The batch as stored. It is made again if it is missing, or if a bill in it was voided."""
    invoices = Invoice.objects.standing().filter(document__batch=batch).select_related("account")
    count = invoices.count()
    if not count:
        raise Refusal("Every bill in this batch has been voided.")
    if batch.path and batch.bills == count:
        with suppress(OSError), default_storage.open(batch.path) as file:
            return bytes(file.read())
    writer, output = PdfWriter(), BytesIO()
    for invoice in invoices.order_by("number").iterator(chunk_size=200):
        content = pdf_of(invoice, with_calls=prints_calls(invoice))
        writer.append(PdfReader(BytesIO(content)), invoice.number, import_outline=False)
    writer.write(output)
    batch.bills, batch.pages = count, len(writer.pages)
    name = f"bills/{batch.bill_date}/print-batch-{batch.pk}.pdf"
    batch.path = default_storage.save(name, ContentFile(output.getvalue()))
    batch.save()
    return output.getvalue()
