from datetime import timedelta

from celery.schedules import crontab

from billing.collections.cases import open_cases, review_cases
from common.actors import Actor
from common.schedule import scheduled

ACTOR = Actor.system("collections")


@scheduled(crontab(hour="9", minute="20"))
def remind_late_payers() -> None:
    open_cases(actor=ACTOR)


@scheduled(timedelta(minutes=30))
def advance_cases() -> None:
    """Often, so that a customer who has paid is soon in the queue to be restored."""
    review_cases(actor=ACTOR)
