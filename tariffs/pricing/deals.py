"""The price that one account pays, once its contracts are taken into account."""

from datetime import date

from common.money import format_percent, format_rate
from tariffs.kinds import Element
from tariffs.pricing.edition import Buyer, Edition, Price
from tariffs.pricing.holdings import Holdings


def account_price(
    edition: Edition,
    holdings: Holdings,
    code: str,
    element: Element,
    buyer: Buyer,
    day: date,
    *,
    term_months: int = 0,
    locked: Price | None = None,
) -> Price:
    """The lowest contract price that applies, or else the tariff's (or the one a term locked)."""
    offers = []
    for deal in holdings.deals:
        if (
            (deal.item_code, deal.element) != (code, element)
            or not deal.first_day <= day <= deal.last_day
            or term_months < deal.minimum_term_months
            or (deal.minimum_quantity and holdings.quantity_on(day, code) < deal.minimum_quantity)
        ):
            continue
        if deal.amount is not None:
            offers.append(Price(deal.amount, deal.section, None, f"contract {deal.reference}"))
        elif deal.discount_percent is not None:
            listed = locked or edition.price(code, element, buyer)
            offers.append(
                Price(
                    listed.amount * (100 - deal.discount_percent) / 100,
                    f"{listed.section}; {deal.section}"[:120],
                    listed.filing_id,
                    f"{format_rate(listed.amount)} less {format_percent(deal.discount_percent)}"
                    f" under contract {deal.reference}",
                )
            )
    if offers:
        return min(offers, key=lambda price: price.amount)
    return locked or edition.price(code, element, buyer)
