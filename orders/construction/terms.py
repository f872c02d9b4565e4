"""An estimate as the customer reads it: on a page, in mail and on paper."""

from typing import Any

from common.money import format_cents
from common.pdf import data_uri, render_pdf
from orders.construction.charging import quoted_price
from orders.construction.models import Estimate
from tariffs.pricing.termination import Span


def facts_of(estimate: Estimate) -> list[tuple[str, str]]:
    cents, working = quoted_price(estimate)
    facts = [("Charge", format_cents(cents)), ("Working", working)]
    if estimate.advance_cents:
        facts.append(("To pay in advance", format_cents(estimate.advance_cents)))
    return [*facts, ("Tariff section", estimate.section)]


def terms_of(estimate: Estimate) -> list[str]:
    if estimate.basis == Estimate.Basis.FIRM:
        terms = ["This is a firm bid: the charge stays the same whatever the work costs."]
    elif estimate.is_ceiling:
        terms = ["If the work costs less, the difference is credited. The charge cannot rise."]
    else:
        terms = ["This is an estimate: the actual cost is billed, and may be higher or lower."]
    terms.append("Canceling the order after work has begun costs what was spent, less net salvage.")
    if estimate.liability_cents:
        terms.append(
            f"Ending the service within {Span(estimate.life_months)} brings a termination charge "
            f"of up to {format_cents(estimate.liability_cents)}, which falls evenly over that time."
        )
    return terms


def estimate_context(estimate: Estimate) -> dict[str, Any]:
    """What `construction/estimate.html` draws."""
    return {"estimate": estimate, "figures": facts_of(estimate), "terms": terms_of(estimate)}


def estimate_pdf(estimate: Estimate) -> bytes:
    order = estimate.order
    company = order.account.tariff.company
    context = {
        "title": "Construction estimate",
        "company": company,
        "logo": data_uri(company.logo),
        "order": order,
        "places": dict.fromkeys(line.location for line in order.lines.select_related("location")),
    }
    return render_pdf("construction/estimate_pdf.html", context | estimate_context(estimate))
