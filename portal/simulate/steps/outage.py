"""The `outage` step."""

from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from common import clock
from orders.trouble.models import Ticket
from orders.trouble.tickets import close_ticket, open_ticket
from portal.simulate.schema import Outage
from portal.simulate.stage import Stage


def play_outage(stage: Stage, day: date, outage: Outage) -> None:
    reported_at = datetime.combine(day, time(), ZoneInfo(stage.location.time_zone))
    restored_at = reported_at.astimezone(UTC) + timedelta(seconds=round(outage.hours * 3600))
    with clock.pretend(restored_at):
        ticket = open_ticket(
            actor=stage.actor,
            service=stage.line(outage.number, day),
            description="Scenario",
            reported_at=reported_at,
        )
        close_ticket(
            actor=stage.actor,
            ticket=ticket,
            restored_at=restored_at,
            cause=Ticket.Cause.COMPANY,
            resolution="Repaired",
        )


STEPS = {"outage": play_outage}
