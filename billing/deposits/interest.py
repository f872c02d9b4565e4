"""Simple interest on a deposit, at the operator's dated rates."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import count, pairwise, takewhile
from typing import NamedTuple

from django.db.models import QuerySet

from billing.deposits.models import Deposit
from common.errors import Refusal
from common.money import format_cents, format_percent, percent_of, to_cents
from common.periods import DAY, add_months, format_day
from orders.charges.models import OneTimeCharge
from tariffs.kinds import Basket, Total
from tariffs.models import ReferenceRate
from tariffs.pricing.catalogue import Catalogue
from tariffs.schema.rules import DepositRule

DAYS_IN_A_YEAR = 365
SOURCE = "interest:"
Rates = Sequence[tuple[date, Decimal]]


class Interest(NamedTuple):
    start: date
    end: date
    """The day after the last that earns."""
    cents: int
    working: str


def load_rates() -> Rates:
    return ReferenceRate.history(ReferenceRate.Kind.DEPOSIT_INTEREST)


def deposit_rule(catalogue: Catalogue, day: date) -> DepositRule:
    if (rule := catalogue.on(day).rules.deposits) is None:
        raise Refusal(f"{catalogue.name} does not provide for deposits.")
    return rule


def earned(
    deposit: Deposit, rule: DepositRule, rates: Rates, end: date, *, whole_years: bool = False
) -> list[Interest]:
    """Up to but not including `end`, in the pieces in which the tariff pays it."""
    if (end - deposit.received_on).days < rule.interest_after_days:
        return []
    anniversaries = (add_months(deposit.received_on, 12 * years) for years in count(1))
    ends = list(takewhile(lambda day: day <= end, anniversaries)) if rule.interest_yearly else []
    ends += [] if whole_years else [end]
    days = [deposit.interest_from, *sorted({day for day in ends if day > deposit.interest_from})]
    return [_between(deposit, rates, start, stop) for start, stop in pairwise(days)]


def _between(deposit: Deposit, rates: Rates, start: date, end: date) -> Interest:
    if not rates or rates[0][0] > start:
        raise Refusal(
            f"{deposit} needs the deposit interest rate for {format_day(start)}. "
            "Enter it under reference rates."
        )
    exact, terms = Fraction(), []
    for (first, percent), (following, _) in pairwise([*rates, (end, Decimal())]):
        if (days := (min(following, end) - max(first, start)).days) > 0:
            exact += percent_of(deposit.cents, percent) * days / DAYS_IN_A_YEAR
            amount, rate = format_cents(deposit.cents), format_percent(percent)
            terms.append(f"{amount} × {rate} × {days}/{DAYS_IN_A_YEAR}")
    cents = to_cents(exact)
    span = f"{format_day(start)} to {format_day(end - DAY)}"
    return Interest(start, end, cents, f"{span}: {' + '.join(terms)} = {format_cents(cents)}")


def as_credits(
    deposit: Deposit, rule: DepositRule, pieces: Iterable[Interest], day: date
) -> Iterator[OneTimeCharge]:
    for piece in pieces:
        if piece.cents:
            yield OneTimeCharge(
                account_id=deposit.account_id,
                charged_on=day,
                total=Total.ADJUSTMENTS,
                basket=Basket.OTHER,
                item_code="deposit-interest",
                description=f"Interest on deposit {deposit.number}",
                cents=-piece.cents,
                section=rule.section,
                working=piece.working,
                source=f"{SOURCE}{deposit.pk}:{piece.start}",
            )


def credited_interest(deposits: Sequence[Deposit]) -> dict[int, list[OneTimeCharge]]:
    """The credits that stand for each deposit, by its id."""
    found: dict[int, list[OneTimeCharge]] = {deposit.pk: [] for deposit in deposits}
    rows: QuerySet[OneTimeCharge] = OneTimeCharge.objects.filter(
        account__in={deposit.account_id for deposit in deposits},
        source__startswith=SOURCE,
        cancelled_on=None,
    )
    for row in rows:
        found.get(int(row.source.split(":")[1]), []).append(row)
    return found
