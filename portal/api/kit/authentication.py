"""Who is calling, and how often they may."""

from typing import Any

from django.conf import settings
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework import exceptions
from rest_framework.authentication import BaseAuthentication
from rest_framework.permissions import SAFE_METHODS
from rest_framework.throttling import SimpleRateThrottle

from portal.api.models import Token
from portal.api.tokens import use_token
from portal.users.models import User


class Limit(SimpleRateThrottle):
    """So many requests in any minute, from one user or one address."""

    def __init__(self, scope: str, user: User | None = None) -> None:
        self.scope, self.user = scope, user
        self.rate = f"{settings.API_RATES[scope]}/minute"
        super().__init__()

    def get_cache_key(self, request: Any, view: Any) -> str:
        return f"api:{self.scope}:{self.user.pk if self.user else self.get_ident(request)}"


class FailureLimit(Limit):
    """Asking is free. Only `count` uses up the allowance."""

    def __init__(self) -> None:
        super().__init__("failure")

    def throttle_success(self) -> bool:
        return True

    def count(self) -> None:
        super().throttle_success()


class BearerToken(BaseAuthentication):
    def authenticate(self, request: Any) -> tuple[User, Token] | None:
        header = request.headers.get("Authorization")
        if not header:
            return None
        failures = FailureLimit()
        if not failures.allow_request(request, None):  # type: ignore[arg-type]
            raise exceptions.Throttled(failures.wait(), "Too many bad tokens from this address.")
        scheme, _, secret = header.partition(" ")
        token = use_token(secret.strip()) if scheme.lower() == "bearer" else None
        if token is None:
            failures.count()
            raise exceptions.AuthenticationFailed(
                "The token is unknown, revoked or expired. Send it as “Bearer <token>”."
            )
        if token.is_read_only and request.method not in SAFE_METHODS:
            raise exceptions.PermissionDenied("This token is read-only.")
        return token.user, token

    def authenticate_header(self, request: Any) -> str:
        return "Bearer"


class BearerTokenScheme(OpenApiAuthenticationExtension):
    target_class = BearerToken
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, Any]:
        return {"type": "http", "scheme": "bearer"}
