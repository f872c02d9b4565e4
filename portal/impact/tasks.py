from typing import Any

from billing.runs.impact import measure_impact
from common.errors import Refusal
from common.jobs import job_task
from common.models import Job
from tariffs.filings.publishing import fingerprint
from tariffs.models import Filing


@job_task
def preview_impact(job: Job, *, filing_id: int, reviewed: str) -> dict[str, Any]:
    """`reviewed` is the draft's fingerprint when the preview was asked for."""
    filing = Filing.objects.filter(pk=filing_id, serial=None).first()
    if filing is None:
        raise Refusal("The filing is no longer a draft.")
    impact = measure_impact(filing, job.report)
    if fingerprint(filing) != reviewed:
        raise Refusal("The draft changed while it was being measured. Run the preview again.")
    largest_first = sorted(
        impact.changed, key=lambda row: (-abs(row.monthly_change), -abs(row.corrections))
    )
    return impact._asdict() | {
        "changed": [row._asdict() | {"change": row.monthly_change} for row in largest_first]
    }
