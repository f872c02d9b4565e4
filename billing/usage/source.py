"""The bill run's source of usage charges."""

from collections.abc import Iterator, Mapping, Sequence

from django.db.models import Max

from billing.invoices.cases import Case
from billing.usage.charging import usage_charges
from billing.usage.models import Call, Statement
from billing.usage.rating.rerating import refresh_periods
from billing.usage.rating.subscribers import load_subscribers
from billing.usage.tallies import Tallies
from common.bulk import Among
from common.database import insert_rows
from tariffs.pricing.charges import Charge


class UsageCharges:
    def __init__(self, cases: Sequence[Case]) -> None:
        self.cases = {case.account.pk: case for case in cases}
        self.periods = {pk: case.past_periods for pk, case in self.cases.items()}
        self.subscribers = load_subscribers(
            [case.account for case in cases],
            {case.account.pk: case.holdings for case in cases},
            {case.account.tariff_id: case.catalogue for case in cases},
        )
        pairs = {(pk, period.start) for pk, periods in self.periods.items() for period in periods}
        self.tallies = Tallies(self.subscribers, pairs)

    def due(self, case: Case) -> Iterator[Charge]:
        pk = case.account.pk
        periods = {
            period: lines
            for period in self.periods[pk]
            if (lines := self.tallies.lines.get((pk, period.start)))
        }
        if periods:
            billed = [line for bill in case.billed.values() for line in bill]
            yield from usage_charges(self.subscribers[pk], periods, billed)

    def issued(self, invoice_ids: Mapping[int, int]) -> None:
        """Store the ratings that were billed, and mark how far each bill's calls reach."""
        if not invoice_ids:
            return
        if outdated := [pair for pair in self.tallies.outdated if pair[0] in invoice_ids]:
            refresh_periods(outdated)
        last_call_id = Call.objects.aggregate(last=Max("pk"))["last"] or 0
        cases = [self.cases[pk] for pk in invoice_ids]
        last_dates = {case.account.pk: case.last_bill.bill_date for case in cases if case.last_bill}
        earlier = Statement.objects.filter(
            Among("invoice__account_id", last_dates),
            invoice__bill_date__in=set(last_dates.values()),
            invoice__voided_on=None,
        ).values_list("invoice__account_id", "invoice__bill_date", "until", "last_call_id")
        previous = {pk: reach for pk, day, *reach in earlier if day == last_dates[pk]}
        insert_rows(
            Statement,
            (
                "invoice_id", "first_day", "until", "last_call_id",
                "previous_until", "previous_last_call_id",
            ),
            (
                (
                    invoice_ids[case.account.pk],
                    case.start,
                    case.period_of(case.bill_date),
                    last_call_id,
                    *previous.get(case.account.pk, (None, 0)),
                )
                for case in cases
            ),
        )  # fmt: skip
