from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from common import clock
from common.actors import Permission
from common.periods import format_day
from common.phones import ten_digits
from orders.customers.models import Account
from orders.listings.models import EmergencyFile
from orders.numbers.availability import Status, with_status
from orders.numbers.models import Assignment, Reservation, TelephoneNumber, not_ended_before
from orders.presubscription.models import Freeze
from portal.desk.areas import (
    THIS_ACCOUNT,
    AccountAction,
    Area,
    Finder,
    MenuEntry,
    Panel,
    Queue,
    Row,
    Section,
)
from portal.desk.numbers.pages import url
from portal.pages.access import PageRequest
from tariffs.kinds import CustomerClass

VIEW = Permission.VIEW_ACCOUNTS


def unsent_files() -> QuerySet[EmergencyFile]:
    return EmergencyFile.objects.filter(sent_at=None).select_related("company").order_by("id")


def file_row(file: EmergencyFile) -> Row:
    made = format_day(timezone.localdate(file.made_at))
    return Row(str(file), f"{url('emergency')}?waiting=on", file.company.name, made)


def find_number(text: str, limit: int) -> list[Row]:
    """A number in service is found through its account instead."""
    number = ten_digits(text)
    if not number or Assignment.objects.filter(not_ended_before(clock.today()), number=number):
        return []
    return [
        Row(str(found), url("number", number), status=Status(found.status).label)
        for found in with_status(TelephoneNumber.objects.filter(pk=number))
    ]


def warnings(request: PageRequest, account: Account) -> dict[str, Any] | None:
    """What a rep should know before taking an order."""
    frozen = account.freezes.filter(lifted_on=None).values("line").distinct().count()
    reserved = account.reservations.standing(clock.today()).filter(order=None).count()
    return {"frozen": frozen, "reserved": reserved} if frozen or reserved else None


def has_lines(account: Account) -> bool:
    return account.customer_class != CustomerClass.CARRIER


AREA = Area(
    menu=[MenuEntry("Numbers", "numbers:list", VIEW, Section.CUSTOMERS, "hash", 50)],
    queues=[
        Queue(
            "911 files to send",
            Permission.TAKE_ORDERS,
            unsent_files,
            file_row,
            "numbers:emergency",
            "waiting=on",
        )
    ],
    finders=[Finder("Numbers", VIEW, find_number, 80)],
    panels=[
        Panel(
            "desk/numbers/panel.html",
            VIEW,
            warnings,
            side=True,
            position=70,
            shown_by=(
                Freeze.objects.filter(account=THIS_ACCOUNT, lifted_on=None),
                Reservation.objects.filter(account=THIS_ACCOUNT, order=None),
            ),
        )
    ],
    actions=[AccountAction("Carriers and listings", "numbers:account", VIEW, has_lines)],
)
