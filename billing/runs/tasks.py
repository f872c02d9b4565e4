from datetime import timedelta

from celery import shared_task

from billing.runs.models import BillRun
from billing.runs.running import resume_stalled_runs, work_on
from common.schedule import scheduled


@shared_task
def bill_accounts(*, run_id: int, account_ids: list[int]) -> None:
    work_on(BillRun.objects.get(pk=run_id), account_ids)


@scheduled(timedelta(seconds=30))
def resume_runs() -> None:
    resume_stalled_runs()
