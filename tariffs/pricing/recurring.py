"""Monthly charges."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from common.money import format_cents, format_rate, to_cents
from common.periods import DAY, DAYS_IN_A_BILLING_MONTH, Period, format_day
from tariffs.kinds import Element, Total
from tariffs.pricing.catalogue import Catalogue, remembered
from tariffs.pricing.charges import Charge
from tariffs.pricing.deals import account_price
from tariffs.pricing.edition import Buyer, Price
from tariffs.pricing.holdings import Holdings, Place, Subscription
from tariffs.pricing.proration import days_phrase, thirtieths

KEY = "monthly:"


def monthly_price(
    catalogue: Catalogue, holdings: Holdings, held: Subscription, day: date
) -> Price | None:
    """What one unit costs a month on that day, or None if the item has no monthly charge."""
    edition = catalogue.on(day)
    code = held.item_code
    if not edition.charges(code, Element.MONTHLY):
        return None
    section = edition.item(code).section
    if held.free_until and day <= held.free_until:
        return Price(Decimal(0), section, None, f"free trial until {format_day(held.free_until)}")
    locked = None
    if held.term_rate is not None and held.term_ends_on and day <= held.term_ends_on:
        note = f"rate fixed by the term that ends {format_day(held.term_ends_on)}"
        locked = Price(held.term_rate, section, None, note)
    buyer = holdings.buyer(held.location_id, held.miles)
    return account_price(
        edition,
        holdings,
        code,
        Element.MONTHLY,
        buyer,
        day,
        term_months=held.term_months,
        locked=locked,
    )


def monthly_charges(catalogue: Catalogue, holdings: Holdings, period: Period) -> Iterator[Charge]:
    """One charge for each item that was in service during the period and costs something."""
    shared_changes = _change_days(catalogue, holdings)
    start, last_day = period.start, period.last_day
    is_steady = not holdings.deals and not any(start < day <= last_day for day in shared_changes)
    for held in holdings.subscriptions:
        is_whole = held.first_day <= start and last_day <= held.last_day
        if is_steady and is_whole and not (held.term_ends_on or held.free_until):
            buyer = holdings.buyer(held.location_id, held.miles)
            month = _plain_month(catalogue, period, held.item_code, held.quantity, buyer)
            charge = month and month.for_service(
                f"{KEY}{held.id}", held.location_id, held.id, held.number
            )
        else:
            charge = monthly_charge(catalogue, holdings, held, period, shared_changes)
        if charge and charge.cents:
            yield charge


@remembered
def _plain_month(
    catalogue: Catalogue, period: Period, code: str, quantity: int, buyer: Buyer
) -> Charge | None:
    """A whole period at one filed rate, which most services are and which is alike for all."""
    place = Place(0, "", "", "", "", buyer.exchange, buyer.territory, "")
    held = Subscription(0, None, 0, code, quantity, "", buyer.miles, period.start, date.max)
    return monthly_charge(
        catalogue, Holdings(buyer.customer_class, {0: place}, [held]), held, period
    )


def monthly_charge(
    catalogue: Catalogue,
    holdings: Holdings,
    held: Subscription,
    period: Period,
    change_days: list[date] | None = None,
) -> Charge | None:
    first_day, last_day = max(held.first_day, period.start), min(held.last_day, period.last_day)
    if first_day > last_day:
        return None
    changes = _change_days(catalogue, holdings) if change_days is None else change_days
    own_changes = [day + DAY for day in (held.term_ends_on, held.free_until) if day]
    pieces = thirtieths(
        period,
        first_day,
        last_day,
        changes + own_changes,
        lambda day: monthly_price(catalogue, holdings, held, day),
        held.billed_since,
    )
    priced = tuple((price, days) for price, days in pieces if price)
    if not priced:
        return None
    cents, working = _arithmetic(priced, held.quantity)
    if held.follows_id and len(priced) == 1 and first_day > period.start:
        odd = _odd_cent(holdings, held, period, *priced[0])
        if odd:
            cents += odd
            working += f", rounded with the month's earlier days: {format_cents(cents)}"
    item = catalogue.on(last_day).item(held.item_code)
    latest = priced[-1][0]
    return Charge(
        key=f"{KEY}{held.id}",
        period=period.start,
        total=Total.RECURRING,
        item_code=item.code,
        description=item.name,
        cents=cents,
        section=latest.section,
        working=working,
        basket=item.basket,
        jurisdiction=item.jurisdiction,
        first_day=first_day,
        last_day=last_day,
        quantity=held.quantity,
        rate=latest.amount,
        filing_id=latest.filing_id,
        location_id=held.location_id,
        service_id=held.id,
        number=held.number,
        tax_included=item.tax_included,
    )


def _odd_cent(
    holdings: Holdings, held: Subscription, period: Period, price: Price, days: int
) -> int:
    """An item that only moved is rounded once for the month, not once for each part of it."""
    before = next((each for each in holdings.subscriptions if each.id == held.follows_id), None)
    if not before or (before.item_code, before.quantity) != (held.item_code, held.quantity):
        return 0
    used = (held.first_day - max(held.billed_since or held.first_day, period.start)).days
    a_day = Fraction(price.amount) * held.quantity / DAYS_IN_A_BILLING_MONTH
    return to_cents(a_day * (used + days)) - to_cents(a_day * used) - to_cents(a_day * days)


def _change_days(catalogue: Catalogue, holdings: Holdings) -> list[date]:
    days = list(catalogue.change_days)
    spans = [(deal.first_day, deal.last_day) for deal in holdings.deals]
    if any(deal.minimum_quantity for deal in holdings.deals):
        spans += [(held.first_day, held.last_day) for held in holdings.subscriptions]
    for first_day, last_day in spans:
        days += [first_day] if last_day == date.max else [first_day, last_day + DAY]
    return days


@lru_cache(maxsize=4096)
def _arithmetic(pieces: tuple[tuple[Price, int], ...], quantity: int) -> tuple[int, str]:
    exact = sum(Fraction(price.amount) * days for price, days in pieces)
    cents = to_cents(Fraction(exact * quantity, DAYS_IN_A_BILLING_MONTH))
    units = "" if quantity == 1 else f"{quantity} × "
    terms = [
        f"{units}{format_rate(price.amount)} a month{days_phrase(days)}"
        + (f" ({price.note})" if price.note else "")
        for price, days in pieces
    ]
    return cents, f"{' + '.join(terms)} = {format_cents(cents)}"
