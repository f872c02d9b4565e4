from datetime import date

from billing.usage.alerts import check_new_batches
from billing.usage.models import Call, TollAlert
from tests.builders import add_line
from tests.support.calls import calls, load


def parameters(world):
    add_line(world.account, date(2026, 1, 1))
    batch = load(calls(seconds=70_000), calls(caller="3045550199"), calls(seconds="soon"))
    check_new_batches()
    return {
        "batch_id": batch.pk,
        "source_id": batch.source_id,
        "call_id": Call.objects.get(account=world.account).pk,
        "alert_id": TollAlert.objects.get().pk,
    }


def may_be_missing(route):
    return route.name == "usage:sample"
