from importlib import import_module

from django.urls import include, path

from portal.api import pages
from portal.api.kit.errors import no_such_address
from portal.api.kit.routes import patterns_of

RESOURCES = (
    "identity",
    "accounts",
    "people",
    "tariffs",
    "orders",
    "order_lines",
    "numbers",
    "carrier_requests",
    "tickets",
    "termination",
    "calls",
    "bills",
    "bill_runs",
    "payments",
    "credits",
    "bank",
    "deposits",
    "collections",
    "reports",
)
OPERATIONS = [
    operation
    for name in RESOURCES
    for operation in import_module(f"portal.api.resources.{name}").routes.operations
]

app_name = "api"
urlpatterns = [
    path("tokens/", pages.Tokens.as_view(), name="tokens"),
    path("tokens/new/", pages.NewToken.as_view(), name="new_token"),
    path("tokens/<int:token_id>/revoke/", pages.RevokeToken.as_view(), name="revoke_token"),
    path("v1/docs/", pages.docs, name="docs"),
    path("v1/schema/", pages.schema, name="schema"),
    path("v1/", include(patterns_of(OPERATIONS))),
    path("v1/<path:address>", no_such_address, name="no_such_address"),
]
