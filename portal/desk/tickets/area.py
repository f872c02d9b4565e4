from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django.db.models import QuerySet
from django.urls import reverse

from common.actors import Permission
from common.periods import format_day
from orders.construction.models import Estimate
from orders.customers.models import Account
from orders.trouble.models import Ticket
from orders.workflow.models import OPEN_STATES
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
from portal.desk.tickets.lists import TICKET_NUMBER
from portal.pages.access import PageRequest
from tariffs.pricing.outages import format_length

VIEW, WORK = Permission.VIEW_ACCOUNTS, Permission.TAKE_ORDERS


def open_tickets() -> QuerySet[Ticket]:
    tickets = Ticket.objects.filter(state=Ticket.State.OPEN).order_by("reported_at")
    return tickets.select_related("account", "service")


def ticket_row(ticket: Ticket) -> Row:
    url = reverse("tickets:detail", args=[ticket.pk])
    detail = f"{ticket.number} · {ticket.get_impact_display()} · {ticket.service}"
    note = format_length(ticket.length) if ticket.is_open else ticket.get_state_display()
    return Row(ticket.account.name, url, detail, note)


def unaccepted_estimates() -> QuerySet[Estimate]:
    waiting = Estimate.objects.filter(accepted_at=None, order__state__in=OPEN_STATES)
    return waiting.select_related("order__account").order_by("made_at")


def estimate_row(estimate: Estimate) -> Row:
    order = estimate.order
    detail = f"{order.number} · for {format_day(order.effective_on)}"
    return Row(order.account.name, reverse("orders:detail", args=[order.pk]), detail)


def find_ticket(text: str, limit: int) -> Iterator[Row]:
    if match := TICKET_NUMBER.fullmatch(text.strip()):
        for ticket in Ticket.objects.filter(pk=int(match[1])):
            yield replace(ticket_row(ticket), exact=True)


def panel(request: PageRequest, account: Account) -> dict[str, Any] | None:
    # "open" sorts after the other states, so that open tickets come first.
    tickets = list(account.tickets.select_related("service").order_by("-state", "-pk")[:4])
    all_url = reverse("tickets:list", query={"q": account.number})
    return {"tickets": tickets, "all_url": all_url} if tickets else None


AREA = Area(
    menu=[MenuEntry("Trouble", "tickets:list", VIEW, Section.CUSTOMERS, "tools", 45)],
    queues=[
        Queue(
            "Open trouble", WORK, open_tickets, ticket_row, "tickets:list", "state=open", True, 12
        ),
        Queue("Estimates to accept", WORK, unaccepted_estimates, estimate_row, "tickets:estimates"),
    ],
    finders=[Finder("Tickets", VIEW, find_ticket, position=70)],
    panels=[
        Panel(
            "desk/tickets/panel.html",
            VIEW,
            panel,
            side=True,
            position=15,
            shown_by=(Ticket.objects.filter(account=THIS_ACCOUNT),),
        )
    ],
    actions=[
        AccountAction("Report trouble", "tickets:new", WORK, position=25),
        AccountAction("Cost of leaving", "tickets:liability", VIEW, position=65),
    ],
)
