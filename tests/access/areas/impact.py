from common import clock
from portal.impact.previews import start_preview
from portal.impact.tasks import preview_impact
from tariffs.filings.drafting import draft_filing
from tests.analyst.steps import reprice


def parameters(world):
    draft = draft_filing(tariff=world.account.tariff, effective_on=clock.today(), actor=world.actor)
    reprice(draft, "35.25")
    preview_impact(start_preview(filing=draft, actor=world.actor).pk)
    return {"filing_id": draft.pk}
