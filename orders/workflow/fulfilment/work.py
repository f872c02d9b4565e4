"""An order being carried out: what it has opened, ended and made chargeable so far."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date

from common.actors import Actor
from common.errors import Refusal
from common.periods import format_day
from orders.customers.models import Account, Location
from orders.inventory.models import Service
from orders.workflow.models import Order, OrderLine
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
    replaced: list[tuple[Service, Service]] = field(default_factory=list)
    """Each ended service with the opened one that takes over from it."""
    renumbered: list[tuple[Service, str]] = field(default_factory=list)
    """Each line that has a new number, with its old one."""
    resized: list[tuple[Service, int]] = field(default_factory=list)
    """Each opened service that has a new quantity, with the units gained or, below zero, lost."""
    added_later: list[Service] = field(default_factory=list)
    """Those of `installed` that went on a line which was already working."""
    kept: list[Service] = field(default_factory=list)
    """Trials that no longer end by themselves."""
    moved: list[Service] = field(default_factory=list)
    """Those that bear a move's charge rather than a new installation's."""
    restored: list[Service] = field(default_factory=list)
    """Those that bear the restoration charge."""
    termination_charge_ids: set[int] = field(default_factory=set)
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
        if _event_key(event, location, service) not in {_event_key(*each) for each in self.events}:
            self.events.append((event, location, service))

    def note_order_work(self, location: Location, order_class: OrderClass) -> None:
        self.order_classes[location].add(order_class)

    def note_order_fee_for(self, event: FeeEvent, location: Location) -> None:
        """Some tariffs add their order fee to an event's own."""
        rule = self.edition.rules.ordering
        if rule and event in rule.order_fee_events:
            self.note_order_work(location, OrderClass.SECONDARY)

    def service_of(self, line: OrderLine) -> Service:
        """What an order line acts on, as it stands on the order's day after any other change."""
        service = self.account.services.get(order_lines=line).as_of(self.day)
        if not service.in_service(self.day):
            raise Refusal(f"{service} is not in service on {format_day(self.day)}.")
        return service


def _event_key(event: FeeEvent, location: Location, service: Service | None) -> object:
    # By number, since a line that changes type is two services.
    return event, location.pk, service and (service.number or service.pk)
