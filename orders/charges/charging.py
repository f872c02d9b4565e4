"""Pricing and recording one-time charges. Callers hold the account's lock."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from common import clock
from common.money import format_cents, format_rate, to_cents
from orders.charges.models import OneTimeCharge
from orders.customers.changes import note_change
from orders.customers.models import Account, Location
from orders.inventory.holdings import holdings_of
from orders.inventory.models import Service
from orders.workflow.models import Order
from tariffs.kinds import Element, FeeEvent
from tariffs.pricing.deals import account_price


def times(quantity: int, rate: Decimal, note: str = "") -> tuple[int, str]:
    """A quantity at a rate, as cents and working."""
    cents = to_cents(rate * quantity)
    reason = f" ({note})" if note else ""
    return cents, f"{quantity} × {format_rate(rate)}{reason} = {format_cents(cents)}"


class FeePricer:
    """Prices items for one account on one day, as unsaved charges for `record_charges`."""

    def __init__(self, account: Account, day: date, order: Order | None = None) -> None:
        self.account, self.day, self.order = account, day, order
        self.edition = account.catalogue().on(day)
        self.holdings = holdings_of(account)

    def item(
        self,
        code: str,
        *,
        element: Element = Element.ONE_TIME,
        quantity: int = 1,
        location: Location | None = None,
        service: Service | None = None,
    ) -> OneTimeCharge:
        item = self.edition.item(code)
        location_id = service.location_id if service else location.pk if location else None
        price = account_price(
            self.edition,
            self.holdings,
            code,
            element,
            self.holdings.buyer(location_id, service.miles if service else 0),
            self.day,
            term_months=self.order.term_months if self.order else 0,
        )
        cents, working = times(quantity, price.amount, price.note)
        is_installation = service is not None and service.item_code == code
        return OneTimeCharge(
            account=self.account,
            charged_on=self.day,
            item_code=code,
            description=f"{item.name}, installation" if is_installation else item.name,
            cents=cents,
            section=price.section,
            working=working,
            basket=item.basket,
            jurisdiction=item.jurisdiction,
            quantity=quantity,
            rate=price.amount,
            element="" if price.note else element,
            filing_id=price.filing_id,
            location_id=location_id,
            service=service,
            number=service.number if service else "",
            order=self.order,
        )

    def event(
        self,
        event: FeeEvent,
        *,
        quantity: int = 1,
        location: Location | None = None,
        service: Service | None = None,
    ) -> list[OneTimeCharge]:
        """The fees that the tariff names for an event, which may be none."""
        return [
            self.item(code, quantity=quantity, location=location, service=service)
            for code in self.edition.fees_for(event)
        ]


def record_charges(charges: Sequence[OneTimeCharge]) -> None:
    """Store charges, of any number of accounts, for their next bills."""
    OneTimeCharge.objects.bulk_create(charges)
    _recheck(charges)


def cancel_charges(charges: Sequence[OneTimeCharge]) -> None:
    """Withdraw charges. One that was already billed is credited on the next bill."""
    pending = OneTimeCharge.objects.filter(pk__in=[charge.pk for charge in charges])
    pending.filter(cancelled_on=None).update(cancelled_on=clock.today())
    _recheck(charges)


def _recheck(charges: Sequence[OneTimeCharge]) -> None:
    for day in {charge.charged_on for charge in charges}:
        note_change({charge.account_id for charge in charges if charge.charged_on == day}, day)
