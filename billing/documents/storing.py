"""Bills' PDFs in storage. One that is missing is made again."""

import logging
from contextlib import suppress

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from billing.documents.calls import call_listing
from billing.documents.models import Document
from billing.documents.printing import render_bill
from billing.documents.statements import statement_of
from billing.invoices.models import Invoice

logger = logging.getLogger(__name__)


def pdf_of(invoice: Invoice, *, with_calls: bool = True) -> bytes:
    """The bill's PDF. A void bill is drawn afresh, so that it is marked void."""
    if invoice.voided_on:
        return _render(invoice, with_calls)
    if path := _known_path(invoice, with_calls):
        with suppress(OSError), default_storage.open(path) as file:
            return bytes(file.read())
    content = _render(invoice, with_calls)
    try:
        _save(invoice, with_calls, path, content)
    except OSError as error:
        logger.warning("Could not store the PDF of %s: %s", invoice.number, error)
    return content


def store_pdf(invoice: Invoice, *, with_calls: bool = True) -> str:
    """See that the PDF is in storage, and return its path there."""
    path = _known_path(invoice, with_calls)
    if path and default_storage.exists(path):
        return path
    return _save(invoice, with_calls, path, _render(invoice, with_calls))


def discard_unsent(invoice: Invoice) -> None:
    """Drop the PDFs made for review, so that the one that is sent is drawn afresh."""
    unsent = Document.objects.filter(pk=invoice.pk, channel="")
    paths = unsent.values_list("path", "path_without_calls").first()
    if paths and unsent.update(path="", path_without_calls=""):
        for path in filter(None, paths):
            default_storage.delete(path)


def _render(invoice: Invoice, with_calls: bool) -> bytes:
    return render_bill(statement_of(invoice), call_listing(invoice) if with_calls else None)


def _field(with_calls: bool) -> str:
    return "path" if with_calls else "path_without_calls"


def _known_path(invoice: Invoice, with_calls: bool) -> str:
    paths = Document.objects.filter(pk=invoice.pk).values_list(_field(with_calls), flat=True)
    return paths.first() or ""


def _save(invoice: Invoice, with_calls: bool, known_path: str, content: bytes) -> str:
    """A lost file is put back under its old name, which waiting mail may hold."""
    name = f"bills/{invoice.bill_date}/{invoice.pk}{'' if with_calls else '-without-calls'}.pdf"
    path = default_storage.save(known_path or name, ContentFile(content))
    Document.objects.get_or_create(invoice_id=invoice.pk)
    Document.objects.filter(pk=invoice.pk).update(**{_field(with_calls): path})
    return path
