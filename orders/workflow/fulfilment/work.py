"""An order being carried out: what it has opened, ended and made chargeable so far."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date

from common.actors import Actor
from orders.customers.models import Account, Location
from orders.inventory.models import Service
from orders.workflow.models import Order
from tariffs.kinds import FeeEvent, OrderClass
from tariffs.pricing.edition import Edition


@dataclass
class Work:
    order: Order
    actor: Actor
    edition: Edition
    opened: list[Service] = field(default_factory=list)
    installed: list[Service] = field(default_factory=list)
    """Those of `opened` that bear their installation charges."""
    ended: list[Service] = field(default_factory=list)
    disconnected: list[Service] = field(default_factory=list)
    """Those of `ended` that the customer is giving up, rather than replacing."""
    order_classes: dict[Location, set[OrderClass]] = field(default_factory=lambda: defaultdict(set))
    events: list[tuple[FeeEvent, Location, Service | None]] = field(default_factory=list)

    @property
    def account(self) -> Account:
        return self.order.account

    @property
    def day(self) -> date:
        return self.order.effective_on

    def note_event(
        self, event: FeeEvent, location: Location, service: Service | None = None
    ) -> None:
        """Each event is charged once for its location or line, however often it is noted."""
        if (event, location, service) not in self.events:
            self.events.append((event, location, service))
