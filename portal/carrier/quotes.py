"""Quotes for requests that are not sent yet."""

from collections.abc import Callable

from billing.quotes import Quote, quote_order
from common.actors import Actor
from common.database import rehearsal
from orders.carriers.driving import order_of
from orders.carriers.models import CarrierRequest


def quote_request(actor: Actor, send: Callable[[], CarrierRequest]) -> Quote:
    """Rehearse sending an ASR, a port-in or a supplement to one, and price its order."""
    with rehearsal():
        return quote_order(actor=actor, order=order_of(send()))
