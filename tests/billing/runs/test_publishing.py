from datetime import date, timedelta

import pytest
from django.core.files.storage import default_storage

from billing.bank.authorising import start_autopay
from billing.documents.batches import batch_pdf
from billing.documents.models import Document, PrintBatch
from billing.invoices.models import Invoice
from billing.runs import publishing
from billing.runs.models import BillRun
from billing.runs.releasing import release_run
from billing.runs.running import run_here, start_run
from billing.runs.tasks import resume_runs
from common import clock
from common.errors import Refusal
from common.mail import deliver_mail
from common.models import Mail
from orders.customers.models import Account
from tests.builders import ACTOR, add_item, add_line, complete, draft, make_account
from tests.support.bills import make_calls, pdf_pages, pdf_text
from tests.support.paying import CONSENT, make_bank_account, make_originator

JAN, FEB = date(2026, 1, 1), date(2026, 2, 1)


@pytest.fixture(autouse=True)
def _in_january(db):
    with clock.pretend(JAN):
        yield


def customer(number="3045550101", tariff="citynet-wv", **fields):
    return add_line(make_account(tariff, **fields), JAN, number).account


def bills_in(outbox):
    return [message for message in outbox if " bill for " in message.subject]


def sweep(run_queued):
    with clock.pretend(clock.now() + timedelta(minutes=2)), run_queued():
        resume_runs()


def test_a_bill_is_stored_at_issue_and_mailed_once_at_release(run_queued, mailoutbox):
    customer(delivery="electronic")
    with run_queued():
        run = start_run(actor=ACTOR, bill_date=JAN)
    assert default_storage.exists(Document.objects.get().path) and not bills_in(mailoutbox)
    with run_queued():
        assert [release_run(actor=ACTOR, run=run) for _ in range(2)] == [1, 0]
        start_run(actor=ACTOR, bill_date=JAN, release_when_done=True)
    (message,) = bills_in(mailoutbox)
    assert "Amount due: $125.25. Due Jan 31, 2026." in message.body
    assert "$125.25" in pdf_text(message.attachments[0].content)
    assert BillRun.objects.get().publishing_at is None


def test_autopay_begun_during_the_review_is_on_the_bill_that_is_sent(run_queued, mailoutbox):
    account = customer(delivery="electronic")
    with run_queued():
        run = start_run(actor=ACTOR, bill_date=JAN)
    make_originator(account)
    start_autopay(bank_account=make_bank_account(account), **CONSENT)
    with run_queued():
        release_run(actor=ACTOR, run=run)
    (message,) = bills_in(mailoutbox)
    assert "Do not pay" in message.body and "Do not pay" in pdf_text(message.attachments[0].content)


def test_resuming_keeps_a_pending_release(run_queued):
    customer()
    run = start_run(actor=ACTOR, bill_date=JAN, release_when_done=True)  # Its tasks are lost.
    with pytest.raises(Refusal, match="has not finished"):
        release_run(actor=ACTOR, run=run)
    with run_queued():
        start_run(actor=ACTOR, bill_date=JAN)
    assert Invoice.objects.released().count() == 1


def test_lost_tasks_are_swept_up(run_queued, mailoutbox):
    customer(delivery="electronic")
    start_run(actor=ACTOR, bill_date=JAN, release_when_done=True)
    sweep(run_queued)
    assert len(bills_in(mailoutbox)) == 1


def test_mail_whose_pdf_was_lost_still_goes(run_queued, mailoutbox):
    customer(delivery="electronic")
    publishing.publish_here(run_here(actor=ACTOR, bill_date=JAN, release_when_done=True))
    default_storage.delete(Document.objects.get().path)
    mail = Mail.objects.get(key__startswith="invoice:")
    deliver_mail(mail.pk)
    sweep(run_queued)
    deliver_mail(mail.pk)
    assert len(bills_in(mailoutbox)) == 1


def test_an_unwritable_store_delays_bills_and_loses_none(run_queued, mailoutbox, settings):
    customer(delivery="electronic")
    run = run_here(actor=ACTOR, bill_date=JAN, release_when_done=True)
    blocker = settings.MEDIA_ROOT / "bills"
    blocker.parent.mkdir(parents=True, exist_ok=True)
    blocker.touch()
    with pytest.raises(OSError):
        publishing.publish_here(run)
    blocker.unlink()
    sweep(run_queued)
    assert len(bills_in(mailoutbox)) == 1


def test_calls_are_not_mailed_to_a_new_address(run_queued, mailoutbox):
    customer(delivery="electronic")
    moved = customer("3045550102", delivery="electronic")
    Account.objects.filter(pk=moved.pk).update(email="new@example.com")
    make_calls(1)
    make_calls(1, "3045550102")
    with run_queued():
        start_run(actor=ACTOR, bill_date=FEB, release_when_done=True)
    listed = {m.to[0]: "(212)" in pdf_text(m.attachments[0].content) for m in bills_in(mailoutbox)}
    assert listed == {"billing@example.com": True, "new@example.com": False}


def test_paper_bills_make_one_batch_with_calls_only_where_the_tariff_allows(run_queued):
    plain, buyer = customer(delivery="paper"), customer("3045550102", delivery="paper")
    customer("6145550103", "citynet-oh", delivery="paper")
    order = draft(buyer, JAN)
    add_item(
        actor=ACTOR, order=order, item_code="printed-call-detail", location=buyer.locations.get()
    )
    complete(order)
    for number in ("3045550101", "3045550102", "6145550103"):
        make_calls(1, number)
    with run_queued():
        start_run(actor=ACTOR, bill_date=FEB, release_when_done=True)
    batch = PrintBatch.objects.get()
    pages = pdf_pages(batch_pdf(batch))
    assert (batch.bills, len(pages)) == (3, 6)
    listed = {page.split(": 1 call")[0][-14:] for page in pages if "(212)" in page}
    assert listed == {"(304) 555-0102", "(614) 555-0103"}
    plain.invoices.update(voided_on=FEB)
    assert len(pdf_pages(batch_pdf(batch))) == 4


def test_a_real_worker_bills_stores_and_mails(smtp_server, worker):
    customer(delivery="electronic")
    customer("3045550102", delivery="paper")
    Mail.objects.all().delete()
    run = start_run(actor=ACTOR, bill_date=JAN, release_when_done=True)
    sent = Mail.objects.filter(key__startswith="invoice:", state="sent")
    worker.wait_for(lambda: sent.exists() and PrintBatch.objects.filter(bills=1).exists())
    assert list(run.accounts.values_list("state", "new_charges")) == [("billed", 12525)] * 2
    assert sorted(Invoice.objects.released().values_list("sequence", flat=True)) == [1, 2]
    assert sum(" bill for " in message["Subject"] for message in smtp_server.messages) == 1
