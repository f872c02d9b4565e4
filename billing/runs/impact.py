"""What a draft filing would do to the next bills, worked out by the bill calculation itself."""

from collections.abc import Callable, Iterator
from datetime import date
from typing import NamedTuple

from django.db.models import Max, Q

from billing.runs.calculating import Calculation, Draft
from billing.runs.running import BATCH_SIZE
from common import clock
from common.periods import DAY, next_bill_date
from orders.customers.models import Account
from tariffs.models import Filing


class AccountImpact(NamedTuple):
    """Cents with and without the filing."""

    account_id: int
    number: str
    name: str
    monthly_before: int
    monthly_after: int
    """The first whole period under the filing, with the latest month's usage."""
    corrections: int
    """Once: part periods, and corrections to bills already issued."""
    held_for: str

    @property
    def monthly_change(self) -> int:
        return self.monthly_after - self.monthly_before


class Impact(NamedTuple):
    bill_date: date
    accounts: int
    monthly_before: int
    monthly_after: int
    corrections: int
    changed: list[AccountImpact]


def measure_impact(filing: Filing, on_progress: Callable[[int, int], None]) -> Impact:
    accounts = Account.objects.filter(tariff=filing.tariff_id)
    ids = list(accounts.values_list("pk", flat=True))
    billed = accounts.aggregate(day=Max("invoices__bill_date", filter=Q(invoices__voided_on=None)))
    earliest = max(filing.effective_on, clock.today(), (billed["day"] or date.min) + DAY)
    bill_day = accounts.values_list("bill_day", flat=True).first() or 1
    bill_date = next_bill_date(earliest, bill_day)
    before = after = corrections = 0
    changed = []
    for start in range(0, len(ids), BATCH_SIZE):
        for impact in _batch(ids[start : start + BATCH_SIZE], bill_date, filing):
            before, after = before + impact.monthly_before, after + impact.monthly_after
            corrections += impact.corrections
            if impact.monthly_change or impact.corrections or impact.held_for:
                changed.append(impact)
        on_progress(min(start + BATCH_SIZE, len(ids)), len(ids))
    return Impact(bill_date, len(ids), before, after, corrections, changed)


def _batch(ids: list[int], bill_date: date, filing: Filing) -> Iterator[AccountImpact]:
    without = Calculation(ids, bill_date).drafts
    for old, new in zip(
        without, Calculation(ids, bill_date, draft_filing=filing).drafts, strict=True
    ):
        account, held_for = old.case.account, new.held_for or old.held_for
        before, after = (0, 0) if held_for else (_one_month(old), _one_month(new))
        change = 0 if held_for else new.new_charges - old.new_charges
        yield AccountImpact(
            account.pk,
            account.number,
            account.name,
            before,
            after,
            change - (after - before),
            held_for,
        )


def _one_month(draft: Draft) -> int:
    """The newest period's part of each total, leaving out one-time charges and corrections."""
    lines = [
        line for line in draft.lines if not (line.is_correction or line.key.startswith("charge:"))
    ]
    newest = {line.total: line.period for line in sorted(lines, key=lambda line: line.period)}
    return sum(line.cents for line in lines if line.period == newest[line.total])
