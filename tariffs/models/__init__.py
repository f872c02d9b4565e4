from tariffs.models.filings import Filing, Item, Rate, Rule, Surcharge
from tariffs.models.reference import Exchange, Prefix, ReferenceRate
from tariffs.models.tariffs import Company, Promotion, Tariff

__all__ = [
    "Company",
    "Exchange",
    "Filing",
    "Item",
    "Prefix",
    "Promotion",
    "Rate",
    "ReferenceRate",
    "Rule",
    "Surcharge",
    "Tariff",
]
