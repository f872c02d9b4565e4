"""Call detail, and usage that is not billed yet."""

from typing import Any

import django_tables2 as tables
from django.db.models import QuerySet

from billing.usage.models import Call
from billing.usage.summaries import calls_of_account, unbilled_usage
from common import clock
from common.errors import Refusal
from common.periods import DAY
from portal.calls import CallFilter, CallTable, usage_chart
from portal.pages.lists import ListPage
from portal.pages.views import Page
from portal.selfservice.frame import Mine

CALL_TABS = {"calls": "Call detail", "usage": "This month"}
CHART_DAYS = 30


class MyCallFilter(CallFilter):
    outcome = None


class MyCallTable(CallTable):
    account_code = tables.Column("Code", default="")

    class Meta:
        exclude = ["kind"]
        sequence = ["started", "from_number", "to_number", "description", "account_code", "..."]


class Calls(Mine, ListPage):
    title, siblings = "Calls", CALL_TABS
    subtitle = "Times are each line’s own. Amounts are before allowances and caps."
    table_class, filterset_class = MyCallTable, MyCallFilter
    empty_title = "No calls yet"
    empty_advice = "Calls appear here once our switch has reported them."

    def get_queryset(self) -> QuerySet[Call]:
        return calls_of_account(self.account)


class Usage(Mine, Page):
    title, siblings = "Calls this month", CALL_TABS
    template_name = "selfservice/usage.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        calls = Call.objects.filter(account=self.account)
        days = (clock.today() - CHART_DAYS * DAY, clock.today())
        try:
            unbilled = unbilled_usage(self.account)
        except Refusal:  # The cause, such as a missing price, is for staff to mend.
            unbilled = None
        return super().get_context_data(
            unbilled=unbilled,
            charges=usage_chart(calls, *days),
            minutes=usage_chart(calls, *days, minutes=True),
        )
