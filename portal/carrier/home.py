from typing import Any

from django.urls import reverse

from billing.invoices.unsent import released_balance
from common import clock
from common.money import format_cents
from common.periods import format_day
from orders.carriers.models import OPEN_STATES, Notice
from portal.carrier.pages import new_request_links, own_requests, request_row
from portal.carrier.piu import piu_context
from portal.desk.areas import Row
from portal.pages.views import Page

MOST_ROWS = 8
MOST_SERVICES = 100


class Home(Page):
    title, template_name = "Overview", "carrier/home.html"

    def get_actions(self) -> list[tuple[str, str]]:
        return new_request_links(self)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        account = self.request.account
        requests = own_requests(account.pk)
        waiting = requests.filter(state__in=OPEN_STATES)
        notices = Notice.objects.filter(request__in=requests).exclude(
            kind__in=(Notice.Kind.LOSS, Notice.Kind.ACKNOWLEDGMENT)
        )
        services = account.services.not_ended_before(clock.today()).filter(parent=None)
        bills = [
            Row(
                format_day(invoice.bill_date),
                reverse("carrier:bill", args=[account.pk, invoice.pk]),
                invoice.number,
                format_cents(invoice.amount_due),
            )
            for invoice in account.invoices.released().defer("copy")[:3]
        ]
        return super().get_context_data(
            balance=released_balance(account.pk),
            open_count=waiting.count(),
            rejected_count=waiting.filter(state="rejected").count(),
            open_rows=[request_row(record) for record in waiting[:MOST_ROWS]],
            notices=notices.select_related("request")[:5],
            services=services.select_related("location")[:MOST_SERVICES],
            bills=bills,
            **piu_context(account),
            **kwargs,
        )
