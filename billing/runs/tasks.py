from datetime import timedelta

from celery import shared_task
from django.conf import settings

from billing.documents.sending import restore_lost_attachments
from billing.runs.cycles import start_due_run
from billing.runs.models import BillRun
from billing.runs.publishing import publish, resume_stalled_publishing
from billing.runs.running import forget_old_previews, resume_stalled_runs, work_on
from common.schedule import scheduled


@shared_task
def bill_accounts(*, run_id: int, account_ids: list[int]) -> None:
    work_on(BillRun.objects.get(pk=run_id), account_ids, on_workers=True)


@shared_task
def publish_bills(*, run_id: int, invoice_ids: list[int]) -> None:
    publish(BillRun.objects.get(pk=run_id), invoice_ids)


@scheduled(settings.SWEEP_EVERY)
def resume_runs() -> None:
    resume_stalled_runs()
    resume_stalled_publishing()
    restore_lost_attachments()


@scheduled(timedelta(minutes=5))
def keep_cycle() -> None:
    start_due_run()
    forget_old_previews()
