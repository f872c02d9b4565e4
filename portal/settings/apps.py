from portal.settings.web import WEB_APPS

INSTALLED_APPS = [
    *WEB_APPS,
    "common",
    "tariffs",
    "orders.customers",
    "billing.usage",
    "portal",
]
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
