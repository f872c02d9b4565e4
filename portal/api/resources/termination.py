"""What leaving would cost, and estimates for special construction."""

from typing import Any

from django.http import Http404

from orders.construction import estimates
from orders.construction.charging import estimate_of, quoted_price
from orders.construction.models import Estimate
from orders.construction.terms import terms_of
from orders.customers.models import Account
from orders.termination.assessing import Liability
from orders.termination.costs import set_termination_costs, waive_termination
from orders.termination.models import TerminationCosts
from orders.termination.quoting import quote_termination
from orders.workflow.models import Order
from portal.api.kit.fields import Amount, Choice, Count, Day, Flag, Id, Many, Money, Related, Text
from portal.api.kit.routes import ACCOUNT, Routes
from portal.api.kit.rules import ORDER, OVERRIDE, READ, TAKE
from portal.api.kit.shapes import REASON, computed, optional, shows, staff_only, takes
from portal.api.resources import things
from portal.api.resources.orders import ORDER_SHAPE

LIABILITY = shows(
    "Liability",
    Liability,
    "name last_day cents section working",
    service_id=Id(source="service.pk"),
)
QUOTE = shows("TerminationQuote", cents=Amount(), lines=LIABILITY(many=True))
COSTS = shows("TerminationCosts", TerminationCosts, "third_party_cents avoided_cents reason")
ESTIMATE = shows(
    "Estimate",
    Estimate,
    "order_id revision description basis advance_cents section accepted_by accepted_at",
    cents=computed(Amount(), lambda estimate: quoted_price(estimate)[0]),
    working=computed(Text(), lambda estimate: quoted_price(estimate)[1]),
    terms=computed(Many(Text()), terms_of),
)
NEW_ESTIMATE = takes(
    "NewEstimate",
    description=Text(2000),
    cost_cents=Money(),
    basis=optional(Choice(Estimate.Basis.values)),
    feet=optional(Count(0, 10**6)),
    advance_cents=optional(Money()),
    liability_cents=optional(Money()),
    life_months=optional(Count(0, 600)),
)


def quote(account: Account, **data: Any) -> dict[str, Any]:
    lines = quote_termination(account=account, **data)
    return {"cents": sum(line.cents for line in lines), "lines": lines}


def estimate(order: Order) -> Estimate:
    if found := estimate_of(order):
        return found
    raise Http404


routes = Routes("Termination and construction", ACCOUNT)
routes.get(
    "termination-quote/",
    "quote_termination",
    READ,
    quote,
    QUOTE,
    asks={
        "last_day": Day(),
        "service": optional(Related(things.SERVICE, help_text="Left out, it is everything.")),
        "for_cause": staff_only(Flag()),
    },
)
order = routes.under("orders/<int:order_id>/")
order.post(
    "termination/costs/",
    "set_termination_costs",
    TAKE,
    set_termination_costs,
    takes(
        "NewTerminationCosts", third_party_cents=Money(), avoided_cents=Money(), reason=Text(500)
    ),
    COSTS,
    needs_key=True,
)
order.post(
    "termination/waive/",
    "waive_termination",
    OVERRIDE,
    waive_termination,
    REASON,
    ORDER_SHAPE,
    needs_key=True,
    about="For a completed order. An open one takes an override.",
)
order.get("estimate/", "get_estimate", READ, estimate, ESTIMATE)
order.post(
    "estimate/",
    "make_estimate",
    TAKE,
    estimates.make_estimate,
    NEW_ESTIMATE,
    ESTIMATE,
    about="Makes or revises it. A revision must be accepted afresh.",
)
order.post(
    "estimate/accept/",
    "accept_estimate",
    ORDER,
    estimates.accept_estimate,
    takes("Acceptance", accepted_by=Text(200), revision=Count()),
    ESTIMATE,
)
order.post("estimate/withdraw/", "withdraw_estimate", TAKE, estimates.withdraw_estimate, REASON)
order.post(
    "estimate/cost/",
    "record_construction_cost",
    TAKE,
    estimates.record_cost,
    takes("ConstructionCost", spent_cents=Money(), salvage_cents=optional(Money())),
    ESTIMATE,
    needs_key=True,
)
