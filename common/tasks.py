from celery.schedules import crontab
from django.conf import settings
from django.core.management import call_command

from common.jobs import requeue_lost_jobs
from common.mail import requeue_waiting_mail
from common.schedule import scheduled


@scheduled(settings.SWEEP_EVERY)
def sweep() -> None:
    requeue_lost_jobs()
    requeue_waiting_mail()


@scheduled(crontab(hour=3, minute=30))
def clear_expired_sessions() -> None:
    call_command("clearsessions")
