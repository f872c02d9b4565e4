from portal.settings.web import WEB_APPS

INSTALLED_APPS = [
    *WEB_APPS,
    "common",
    "tariffs",
    "orders.customers",
    "orders.inventory",
    "orders.numbers",
    "orders.workflow",
    "orders.charges",
    "billing.ledger",
    "billing.invoices",
    "billing.payments",
    "billing.runs",
    "billing.usage",
    "portal",
]
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
