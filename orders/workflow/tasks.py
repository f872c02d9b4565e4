from celery.schedules import crontab

from common.schedule import scheduled
from orders.workflow.trials import remind_of_ending_trials


@scheduled(crontab(hour="9", minute="10"))
def send_trial_reminders() -> None:
    remind_of_ending_trials()
