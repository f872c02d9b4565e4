"""Where charges come from.

A source reads what it needs for a whole batch when it is built, in a fixed number of queries.
`due` then gives all that is due in a case's periods, whether or not it was billed before.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Protocol

from billing.invoices.cases import Case
from common.bulk import Among
from orders.charges.charging import times
from orders.charges.models import OneTimeCharge
from tariffs.kinds import Element
from tariffs.pricing.charges import Charge
from tariffs.pricing.recurring import monthly_charges
from tariffs.pricing.surcharges import counted_surcharges


class Source(Protocol):
    def __init__(self, cases: Sequence[Case]) -> None: ...

    def due(self, case: Case) -> Iterator[Charge]: ...

    def issued(self, invoice_ids: Mapping[int, int]) -> None:
        """Told each billed account's new invoice, in the transaction that issues them."""


class StandingCharges:
    """Monthly charges, and the surcharges that are counted with them."""

    def __init__(self, cases: Sequence[Case]) -> None:
        pass

    def due(self, case: Case) -> Iterator[Charge]:
        rule = case.catalogue.on(case.bill_date).billing
        in_arrears = case.account.customer_class in rule.arrears_classes
        for period in case.past_periods if in_arrears else case.periods:
            yield from monthly_charges(case.catalogue, case.holdings, period)
            yield from counted_surcharges(case.catalogue, case.holdings, period, in_arrears)

    def issued(self, invoice_ids: Mapping[int, int]) -> None:
        pass


class OneTimeCharges:
    def __init__(self, cases: Sequence[Case]) -> None:
        self.by_account: dict[int, list[OneTimeCharge]] = defaultdict(list)
        for row in OneTimeCharge.objects.filter(
            Among("account_id", (case.account.pk for case in cases)),
            charged_on__gte=min(case.start for case in cases),
            cancelled_on=None,
        ):
            self.by_account[row.account_id].append(row)

    def due(self, case: Case) -> Iterator[Charge]:
        for row in self.by_account[case.account.pk]:
            if case.start <= row.charged_on <= case.bill_date:
                yield _at_todays_filing(case, row, _as_charge(case, row))

    def issued(self, invoice_ids: Mapping[int, int]) -> None:
        pass


def _as_charge(case: Case, row: OneTimeCharge) -> Charge:
    return Charge(
        key=f"charge:{row.pk}",
        period=case.period_of(row.charged_on),
        total=row.total,
        item_code=row.item_code,
        description=row.description,
        cents=row.cents,
        section=row.section,
        working=row.working,
        basket=row.basket,
        jurisdiction=row.jurisdiction,
        first_day=row.charged_on,
        last_day=row.charged_on,
        quantity=row.quantity,
        rate=row.rate,
        filing_id=row.filing_id,
        location_id=row.location_id,
        service_id=row.service_id,
        number=row.number,
        order_id=row.order_id,
        is_tax=row.is_tax,
    )


def _at_todays_filing(case: Case, row: OneTimeCharge, charge: Charge) -> Charge:
    """A retroactive filing changes the rate that was in force on the charge's day."""
    if not row.element:
        return charge
    held = (each for each in case.holdings.subscriptions if each.id == row.service_id)
    buyer = case.holdings.buyer(row.location_id, next((each.miles for each in held), 0))
    edition, element = case.catalogue.on(row.charged_on), Element(row.element)
    if not edition.charges(row.item_code, element):
        return charge._replace(cents=0, working="The tariff no longer has this charge")
    price = edition.price(row.item_code, element, buyer)
    if price.amount == row.rate:
        return charge
    cents, working = times(row.quantity, price.amount)
    return charge._replace(
        cents=cents,
        working=working,
        rate=price.amount,
        section=price.section,
        filing_id=price.filing_id,
    )
