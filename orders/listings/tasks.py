from datetime import timedelta

from common import clock
from common.actors import Actor
from common.schedule import scheduled
from orders.listings.emergency import make_emergency_file
from orders.listings.models import EmergencyFeed
from tariffs.models import Company


@scheduled(timedelta(minutes=30))
def make_daily_emergency_files() -> None:
    done = EmergencyFeed.objects.filter(checked_on__gte=clock.today()).values("company")
    for company in Company.objects.exclude(pk__in=done):
        make_emergency_file(actor=Actor.system("Daily 911 file"), company=company)
