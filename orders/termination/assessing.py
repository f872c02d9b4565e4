"""What giving up services would cost. Orders and the desk's quote both ask here."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from common import clock
from common.errors import Refusal
from common.periods import format_day, next_bill_date
from orders.construction.liability import abandoned
from orders.customers.models import Account
from orders.inventory.holdings import holdings_of
from orders.inventory.models import Service
from orders.termination.models import PrimeDiscount
from orders.termination.prime import price_at_prime
from orders.trouble.outages import right_to_cancel
from tariffs.kinds import Element
from tariffs.pricing import termination as formulas
from tariffs.pricing.edition import MissingPrice
from tariffs.pricing.recurring import monthly_price
from tariffs.pricing.termination import Commitment, Priced


class Leaving(NamedTuple):
    service: Service
    last_day: date
    quantity: int


class Liability(NamedTuple):
    """With no cents, `working` says why nothing is owed."""

    service: Service
    last_day: date
    name: str
    cents: int
    working: str
    section: str = ""
    cause: str = "commitment"
    """Tells apart the liabilities of one service."""
    discount: PrimeDiscount | None = None


def assess(account: Account, leaving: Sequence[Leaving], *, for_cause: bool) -> list[Liability]:
    """Everything with a monthly charge gets at least one entry. Nothing is written."""
    assessor = _Assessor(account, for_cause, {each.service.pk for each in leaving})
    leaving = [each for each in leaving if not each.service.is_withdrawn]
    found = [liability for each in leaving for liability in assessor.of(each)]
    gone = {
        each.service: each.last_day for each in leaving if each.quantity == each.service.quantity
    }
    for built in abandoned(assessor.holdings, gone):
        cents, working = built.priced
        if right := right_to_cancel(built.service, built.last_day):
            cents, working = 0, str(right)
        name, cause = "Special construction", f"construction-{built.estimate.pk}"
        found.append(
            Liability(built.service, built.last_day, name, cents, working, built.section, cause)
        )
    return found


class _Assessor:
    def __init__(self, account: Account, for_cause: bool, leaving_ids: set[int]) -> None:
        self.account, self.for_cause, self.leaving_ids = account, for_cause, leaving_ids
        self.catalogue, self.holdings = account.catalogue(), holdings_of(account)
        self.held = {held.id: held for held in self.holdings.subscriptions}

    def of(self, leaving: Leaving) -> Iterator[Liability]:
        service, day, quantity = leaving
        name = service.name if quantity == 1 else f"{quantity} × {service.name}"
        nothing = Liability(service, day, name, 0, "")
        edition = self.catalogue.on(day)
        if not edition.charges(service.item_code, Element.MONTHLY):
            return
        term, minimum = self._commitments(service, day)
        if not (term or minimum):
            yield nothing._replace(working="No term or minimum period is left.")
        elif service.free_until and day <= service.free_until:
            yield nothing._replace(working="It is on trial.")
        elif right := right_to_cancel(service.parent or service, day):
            yield nothing._replace(working=str(right), section=right.section)
        else:
            price = monthly_price(self.catalogue, self.holdings, self.held[service.pk], day)
            if price and price.amount > 0:
                yield from self._by_rule(nothing, price.amount * quantity, quantity, term, minimum)

    def _commitments(
        self, service: Service, day: date
    ) -> tuple[Commitment | None, Commitment | None]:
        """Its term and its minimum period, where they outlast the day."""
        since = service.continuous_since or service.starts_on
        term = minimum = None
        if service.term_ends_on and service.term_ends_on > day:
            term = _commitment("term", service.term_ends_on, service.term_months, since)
        rule = self.catalogue.on(day).rules.termination
        line_stays = service.parent_id and service.parent_id not in self.leaving_ids
        is_spared = line_stays and rule and rule.minimum_spares_features
        if service.minimum_ends_on and service.minimum_ends_on > day and not is_spared:
            edition = self.catalogue.on(service.starts_on)
            months = (
                edition.item(service.item_code).minimum_months or edition.service.minimum_months
            )
            minimum = _commitment("minimum period", service.minimum_ends_on, months, since)
        return term, minimum

    def _by_rule(
        self,
        base: Liability,
        monthly: Decimal,
        quantity: int,
        term: Commitment | None,
        minimum: Commitment | None,
    ) -> Iterator[Liability]:
        edition, day = self.catalogue.on(base.last_day), base.last_day
        own, rule = edition.item(base.service.item_code).termination, edition.rules.termination
        method, section = (rule.method, rule.section) if rule else ("none", "")
        if own and own.method in ("none", "present_value"):
            method, section = own.method, own.section
        elif own and term:
            # The item's formula covers its term, and the general rule its minimum period.
            if own.method == "discount_taken":
                month_to_month = self._month_to_month(base.service, day) * quantity
                priced = formulas.discount_taken(
                    monthly, month_to_month, term.months_served_by(day)
                )
            else:
                left = term.left_after(minimum.last_day if minimum else day)
                priced = formulas.share_of_remaining(monthly, left, own.percent)
            yield _priced(base, term, priced, own.section)._replace(cause="term")
            term = None
        longest = max(filter(None, (term, minimum)), key=lambda each: each.last_day, default=None)
        if longest is None:
            return
        if method == "present_value":
            yield self._present_value(base._replace(section=section), monthly, longest)
        elif method == "remaining_charges":
            priced = formulas.remaining_charges(monthly, longest, day, self.account.bill_day)
            yield _priced(base, longest, priced, section)
        else:
            yield base._replace(working="The tariff has no charge for leaving.", section=section)

    def _present_value(self, base: Liability, monthly: Decimal, owed: Commitment) -> Liability:
        edition, left = self.catalogue.on(base.last_day), owed.left_after(base.last_day)
        rule = edition.rules.termination
        if self.for_cause:
            if rule is None or rule.for_cause_percent is None:
                return base._replace(working="The tariff charges only a customer who cancels.")
            priced = formulas.present_value(monthly, left, rule.for_cause_percent)
            return _priced(base, owed, priced, rule.for_cause_section or base.section)
        if not left.months:
            return _priced(
                base, owed, formulas.present_value(monthly, left, Decimal()), base.section
            )
        discount = PrimeDiscount(
            monthly=monthly,
            months=left.months,
            days=left.days,
            covers=str(owed),
            prime_on=edition.add_business_days(
                base.last_day, rule.prime_business_days if rule else 0
            ),
        )
        bill_date = next_bill_date(max(base.last_day, clock.today()), self.account.bill_day)
        cents, working = price_at_prime(discount, bill_date)
        return base._replace(cents=cents, working=working, discount=discount)

    def _month_to_month(self, service: Service, day: date) -> Decimal:
        """The filed rate or, for an item priced by contract, its price with no minimum term."""
        buyer = self.holdings.buyer(service.location_id, service.miles)
        try:
            return self.catalogue.on(day).price(service.item_code, Element.MONTHLY, buyer).amount
        except MissingPrice:
            amounts = [
                deal.amount
                for deal in self.holdings.deals
                if (deal.item_code, deal.element) == (service.item_code, Element.MONTHLY)
                and deal.first_day <= day <= deal.last_day
                and deal.amount is not None
                and not deal.minimum_term_months
            ]
        if not amounts:
            raise Refusal(
                f"The termination charge for {service.name} needs its month-to-month rate on "
                f"{format_day(day)}. Add a contract price for it with no minimum term."
            )
        return max(amounts)


def _commitment(name: str, last_day: date, months: int, since: date) -> Commitment:
    """Where its length is unknown, as after moving in, it runs from the start of service."""
    if months:
        return Commitment.ending(name, last_day, months, since)
    whole = Commitment(name, since, last_day, 0)
    return whole._replace(months=whole.months_served_by(last_day) + 1)


def _priced(base: Liability, owed: Commitment, priced: Priced, section: str) -> Liability:
    return base._replace(cents=priced[0], working=f"For {owed}: {priced[1]}", section=section)
