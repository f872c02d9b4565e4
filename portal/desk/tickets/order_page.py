"""Construction, visits and termination charges on an order's page."""

from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.safestring import SafeString

from common.actors import Permission
from orders.construction.charging import charges_of, estimate_of
from orders.construction.estimates import is_unaccepted
from orders.construction.terms import estimate_context
from orders.termination.costs import TERMINATION, standing
from orders.trouble.visit_charges import order_visit_charges
from orders.trouble.visits import CALLED_OFF
from orders.workflow.models import Order, OrderLine
from portal.pages.access import PageRequest

Kind, Action = Order.Kind, OrderLine.Action
MAY_BUILD = (Kind.NEW, Kind.ADD, Kind.CHANGE, Kind.MOVE)
MAY_GIVE_UP = (Action.REMOVE, Action.QUANTITY, Action.MOVE, Action.TRANSFER)


def actions(request: PageRequest, order: Order) -> list[tuple[str, str]]:
    if not request.actor.can(Permission.TAKE_ORDERS) or order.state in CALLED_OFF:
        return []
    is_charged = not order.is_open and standing(TERMINATION).filter(order=order).exists()
    may_be_charged = order.is_open and order.lines.filter(action__in=MAY_GIVE_UP).exists()
    may_build = order.kind in MAY_BUILD and is_unaccepted(order) and not estimate_of(order)
    may_waive = is_charged and request.actor.can(Permission.OVERRIDE_RULES)
    offered = [
        ("Record a visit", "order_visit", True),
        ("Estimate construction", "estimate", may_build),
        ("Adjust the termination charge", "costs", is_charged or may_be_charged),
        ("Waive the termination charge", "waive", may_waive),
    ]
    return [
        (label, reverse(f"tickets:{name}", args=[order.pk])) for label, name, on in offered if on
    ]


def panel(request: PageRequest, order: Order) -> SafeString | None:
    estimate, visits = estimate_of(order), list(order.visits.all())
    leaving = list(standing(TERMINATION).filter(order=order))
    if not (estimate or visits or leaving):
        return None
    needed = Permission.TAKE_ORDERS if order.is_open else Permission.OVERRIDE_RULES
    context = {
        "order": order,
        "may_act": request.actor.can(Permission.TAKE_ORDERS),
        "may_withdraw": request.actor.can(needed),
        "is_unaccepted": is_unaccepted(order),
        "visits": visits,
        "visit_charges": order_visit_charges(order),
        "construction_charges": charges_of(order),
        "termination_charges": leaving,
        **(estimate_context(estimate) if estimate else {}),
    }
    return render_to_string("desk/tickets/order_panel.html", context, request)
