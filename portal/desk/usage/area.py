from typing import Any

from django.db.models import Count, QuerySet, Sum
from django.urls import reverse

from billing.usage.models import Batch, Call, TollAlert
from common import clock
from common.actors import Permission
from common.money import format_cents
from common.periods import DAY, Period, format_day
from common.phones import format_number
from orders.customers.models import Account
from portal.desk.areas import AccountAction, Area, MenuEntry, Panel, Queue, Row, Section
from portal.desk.usage.alerts import alert_calls_url, open_alerts
from portal.desk.usage.batches import batch_url
from portal.desk.usage.held import held_reasons
from portal.pages.access import PageRequest
from tariffs.kinds import CustomerClass
from tariffs.rating.ratings import Hold, to_whole_cents

IMPORT, CALLS = Permission.IMPORT_CALLS, Permission.VIEW_CALLS


def alert_row(alert: TollAlert) -> Row:
    detail = f"{format_number(alert.line.number)}, {format_day(alert.day)}"
    return Row(alert.account.name, alert_calls_url(alert), detail, format_cents(alert.cents))


def held_row(reason: dict[str, Any]) -> Row:
    hold, count = Hold(reason["rating__hold"]), reason["calls"]
    url = f"{reverse('usage:held')}?hold={hold.value}"
    return Row(str(hold.label), url, note=f"{count:,} call{'' if count == 1 else 's'}")


def failed_files() -> QuerySet[Batch]:
    return Batch.objects.filter(state=Batch.State.FAILED, created_at__gte=clock.now() - 7 * DAY)


def failed_row(batch: Batch) -> Row:
    return Row(batch.name, batch_url(batch), batch.reason[:90])


def this_period(request: PageRequest, account: Account) -> dict[str, Any] | None:
    start = Period.containing(clock.today(), account.bill_day).start
    calls = Call.objects.filter(account=account, day__gte=start)
    totals = calls.aggregate(calls=Count("pk"), micros=Sum("micros"))
    if not totals["calls"]:
        return None
    return {
        "start": start,
        "calls": totals["calls"],
        "cents": to_whole_cents(totals["micros"]),
        "alert": account.toll_alerts.filter(cleared_by="").first(),
    }


def makes_calls(account: Account) -> bool:
    return account.customer_class != CustomerClass.CARRIER


AREA = Area(
    menu=[MenuEntry("Calls", "usage:batches", IMPORT, Section.BILLING, "telephone", 10)],
    queues=[
        Queue(
            "Toll alerts", CALLS, open_alerts, alert_row, "usage:alerts", "state=open", urgent=True
        ),
        Queue("Held calls", CALLS, held_reasons, held_row, "usage:held"),
        Queue(
            "Refused call files", IMPORT, failed_files, failed_row, "usage:batches", "state=failed"
        ),
    ],
    panels=[Panel("desk/usage/panel.html", Permission.VIEW_ACCOUNTS, this_period, side=True)],
    actions=[
        AccountAction("Usage and calls", "usage:account", Permission.VIEW_ACCOUNTS, makes_calls),
    ],
)
