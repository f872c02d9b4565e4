from portal.settings.environment import ALLAUTH_TRUSTED_PROXY_COUNT, env

# Requests a minute: by one user, by a visitor's address, and with a bad token from one address.
API_RATES = {
    "user": env.int("API_REQUESTS_PER_MINUTE", 600),
    "visitor": 60,
    "failure": 20,
}
REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["portal.api.kit.authentication.BearerToken"],
    "DEFAULT_PERMISSION_CLASSES": ["portal.pages.api_access.DeclaredAccess"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_METADATA_CLASS": None,
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "portal.api.kit.errors.answer",
    "NUM_PROXIES": ALLAUTH_TRUSTED_PROXY_COUNT,
    "UNICODE_JSON": False,  # An error may quote half a surrogate pair, which UTF-8 cannot carry.
    "URL_FORMAT_OVERRIDE": None,
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Dialtone API",
    "VERSION": "1",
    "DESCRIPTION": (
        "Accounts, orders, calls, bills and payments. Send a token from the API tokens page as "
        "`Authorization: Bearer <token>`. Money is a string of dollars, such as `32.25`. "
        "Lists of records come newest first, a page at a time."
    ),
    "COMPONENT_SPLIT_PATCH": False,
    "POSTPROCESSING_HOOKS": [],  # Choices stay beside their fields, which spares naming them all.
    "SORT_OPERATION_PARAMETERS": False,
}
