"""Outages, a charged visit, an open ticket, and a line extension that waits on its customer."""

from datetime import timedelta
from functools import partial

from billing.quotes import sign_order
from common import clock
from orders.construction.estimates import make_estimate
from orders.trouble.models import Ticket
from orders.trouble.tickets import add_note, close_ticket, open_ticket
from orders.trouble.visits import record_visit
from orders.workflow.changing import move_service
from orders.workflow.drafting import start_order
from orders.workflow.models import Order
from portal.demo.timeline import Story

Cause = Ticket.Cause


def plan(story: Story) -> None:
    for day, key, hours, cause, repair in (
        (story.month(3, 18), "bakery", 5, Cause.COMPANY, "Replaced a line card."),
        (story.month(4, 8), "lawyers", 9, Cause.COMPANY, "Spliced a damaged cable."),
        (story.month(4, 20), "household", 30, Cause.COMPANY, "Replaced the drop wire."),
        (story.days_ago(12), "studio", 3, Cause.CUSTOMER, "A fax machine was shorting the line."),
    ):
        story.on(day, partial(_repair, story, key, hours, cause, repair))
    story.on(story.days_ago(2), partial(_extend_a_line, story))
    story.on(story.today, partial(_take_a_report, story))


def _report(story: Story, key: str, hours_ago: int) -> Ticket:
    return open_ticket(
        actor=story.actor,
        service=story.line(key),
        description="No dial tone on any phone.",
        contact="Made-up owner, (304) 555-0199",
        reported_at=clock.now() - timedelta(hours=hours_ago),
    )


def _repair(story: Story, key: str, hours: int, cause: str, resolution: str) -> None:
    ticket, now = _report(story, key, hours), clock.now()
    record_visit(
        actor=story.actor,
        on=ticket,
        technician="Made-up technician",
        started_at=now - timedelta(minutes=80),
        minutes=80,
    )
    close_ticket(
        actor=story.actor, ticket=ticket, restored_at=now, cause=cause, resolution=resolution
    )


def _take_a_report(story: Story) -> None:
    ticket = _report(story, "town_hall", 2)
    add_note(actor=story.actor, ticket=ticket, text="A technician is on the way.")


def _extend_a_line(story: Story) -> None:
    order = start_order(
        actor=story.actor,
        account=story.accounts["feed_store"],
        kind=Order.Kind.MOVE,
        effective_on=story.today + timedelta(days=30),
    )
    move_service(actor=story.actor, order=order, service=story.line("feed_store"))
    make_estimate(
        actor=story.actor,
        order=order,
        description="Bury cable from the road to the new grain shed.",
        cost_cents=480_000,
        feet=1600,
    )
    sign_order(actor=story.actor, order=order, authorised_by="Made-up owner")
