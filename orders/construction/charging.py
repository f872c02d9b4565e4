"""What the customer pays for special construction, finished or canceled."""

from datetime import date
from fractions import Fraction

from django.db.models import QuerySet

from common import clock
from common.money import format_cents, to_cents
from orders.charges.models import OneTimeCharge
from orders.charges.restating import restate_charges
from orders.construction.models import Estimate
from orders.workflow.drafting import edition_for
from orders.workflow.fulfilment.work import Work
from orders.workflow.models import Order
from tariffs.kinds import Basket
from tariffs.pricing.termination import Priced


def estimate_of(order: Order) -> Estimate | None:
    estimate = Estimate.objects.filter(order=order).first()
    if estimate:
        estimate.order = order
    return estimate


def charges_of(order: Order) -> QuerySet[OneTimeCharge]:
    return order.charges.filter(source=f"construction:{order.pk}", cancelled_on=None)


def quoted_price(estimate: Estimate) -> Priced:
    name = "Firm bid" if estimate.basis == Estimate.Basis.FIRM else "Estimated cost"
    return _customers_share(estimate, estimate.cost_cents, name)


def final_price(estimate: Estimate) -> Priced:
    """The quoted price stands until the actual cost is known."""
    spent = estimate.spent_cents
    if spent is None or estimate.basis == Estimate.Basis.FIRM:
        return quoted_price(estimate)
    if estimate.is_ceiling and spent > estimate.cost_cents:
        return quoted_price(estimate)
    return _customers_share(estimate, spent, "Actual cost")


def _customers_share(estimate: Estimate, cost_cents: int, name: str) -> Priced:
    feet, free = estimate.feet, estimate.free_feet
    if not (feet and free):
        return cost_cents, f"{name}: {format_cents(cost_cents)}"
    beyond = max(0, feet - free)
    cents = to_cents(Fraction(cost_cents * beyond, 100 * feet))
    return cents, (
        f"{name} {format_cents(cost_cents)} × {beyond:,} of {feet:,} feet "
        f"(the first {free:,} are free) = {format_cents(cents)}"
    )


def charge_construction(work: Work) -> None:
    if estimate := estimate_of(work.order):
        charge_finished(estimate)


def charge_finished(estimate: Estimate) -> None:
    day = estimate.order.effective_on
    _charge(estimate, "Special construction", final_price(estimate), estimate.section, day)


def charge_cancelled(estimate: Estimate) -> None:
    spent, salvage = estimate.spent_cents or 0, estimate.salvage_cents
    cents = max(0, spent - salvage)
    working = (
        f"{format_cents(spent)} spent − {format_cents(salvage)} net salvage = {format_cents(cents)}"
    )
    rule = edition_for(estimate.order).rules.construction
    section = (rule and rule.cancellation_section) or estimate.section
    earlier = charges_of(estimate.order).first()
    day = earlier.charged_on if earlier else clock.today()
    _charge(estimate, "Special construction, canceled", (cents, working), section, day)


def _charge(estimate: Estimate, name: str, priced: Priced, section: str, day: date) -> None:
    order = estimate.order
    line = order.lines.exclude(item_code="").first()
    charge = OneTimeCharge(
        account=order.account,
        charged_on=day,
        item_code="construction",
        description=name,
        cents=priced[0],
        section=section,
        working=priced[1],
        basket=edition_for(order).item(line.item_code).basket if line else Basket.LOCAL,
        location_id=line.location_id if line else None,
        order=order,
        source=f"construction:{order.pk}",
    )
    restate_charges(charges_of(order), [charge])
