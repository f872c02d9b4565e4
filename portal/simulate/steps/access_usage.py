"""The `access_usage` step."""

from datetime import date

from billing.access.models import Measure
from billing.access.tallying import record_traffic
from portal.simulate.schema import AccessUsage
from portal.simulate.stage import Stage


def play_access_usage(stage: Stage, day: date, step: AccessUsage) -> None:
    for measure, quantity in (
        (Measure.ORIGINATING, step.originating_seconds),
        (Measure.TERMINATING, step.terminating_seconds),
        (Measure.TOLL_FREE_QUERY, step.toll_free_queries),
    ):
        if quantity:
            record_traffic(
                actor=stage.actor,
                account=stage.account,
                day=day,
                measure=measure,
                quantity=quantity,
                note="Scenario",
            )


STEPS = {"access_usage": play_access_usage}
