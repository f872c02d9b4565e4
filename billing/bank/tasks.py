from datetime import timedelta

from billing.bank.autopay import schedule_autopay
from billing.bank.debiting import settle_debits
from billing.bank.models import Originator
from common.actors import Actor
from common.schedule import scheduled


@scheduled(timedelta(minutes=30))
def keep_debits_moving() -> None:
    settle_debits(actor=Actor.system("ACH"))
    for originator in Originator.objects.all():
        schedule_autopay(originator)
