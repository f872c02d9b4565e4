"""The bill run's source of access charges."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date

from django.db import models
from django.db.models import Q, Sum, When

from billing.access.models import TIMED, Measure, Tally
from billing.invoices.cases import Case
from common.bulk import Among
from orders.carriers.piu import load_piu
from tariffs.pricing.access import Traffic, access_charges
from tariffs.pricing.charges import Charge

Sums = tuple[date, str, str, int, int]


class AccessCharges:
    def __init__(self, cases: Sequence[Case]) -> None:
        self.bill_date = cases[0].bill_date
        tallies = Tally.objects.filter(
            Among("account_id", (case.account.pk for case in cases)),
            day__gte=min(case.start for case in cases),
            day__lt=self.bill_date,
        )
        sums = tallies.values_list("account_id", "day", "measure", "reach").order_by("day", "reach")
        self.sums: dict[int, list[Sums]] = defaultdict(list)
        for pk, day, measure, reach, count, tenths in sums.annotate(Sum("count"), Sum("tenths")):
            self.sums[pk].append((day, measure, reach, int(count), int(tenths)))
        self.piu = load_piu(self.sums)

    def due(self, case: Case) -> Iterator[Charge]:
        if case.account.pk not in self.sums:
            return
        traffic: dict[tuple[date, str], list[Traffic]] = defaultdict(list)
        for day, measure, reach, count, tenths in self.sums[case.account.pk]:
            period_start = case.period_of(day)
            units = tenths if measure in TIMED else count
            traffic[period_start, measure].append(Traffic(day, reach, units))
            if measure == Measure.ORIGINATING and _is_recorded(case, day):
                traffic[period_start, Measure.RECORDING].append(Traffic(day, reach, count))
        for period in case.past_periods:
            report = self.piu.on(case.account.pk, period.start)
            for measure in Measure:
                yield from access_charges(
                    case.catalogue,
                    case.holdings,
                    period,
                    measure.value,
                    measure.label,
                    traffic[period.start, measure],
                    report.percent if report else None,
                )

    def issued(self, invoice_ids: Mapping[int, int]) -> None:
        """Note which bill first took in each tally, so that its detail never changes."""
        billed = {pk: invoice_ids[pk] for pk in self.sums if pk in invoice_ids}
        unbilled = Q(invoice=None) | Q(invoice__voided_on__isnull=False)
        if billed:
            Tally.objects.filter(unbilled, account__in=billed, day__lt=self.bill_date).update(
                invoice=models.Case(*(When(account=pk, then=bill) for pk, bill in billed.items()))
            )


def _is_recorded(case: Case, day: date) -> bool:
    """A carrier that takes recording service pays for each call that it originates."""
    edition = case.catalogue.on(day)
    return any(
        held.in_service(day) and edition.item(held.item_code).access_service == "recording"
        for held in case.holdings.subscriptions
    )
