from datetime import timedelta

from common import clock
from common.schedule import scheduled
from portal.api.models import Answer

ANSWERS_KEPT = timedelta(days=30)


@scheduled(timedelta(hours=6))
def forget_old_answers() -> None:
    Answer.objects.filter(at__lt=clock.now() - ANSWERS_KEPT).delete()
