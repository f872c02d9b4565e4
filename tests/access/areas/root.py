from common.models import Job
from portal.pages.templatetags.components import job_progress


def parameters(world):
    job = Job.objects.create(task="example", started_by="tests")
    return {"ticket": job_progress(job)["ticket"], "uidb36": "1", "key": "expired"}


def may_be_missing(route):
    """These need recovery codes, which the walk's users have not made."""
    return "recovery_codes" in route.name
