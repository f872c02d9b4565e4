from datetime import date

from billing.documents.models import Document, PrintBatch
from billing.runs.models import BillRun
from common import clock
from tests.builders import add_line, bill

DAY = date(2026, 1, 1)


def parameters(world):
    with clock.pretend(DAY):
        add_line(world.account, DAY)
    invoice = bill(world.account, DAY)
    batch = PrintBatch.objects.create(bill_date=DAY)
    Document.objects.create(invoice=invoice, channel="paper", batch=batch)
    return {"invoice_id": invoice.pk, "run_id": BillRun.objects.get().pk, "batch_id": batch.pk}
