from typing import Any

from django.urls import reverse_lazy

from billing.auditing.findings import Check
from billing.auditing.tasks import audits, start_audit
from common.actors import Permission
from common.models import Job
from portal.desk.reports.views import ReportsPage
from portal.pages.access import staff
from portal.pages.views import ButtonView


class LatestAudit(ReportsPage):
    title = "Audit of the books"
    template_name = "desk/reports/audit.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        job = audits().first()
        if job and job.state == Job.State.DONE:
            faults, pending = (job.result["counts"][sort] for sort in ("faults", "pending"))
            kwargs["checks"] = [(c.label, faults.get(c, 0), pending.get(c, 0)) for c in Check]
            kwargs["faults"] = sum(faults.values())
            kwargs["lists"] = [
                ("Faults", job.result["faults"], kwargs["faults"]),
                ("Pending, for a later bill", job.result["pending"], sum(pending.values())),
            ]
        return super().get_context_data(job=job, **kwargs)


class StartAudit(ButtonView):
    access = staff(Permission.VIEW_REPORTS)
    success_url = reverse_lazy("reports:audit")

    def perform(self, **data: Any) -> Job:
        return start_audit(actor=self.actor)
