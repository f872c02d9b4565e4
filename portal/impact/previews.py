"""Starting a draft's impact preview, and finding its latest."""

from django.db import transaction
from django.db.models import QuerySet

from common import audit
from common.actors import Actor, Permission
from common.errors import Refusal
from common.jobs import start_job
from common.models import Job
from portal.impact.tasks import preview_impact
from tariffs.filings.checks import find_problems
from tariffs.filings.drafting import lock_draft
from tariffs.filings.publishing import fingerprint
from tariffs.models import Filing


def previews_of(filing: Filing) -> QuerySet[Job]:
    """Newest first."""
    jobs = Job.objects.filter(task=preview_impact.name, arguments__filing_id=filing.pk)
    return jobs.order_by("-pk")


@transaction.atomic
def start_preview(*, filing: Filing, actor: Actor) -> Job:
    """Start a preview, or return the one that is already measuring this very draft."""
    actor.require(Permission.EDIT_TARIFFS)
    filing = lock_draft(filing, actor)
    if problems := find_problems(filing):
        raise Refusal(f"Mend the draft first. {problems[0]}")
    reviewed = fingerprint(filing)
    latest = previews_of(filing).first()
    if latest and not latest.finished and latest.arguments["reviewed"] == reviewed:
        return latest
    audit.record(actor, "filing.previewed", f"Previewed the impact of {filing}", subject=filing)
    return start_job(preview_impact, actor=actor, filing_id=filing.pk, reviewed=reviewed)
