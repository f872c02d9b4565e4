from datetime import timedelta

from common.actors import Actor
from common.schedule import scheduled
from orders.carriers.changing import lapse_requests


@scheduled(timedelta(hours=1))
def lapse_access_requests() -> None:
    lapse_requests(actor=Actor.system("Lapsed orders"))
