"""Comparing a loaded tariff with a table of figures written down from its text."""

from decimal import Decimal

from tariffs.catalogues import load_catalogue
from tariffs.models import Tariff


def shipped_catalogue(code):
    return load_catalogue(Tariff.objects.get(code=code).pk)


def read_figures(table):
    """Each row is an item and its `element[/class or first mile]=figure` entries."""
    figures = {}
    for row in table.strip().splitlines():
        code, *entries = row.split()
        for entry in entries:
            slot, figure = entry.split("=")
            assert (code, slot) not in figures, f"{code} {slot} is written twice"
            figures[code, slot] = figure if figure in ("icb", "unset") else Decimal(figure)
    return figures


def filed_figures(edition):
    """Every rate in the edition, keyed as `read_figures` keys them."""
    figures = {}
    for (code, element), rates in edition.rates.items():
        for spec in (rate.spec for rate in rates):
            conditions = (spec.customer_class, spec.exchange, spec.territory, spec.from_miles)
            slot = "/".join(str(part) for part in (element, *conditions) if part)
            unpriced = "icb" if spec.icb else "unset"
            figures[code, slot] = unpriced if spec.amount is None else spec.amount
    return figures
