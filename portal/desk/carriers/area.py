import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from functools import lru_cache
from typing import Any
from uuid import UUID

from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils import dateformat, timezone

from common import clock
from common.actors import Permission
from common.phones import ten_digits
from orders.carriers.models import CONFIRMED_STATES, CarrierRequest, RequestedNumber
from orders.customers.models import Account
from portal.carrier.pages import request_row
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
from portal.pages.access import PageRequest
from tariffs.catalogues import load_catalogue
from tariffs.kinds import CustomerClass

VIEW, TAKE = Permission.VIEW_ACCOUNTS, Permission.TAKE_ORDERS
State = CarrierRequest.State
MOST_ROWS = 6


def _requests() -> Any:
    return CarrierRequest.objects.select_related("account")


def row(record: CarrierRequest) -> Row:
    plain = request_row(record, at_desk=True)
    return replace(plain, detail=f"{record.account.name} · {plain.detail}")


def owed_row(record: CarrierRequest) -> Row:
    if record.foc_due_at is None:
        return replace(row(record), status="")
    due = dateformat.format(timezone.localtime(record.foc_due_at), "M j, g:i A")
    detail = f"{record.account.name} · answer by {due}"
    return replace(row(record), detail=detail, status="late" * (record.foc_due_at < clock.now()))


def foc_owed() -> QuerySet[CarrierRequest]:
    return _requests().foc_owed()


def in_jeopardy() -> QuerySet[CarrierRequest]:
    return _requests().filter(state=State.JEOPARDY).order_by("committed_on")


def due() -> QuerySet[CarrierRequest]:
    confirmed = _requests().filter(state__in=CONFIRMED_STATES)
    return confirmed.filter(committed_on__lte=clock.today()).order_by("committed_on")


def port_ins_to_chase() -> QuerySet[CarrierRequest]:
    unanswered = Q(state=State.PENDING, foc_due_at__lt=clock.now())
    port_ins = _requests().filter(kind=CarrierRequest.Kind.PORT_IN)
    return port_ins.filter(unanswered | Q(state=State.REJECTED))


def find_requests(text: str, limit: int) -> Iterator[Row]:
    """By PON, our own number or circuit id, and an open port by its telephone number."""
    key = re.sub(r"^PON[\s:#]+", "", text.strip().upper())
    own = re.fullmatch(r"[AL]SR[-\s]?([0-9]{1,9})", key)
    named = Q(pon=key) | Q(pk=int(own[1])) if own else Q(pon=key)
    found = list(_requests().filter(named)[:limit])
    # Digits alone could as well be an account, a bill or a telephone number.
    yield from (replace(row(record), exact=not key.replace("-", "").isdigit()) for record in found)
    number = ten_digits(key)
    listed = RequestedNumber.objects.filter(number=number or key).values("request")
    others = _requests().filter(pk__in=listed)
    yield from (row(r) for r in (others.open() if number else others)[:limit] if r not in found)


def open_requests(request: PageRequest, account: Account) -> dict[str, Any] | None:
    records = CarrierRequest.objects.open().filter(Q(account=account) | Q(end_user=account))
    rows = [request_row(record, at_desk=True) for record in records[:MOST_ROWS]]
    context = {"rows": rows, "heading": "Open ports and ASRs", "link": reverse("carriers:list")}
    return context if rows else None


def is_carrier(account: Account) -> bool:
    return account.customer_class == CustomerClass.CARRIER


def takes_access(account: Account) -> bool:
    return _has_access_rule(account.tariff_id, account.tariff.revision, clock.today())


@lru_cache(maxsize=64)
def _has_access_rule(tariff_id: int, revision: UUID, day: date) -> bool:
    """Kept by revision, so that the account page's buttons cost it no queries."""
    return load_catalogue(tariff_id).on(day).rules.access is not None


def is_retail(account: Account) -> bool:
    return not takes_access(account)


AREA = Area(
    menu=[
        MenuEntry("LSRs and ASRs", "carriers:list", VIEW, Section.CUSTOMERS, "arrow-left-right", 40)
    ],
    queues=[
        Queue("FOC owed", TAKE, foc_owed, owed_row, "carriers:list", "owed=on", True, 30),
        Queue("In jeopardy", TAKE, in_jeopardy, row, "carriers:list", "state=jeopardy", True, 31),
        Queue("Ports and ASRs due", TAKE, due, row, position=32),
        Queue("Port-ins to chase", TAKE, port_ins_to_chase, row, position=33),
    ],
    finders=[Finder("LSRs and ASRs", VIEW, find_requests)],
    panels=[
        Panel(
            "desk/carriers/panel.html",
            VIEW,
            open_requests,
            position=25,
            shown_by=(
                CarrierRequest.objects.filter(account=THIS_ACCOUNT),
                CarrierRequest.objects.filter(end_user=THIS_ACCOUNT),
            ),
        )
    ],
    actions=[
        AccountAction("Enter an ASR", "carriers:new_asr", TAKE, takes_access, primary=True),
        AccountAction("Enter an LSR", "carriers:new_lsr", TAKE, is_carrier),
        AccountAction("PIU reports", "carriers:piu", TAKE, is_carrier),
        AccountAction("Port numbers in", "carriers:new_port_in", TAKE, is_retail),
        AccountAction("Port-out passcode", "carriers:passcode", TAKE, is_retail),
    ],
)
