"""What must be true after every drill."""

import io
import re
from collections import Counter

from django.core.files.storage import default_storage
from django.core.management import call_command
from django.db.models import Sum
from pypdf import PdfReader

from billing.documents.models import Document, PrintBatch
from billing.documents.storing import pdf_of
from billing.invoices.models import Invoice
from billing.ledger.models import Entry
from common.models import Job, Mail
from common.money import format_cents
from drills.company import BILL_DATE
from orders.customers.models import Account
from tariffs.kinds import Total

FIGURES = (*Total.values, "previous_balance", "activity", "new_charges", "amount_due", "due_on")
LINE = ("period", "total", "item_code", "description", "section", "working", "number", "cents")


def bills(day=BILL_DATE):
    """By account number: what a bill says and posts, but not its number, which is a race."""
    found = {}
    for invoice in Invoice.objects.filter(bill_date=day).select_related("account"):
        assert invoice.account.number not in found, f"{invoice.account} was billed twice"
        posted = Entry.objects.filter(source=invoice.source).order_by().values("debit", "credit")
        found[invoice.account.number] = {
            **{name: getattr(invoice, name) for name in FIGURES},
            "lines": Counter(invoice.lines.values_list(*LINE)),
            "entries": sorted(
                posted.annotate(Sum("cents")).values_list("debit", "credit", "cents__sum")
            ),
        }
    return found


def assert_sound(stage, reference, *, files_lost=False):
    """With `files_lost`, PDFs are read as a page reads them, which makes a missing one again."""
    stage.wait_until_settled()
    assert bills() == reference
    assert_delivered(stage, files_lost=files_lost)
    assert_books_agree()


def assert_books_agree(today=BILL_DATE):
    sequences = sorted(Invoice.objects.values_list("sequence", flat=True))
    assert sequences == list(range(1, len(sequences) + 1))
    assert not Job.objects.filter(state=Job.State.FAILED).exists()
    report = io.StringIO()
    try:
        call_command("audit_books", today=today, stdout=report)
    finally:
        print(report.getvalue())
    assert "Faults: 0. Pending: 0." in report.getvalue()


def assert_delivered(stage, *, files_lost=False):
    """Each account has a bill with its own PDF, which was mailed or printed once."""
    invoices = list(Invoice.objects.filter(bill_date=BILL_DATE).select_related("account"))
    assert sorted(invoice.account_id for invoice in invoices) == [a.pk for a in stage.accounts]
    assert not Mail.objects.exclude(state=Mail.State.SENT).exists()
    mailed = [(m["To"], file) for m in stage.smtp.messages for file in m.iter_attachments()]
    on_paper = []
    for invoice in invoices:
        account, document = invoice.account, Document.objects.get(invoice=invoice)
        path = document.path or document.path_without_calls
        stored = pdf_of(invoice, with_calls=bool(document.path)) if files_lost else _read(path)
        copies = [file.get_content() for to, file in mailed if to == account.email]
        is_paper = account.delivery == Account.Delivery.PAPER
        assert len(copies) == (0 if is_paper else 1), f"Mail to {account}"
        for content in {stored, *copies}:
            text = "\n".join(_pages(content))
            assert _accounts_in(text, stage) == [account.number]
            assert invoice.number in text
            assert format_cents(invoice.amount_due) in text
        on_paper += [account.number] * is_paper
    [batch] = PrintBatch.objects.all()
    assert batch.bills == len(on_paper) > 0
    if not files_lost:
        assert _accounts_in("\n".join(_pages(_read(batch.path))), stage) == sorted(on_paper)


def _read(path):
    with default_storage.open(path) as file:
        return file.read()


def _pages(content):
    return [page.extract_text() for page in PdfReader(io.BytesIO(content), strict=True).pages]


def _accounts_in(text, stage):
    words = set(re.findall(r"[\w-]+", text))
    return sorted(account.number for account in stage.accounts if account.number in words)
