"""Revenue by jurisdiction, arranged as the lines of FCC Forms 499-A and 499-Q."""

from collections import Counter, defaultdict

from billing.ledger.models import Book
from billing.reports.ledger import net_debits
from billing.reports.naming import Codes
from billing.reports.revenue import Sale, sales
from billing.reports.tables import Report, Row, Scope
from common.money import format_cents
from tariffs.kinds import Basket, CustomerClass, ItemKind, Jurisdiction, Total
from tariffs.pricing.percentages import TELECOM

# By line of the 499-A: its line of the 499-Q, and what it holds.
LINES = {
    "303": ("115", "Carriers: fixed local service"),
    "304": ("115", "Carriers: per-minute access"),
    "305": ("115", "Carriers: private lines"),
    "311": ("115", "Carriers: long distance"),
    "403": ("116", "End users: universal service surcharges"),
    "404": ("116", "End users: fixed local service"),
    "405": ("116", "End users: subscriber line charges"),
    "406": ("116", "End users: local private lines"),
    "408": ("116", "End users: other local revenue"),
    "414": ("116", "End users: long distance"),
    "415": ("116", "End users: long-distance private lines"),
    "418": ("117", "Not telecommunications, and late charges"),
}
UNCONFIRMED = (
    "The line numbers are unconfirmed. Check each against the current form and its instructions "
    "before you file."
)


def form_499(scope: Scope) -> Report:
    codes = Codes()
    lines: dict[str, Counter[str]] = defaultdict(Counter)
    for sale, sums in sales(scope):
        lines[_line_of(sale, codes)][sale.jurisdiction] += sums.net
    whole = [(str(each.label), sum(by[each] for by in lines.values())) for each in Jurisdiction]
    written_off = format_cents(net_debits(scope).get(Book.BAD_DEBT, 0))
    return Report(
        ["499-A line (unconfirmed)", "499-Q line (unconfirmed)", "Revenue"],
        [*(label for label, _ in whole), "Total"],
        [
            Row([line, *LINES[line]], [*(by[each] for each in Jurisdiction), by.total()])
            for line, by in sorted(lines.items())
            if any(by.values())
        ],
        "Revenue by jurisdiction",
        whole,
        [
            UNCONFIRMED,
            "The total goes on line 419 of the 499-A and line 118 of the 499-Q. It is before "
            f"uncollectibles: {written_off} was written off in these dates, less recoveries.",
            "Every carrier account is taken to be a contributor that resells. Move any that has "
            "not certified so to the end-user lines.",
        ],
    )


def _line_of(sale: Sale, codes: Codes) -> str:
    if sale.basket not in (*TELECOM, Basket.EMERGENCY):
        return "418"
    item = codes.item(sale.tariff_id, sale.item_code)
    is_circuit = bool(item and item.kind in (ItemKind.CIRCUIT, ItemKind.PART))
    if sale.customer_class == CustomerClass.CARRIER:
        if sale.basket == Basket.TOLL:
            return "311"
        return "305" if is_circuit else "304" if sale.total == Total.USAGE else "303"
    if surcharge := codes.surcharge(sale.filing_id, sale.item_code):
        if surcharge.factor == "usf" or "universal service" in surcharge.name.casefold():
            return "403"
        return "405" if surcharge.prorated else "408"
    if sale.basket == Basket.TOLL:
        return "415" if is_circuit else "414"
    return "406" if is_circuit else "404" if sale.basket == Basket.LOCAL else "408"
