"""Present values at the prime rate, which may not be known when the service ends."""

from collections.abc import Sequence
from datetime import date

from django.db.models import Q

from common.actors import Actor
from common.bulk import Among
from common.errors import Refusal
from common.periods import format_day
from orders.customers.models import Account
from orders.termination.costs import charge_costs
from orders.termination.models import PrimeDiscount
from tariffs.models import ReferenceRate
from tariffs.pricing.termination import Priced, Span, present_value


def price_at_prime(discount: PrimeDiscount, bill_date: date) -> Priced:
    day = min(discount.prime_on, bill_date)
    rates = ReferenceRate.objects.filter(kind=ReferenceRate.Kind.PRIME, effective_on__lte=day)
    rate = rates.order_by("effective_on").last()
    if rate is None:
        raise Refusal(
            f"The termination charge needs the prime rate of {format_day(day)}, and none has "
            "been entered. A tariff analyst enters it under reference rates."
        )
    left = Span(discount.months, discount.days)
    cents, working = present_value(discount.monthly, left, rate.percent)
    return cents, f"For {discount.covers}, at the prime rate of {format_day(day)}: {working}"


def fix_prime_rates(accounts: Sequence[Account], bill_date: date, actor: Actor) -> dict[int, str]:
    """Price again what this bill is the first to carry. Gives the accounts to hold, with why."""
    held = {}
    for discount in PrimeDiscount.objects.filter(
        Q(billed_on=None) | Q(billed_on=bill_date),
        Among("charge__account_id", (account.pk for account in accounts)),
        charge__charged_on__lte=bill_date,
        charge__cancelled_on=None,
    ).select_related("charge__order"):
        charge = discount.charge
        try:
            charge.cents, charge.working = price_at_prime(discount, bill_date)
        except Refusal as refusal:
            held[charge.account_id] = str(refusal)
            continue
        charge.save(update_fields=["cents", "working"])
        discount.billed_on = bill_date
        discount.save(update_fields=["billed_on"])
        if charge.order:
            charge_costs(charge.order)
    return held
