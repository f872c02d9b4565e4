import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from django.db.models import QuerySet
from django.urls import reverse

from billing.collections.models import CollectionCase, Dispute
from billing.deposits.models import Deposit
from billing.deposits.requiring import held_cents
from common.actors import Permission
from common.money import format_cents
from common.periods import format_day
from orders.customers.models import Account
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

Stage = CollectionCase.Stage
VIEW, POST = Permission.VIEW_ACCOUNTS, Permission.POST_PAYMENTS
NUMBER = re.compile(r"(CC|DS|DN)-?([0-9]{1,9})", re.IGNORECASE)


def cases_at(stage: Stage) -> QuerySet[CollectionCase]:
    return CollectionCase.objects.filter(stage=stage).select_related("account").order_by("pk")


def case_row(case: CollectionCase) -> Row:
    url = reverse("collections:case", args=[case.pk])
    return Row(case.account.name, url, str(case), f"{format_cents(case.overdue_cents)} past due")


def open_disputes() -> QuerySet[Dispute]:
    return Dispute.objects.filter(state=Dispute.State.OPEN).select_related("account").order_by("pk")


def dispute_row(dispute: Dispute) -> Row:
    url = reverse("collections:dispute", args=[dispute.pk])
    detail = f"{dispute} · since {format_day(dispute.opened_on)}"
    return Row(dispute.account.name, url, detail, format_cents(dispute.cents))


def find_by_number(text: str, limit: int) -> Iterator[Row]:
    if not (match := NUMBER.fullmatch(text.strip())):
        return
    prefix, pk = match[1].upper(), int(match[2])
    if prefix == "DS":
        yield from map(dispute_row, Dispute.objects.filter(pk=pk))
    else:
        wanted = {"pk" if prefix == "CC" else "notices": pk}
        yield from map(case_row, CollectionCase.objects.filter(**wanted))


def panel(request: PageRequest, account: Account) -> dict[str, Any] | None:
    context = {
        "case": account.collection_cases.filter(closed_on=None).first(),
        "disputes": list(account.disputes.filter(state=Dispute.State.OPEN)[:5]),
        "held": held_cents(account),
    }
    return context if any(context.values()) else None


def _case_queue(title: str, stage: Stage, permission: Permission, position: int) -> Queue:
    return Queue(
        title,
        permission,
        partial(cases_at, stage),
        case_row,
        "collections:cases",
        f"stage={stage}",
        urgent=stage == Stage.TO_RESTORE,
        position=position,
    )


AREA = Area(
    menu=[
        MenuEntry(
            "Collections", "collections:cases", VIEW, Section.MONEY, "exclamation-triangle", 60
        )
    ],
    queues=[
        _case_queue("Service to restore", Stage.TO_RESTORE, POST, 15),
        Queue("Disputed", POST, open_disputes, dispute_row, "collections:disputes", "state=open"),
        _case_queue("Notices to send", Stage.NOTICE_DUE, Permission.KEEP_BOOKS, 70),
        _case_queue("Notices to serve", Stage.SERVING, Permission.KEEP_BOOKS, 71),
        _case_queue("Suspensions to approve", Stage.APPROVAL, Permission.APPROVE, 72),
    ],
    finders=[Finder("Collections", VIEW, find_by_number, position=80)],
    panels=[
        Panel(
            "desk/collections/panel.html",
            VIEW,
            panel,
            side=True,
            position=20,
            shown_by=(
                CollectionCase.objects.filter(account=THIS_ACCOUNT, closed_on=None),
                Dispute.objects.filter(account=THIS_ACCOUNT, state=Dispute.State.OPEN),
                Deposit.objects.filter(account=THIS_ACCOUNT),
            ),
        )
    ],
    actions=[
        AccountAction("Dispute a charge", "collections:choose_bill", POST, position=60),
        AccountAction("Deposits", "collections:statement", VIEW, position=61),
    ],
)
