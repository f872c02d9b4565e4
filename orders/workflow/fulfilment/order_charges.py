"""The one-time charges of an order."""

from collections.abc import Iterator
from copy import copy
from fractions import Fraction

from django.db.models import Min
from django.db.models.functions import Coalesce

from common.errors import Refusal
from common.money import format_cents, format_percent, to_cents
from common.periods import add_months, next_bill_date
from orders.charges.charging import FeePricer, record_charges
from orders.charges.models import OneTimeCharge
from orders.customers.models import Location
from orders.inventory.models import Service
from orders.workflow.fulfilment.adding import had_before
from orders.workflow.fulfilment.work import Work
from orders.workflow.models import OrderLine
from tariffs.kinds import Element, FeeEvent, ItemKind

Charges = list[OneTimeCharge]


def charge_order(work: Work) -> None:
    """A transfer's charges fall on the account that takes over. No waiver covers a recorded fee."""
    bill = _Bill(work)
    charges = [] if work.order.waive_charges_reason else list(bill.for_work())
    charges += bill.recorded_fees()
    record_charges([charge for charge in charges if charge.cents])


class _Bill:
    def __init__(self, work: Work) -> None:
        self.work, self.edition = work, work.edition
        accounts = filter(None, (work.account, work.order.to_account))
        self.pricers = {each.pk: FeePricer(each, work.day, work.order) for each in accounts}

    def for_work(self) -> Iterator[OneTimeCharge]:
        work = self.work
        setups = list(self._setup_fees())
        yield from self._order_fees()
        yield from setups
        for event, location, service in work.events:
            pricer = self.pricers[location.account_id]
            yield from pricer.event(event, location=location, service=service)
        for service in work.installed:
            yield from self._installation(service)
        for service, units in work.resized:
            if units > 0:
                yield from self._own(service, quantity=units)
        for service in work.moved:
            yield from self._move(service)
        for service in work.restored:
            if fees := self._event(FeeEvent.RESTORATION, service):
                yield from self._connection(fees, self._own(service), "restoration")

    def recorded_fees(self) -> Iterator[OneTimeCharge]:
        for line in self.work.order.lines.filter(action=OrderLine.Action.FEE):
            yield self.pricers[line.location.account_id].item(
                line.item_code, quantity=line.quantity, location=line.location, service=line.service
            )

    def _setup_fees(self) -> Iterator[OneTimeCharge]:
        for service in self.work.installed:
            if code := self.edition.item(service.item_code).setup_fee:
                fee = self.edition.item(code)
                self.work.note_order_work(service.location, fee.service_order_class)
                pricer = self.pricers[service.account_id]
                yield pricer.item(code, quantity=service.quantity, service=service)

    def _order_fees(self) -> Iterator[OneTimeCharge]:
        rule = self.edition.rules.ordering
        if rule is None:
            return
        for location, classes in self.work.order_classes.items():
            if rule.free_order_days is not None and self._age(location) <= rule.free_order_days:
                continue
            pricer = self.pricers[location.account_id]
            codes = [code for kind, code in rule.order_fees.items() if kind in classes]
            if fees := [pricer.item(code, location=location) for code in codes]:
                yield max(fees, key=lambda fee: fee.cents)

    def _event(self, event: FeeEvent, service: Service) -> Charges:
        return self.pricers[service.account_id].event(event, service=service)

    def _own(
        self, service: Service, element: Element = Element.ONE_TIME, quantity: int = 0
    ) -> Charges:
        if not self.edition.charges(service.item_code, element):
            return []
        pricer, units = self.pricers[service.account_id], quantity or service.quantity
        return [pricer.item(service.item_code, element=element, quantity=units, service=service)]

    def _installation(self, service: Service) -> Iterator[OneTimeCharge]:
        charges = [] if self._is_waived(service) else self._own(service)
        if service in self.work.added_later:
            charges += self._own(service, Element.ADDED_LATER)
        item, months = self.edition.item(service.item_code), self.work.order.instalment_months
        if item.instalment_months and months > item.instalment_months:
            limit = item.instalment_months
            raise Refusal(f"{item.name} allows at most {limit} installments ({item.section}).")
        for charge in charges:
            yield from (
                _spread(charge, months) if item.instalment_months and months > 1 else [charge]
            )

    def _is_waived(self, service: Service) -> bool:
        waiver = self.edition.item(service.item_code).waiver
        if waiver is None or self._age(service.location) > waiver.within_days:
            return False
        lines = service.account.services.on(self.work.day).filter(kind=ItemKind.LINE).count()
        return lines <= (waiver.up_to_lines or lines) and not had_before(
            service.item_code, service.location, service.parent, but=service
        )

    def _move(self, service: Service) -> Charges:
        parts = service.children.on(self.work.day).filter(kind=ItemKind.PART)
        own = [charge for each in (service, *parts) for charge in self._own(each)]
        if not self.edition.fees_for(FeeEvent.MOVE):
            return [self._inside_share(charge) for charge in own]
        if service.kind == ItemKind.SERVICE:
            return []
        is_voice = self.edition.item(service.item_code).is_voice_line
        return self._connection(
            self._event(FeeEvent.MOVE, service) if is_voice else [], own, "move"
        )

    def _connection(self, fees: Charges, own: Charges, cause: str) -> Charges:
        """The event's fee, unless this kind of line has a dearer connection price of its own."""
        if sum(charge.cents for charge in own) <= sum(fee.cents for fee in fees):
            return fees
        for charge in own:
            charge.description = f"{self.edition.item(charge.item_code).name}, {cause}"
        return own

    def _inside_share(self, charge: OneTimeCharge) -> OneTimeCharge:
        charge.description = f"{self.edition.item(charge.item_code).name}, move within the building"
        if rule := self.edition.rules.access:
            percent = rule.inside_move_percent
            charge.cents = to_cents(Fraction(charge.cents) * Fraction(percent) / 10_000)
            charge.working += f"; {format_percent(percent)} of that = {format_cents(charge.cents)}"
            charge.element = ""
        return charge

    def _age(self, location: Location) -> int:
        """Days since service began at the location, or at the one that it moved from."""
        began = location.services.real().aggregate(
            day=Min(Coalesce("continuous_since", "starts_on"))
        )
        return (self.work.day - (began["day"] or self.work.day)).days


def _spread(charge: OneTimeCharge, months: int) -> Iterator[OneTimeCharge]:
    """Equal parts on successive bills. The first ones take any odd cents."""
    each, odd = divmod(charge.cents, months)
    first_bill = next_bill_date(charge.charged_on, charge.account.bill_day)
    for index in range(months):
        part = copy(charge)
        part.cents, part.element = each + (index < odd), ""
        part.charged_on = add_months(first_bill, index) if index else charge.charged_on
        part.description = f"{charge.description}, installment {index + 1} of {months}"
        part.working = f"{charge.working}, over {months} bills: {format_cents(part.cents)}"
        yield part
