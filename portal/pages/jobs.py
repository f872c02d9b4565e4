"""The progress of a job, polled by `{% job_progress job %}`."""

from django.core import signing
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from common.models import Job
from portal.pages.access import staff
from portal.pages.templatetags.components import JOB_TICKETS, job_progress


@staff()
def progress(request: HttpRequest, ticket: str) -> HttpResponse:
    """The ticket is signed, so only those who were shown the job's page can follow it."""
    try:
        job = get_object_or_404(Job, pk=signing.Signer(salt=JOB_TICKETS).unsign(ticket))
    except signing.BadSignature:
        raise Http404 from None
    response = render(request, "components/job.html", job_progress(job))
    if job.finished:
        response["HX-Refresh"] = "true"
    return response
