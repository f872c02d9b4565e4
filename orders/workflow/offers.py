"""What can go on an order: only items that this customer may have and that have a price."""

from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from common.actors import Actor
from orders.customers.models import Location
from orders.inventory.holdings import holdings_of
from orders.workflow.access_work import needs_asr
from orders.workflow.drafting import edition_for, is_staff, needs_staff
from orders.workflow.eligibility import can_become, why_not_offered
from orders.workflow.models import Order, OrderLine
from tariffs.kinds import Element, ItemKind
from tariffs.pricing.deals import account_price
from tariffs.pricing.edition import Buyer, MissingPrice
from tariffs.schema.items import ItemSpec


class Offer(NamedTuple):
    item: ItemSpec
    monthly: Decimal
    one_time: Decimal
    """Each is for one unit with its parts, leaving out any that are priced by the mile."""


class Offers:
    def __init__(self, actor: Actor, order: Order) -> None:
        self.order, self.edition = order, edition_for(order)
        self.holdings = holdings_of(order.account)
        self.items = [
            item for item in self.edition.items.values() if is_staff(actor) or not needs_staff(item)
        ]

    def at(self, location: Location, *kinds: ItemKind) -> list[Offer]:
        """Lines, circuits or services whose needs are met at the location or on this order."""
        working = location.services.on(self.order.effective_on).filter(parent=None)
        coming = self.order.lines.filter(action=OrderLine.Action.ADD, location=location)
        present = {each.item_code for each in (*working, *coming)}
        return [
            offer
            for offer in self._offered(location, None)
            if offer.item.kind in kinds and (not offer.item.needs or present & {*offer.item.needs})
        ]

    def on(self, host: ItemSpec, location: Location, held: Iterable[str] = ()) -> list[Offer]:
        """Features and listings for a line that has the items `held`."""
        offers = [
            offer
            for offer in self._offered(location, host)
            if offer.item.code not in (*host.includes, *host.excludes)
            and host.code not in offer.item.excludes
        ]
        reachable = {host.code, *host.includes, *held, *(offer.item.code for offer in offers)}
        return [each for each in offers if not each.item.needs or reachable & {*each.item.needs}]

    def instead_of(self, old: ItemSpec, location: Location) -> list[Offer]:
        return [offer for offer in self.at(location, old.kind) if can_become(old, offer.item)]

    def fees(self, location: Location) -> list[Offer]:
        fees = [i for i in self.items if i.kind == ItemKind.FEE and i.orderable and not i.withdrawn]
        return self._priced(fees, self.order.account.buyer(location))

    def _offered(self, location: Location, host: ItemSpec | None) -> list[Offer]:
        buyer = self.order.account.buyer(location)
        items = [i for i in self.items if not why_not_offered(self.edition, i, buyer, host)]
        return self._priced([i for i in items if not needs_asr(self.order, i, host)], buyer)

    def _priced(self, items: list[ItemSpec], buyer: Buyer) -> list[Offer]:
        offers = []
        for item in items:
            try:
                monthly = self._price(item, Element.MONTHLY, buyer)
                offers.append(Offer(item, monthly, self._price(item, Element.ONE_TIME, buyer)))
            except MissingPrice:
                continue
        return offers

    def _price(self, item: ItemSpec, element: Element, buyer: Buyer) -> Decimal:
        amount = Decimal(0)
        if self.edition.charges(item.code, element):
            day, term = self.order.effective_on, self.order.term_months
            amount = account_price(
                self.edition, self.holdings, item.code, element, buyer, day, term_months=term
            ).amount
        if item.setup_fee and element == Element.ONE_TIME:
            amount += self._price(self.edition.item(item.setup_fee), element, buyer)
        for part in item.parts:
            if not part.per_mile:
                amount += part.quantity * self._price(self.edition.item(part.item), element, buyer)
        return amount
