from datetime import date

from billing.access.models import BnaRequest
from billing.access.tallying import record_traffic
from tests.builders import bill


def parameters(world):
    account, day = world.carrier, date(2026, 1, 5)
    tally = record_traffic(
        actor=world.actor,
        account=account,
        day=day,
        measure="ani",
        quantity=5,
        reach="intrastate",
        note="Walk",
    )
    request = BnaRequest.objects.create(account=account, requested_on=day, answers=[])
    return {
        "account_id": account.pk,
        "tally_id": tally.pk,
        "request_id": request.pk,
        "invoice_id": bill(account, date(2026, 2, 1)).pk,
    }
