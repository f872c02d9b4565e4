"""The `rate_change` step."""

from datetime import date

from portal.simulate.schema import RateChange
from portal.simulate.stage import Stage
from tariffs.filings.drafting import draft_filing, set_rate
from tariffs.filings.publishing import publish_filing


def play_rate_change(stage: Stage, day: date, step: RateChange) -> None:
    actor = stage.actor
    filing = draft_filing(tariff=stage.account.tariff, effective_on=step.effective, actor=actor)
    set_rate(filing=filing, item_code=step.item, amount=step.monthly, actor=actor)
    publish_filing(filing=filing, actor=actor)


STEPS = {"rate_change": play_rate_change}
