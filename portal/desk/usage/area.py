from datetime import date
from typing import Any

from django.db.models import Count, QuerySet, Sum
from django.urls import reverse

from billing.usage.models import Batch, Call, TollAlert
from common import clock
from common.actors import Permission
from common.money import format_cents
from common.periods import DAY, Period, format_day
from common.phones import format_number
from common.prepared import prepared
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


@prepared
def _calls_since(account_id: int, day: date) -> QuerySet[Call, Any]:
    calls = Call.objects.filter(account=account_id, day__gte=day).values("account")
    return calls.annotate(calls=Count("pk"), micros=Sum("micros"))


@prepared
def _open_alert(account_id: int) -> QuerySet[TollAlert]:
    return TollAlert.objects.filter(account=account_id, cleared_by="")[:1]


def this_period(request: PageRequest, account: Account) -> dict[str, Any] | None:
    start = Period.containing(clock.today(), account.bill_day).start
    if not (totals := _calls_since(account.pk, start)):
        return None
    return {
        "start": start,
        "calls": totals[0]["calls"],
        "cents": to_whole_cents(totals[0]["micros"]),
        "alert": next(iter(_open_alert(account.pk)), None),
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
