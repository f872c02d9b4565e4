from typing import Any

from django import forms

from common import clock
from common.periods import add_months, format_day
from orders.carriers.models import PiuReport
from orders.carriers.piu import estimate_piu, load_piu, report_piu
from orders.customers.models import Account
from portal.carrier.forms import PiuForm
from portal.carrier.pages import RequestMixin
from portal.pages.forms import DateField
from portal.pages.views import ActionView


def piu_context(account: Account) -> dict[str, Any]:
    today, history = clock.today(), load_piu([account.pk])
    reports = history.reports.get(account.pk, [])
    latest = max((report.reported_on for report in reports), default=today)
    return {
        "reports": reports[::-1],
        "piu": history.on(account.pk, today),
        "piu_is_stale": add_months(latest, 12) <= today,
    }


class Piu(RequestMixin, ActionView):
    template_name = "carriers/piu.html"
    form_class = PiuForm
    title, submit_label = "Percent interstate use", "Report PIU"
    subtitle = "A revision applies to traffic from the next bill date. Nothing is billed again."

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [self.parent()] if self.at_desk else []

    def get_form(self, form_class: Any = None) -> forms.Form:
        form = super().get_form(form_class)
        if self.at_desk:
            form.fields["since"] = DateField(
                label="Our own estimate, for traffic since",
                required=False,
                help_text="Only for periods that no report from the carrier covers.",
            )
        return form

    def perform(self, **data: Any) -> PiuReport:
        if since := data.pop("since", None):
            return estimate_piu(actor=self.actor, account=self.account, since=since, **data)
        return report_piu(actor=self.actor, account=self.account, **data)

    def get_success_message(self, result: PiuReport) -> str:
        return f"{result} applies to traffic from {format_day(result.effective_on)}."

    def get_next_url(self, result: PiuReport) -> str:
        return self.request.path

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**piu_context(self.account), **kwargs)
