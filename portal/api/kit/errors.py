"""The one shape of every error: `{"error": {"code", "message", "fields"}}`."""

import logging
from collections.abc import Iterator
from typing import Any

from django.core import exceptions as django
from django.core.signals import got_request_exception
from django.http import Http404, HttpRequest, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from rest_framework import exceptions as rest
from rest_framework.settings import api_settings

from common.errors import NotPermitted, Refusal
from portal.pages.access import public

logger = logging.getLogger(__name__)

CODES = {
    400: "invalid",
    401: "not_authenticated",
    403: "not_permitted",
    404: "not_found",
    405: "method_not_allowed",
    409: "refused",
    413: "too_large",
    415: "unsupported_media_type",
    422: "idempotency_key_reused",
    429: "throttled",
    500: "server_error",
}


class TooLarge(rest.APIException):
    status_code = 413


class KeyReused(rest.APIException):
    status_code = 422


def error(status: int, message: str, fields: dict[str, list[str]] | None = None) -> JsonResponse:
    content = {"code": CODES[status], "message": message, "fields": fields or {}}
    return JsonResponse({"error": content}, status=status)


def answer(problem: Exception, context: dict[str, Any]) -> JsonResponse:
    match problem:
        case rest.ValidationError():
            return _invalid(problem.detail)
        case rest.NotAuthenticated() | rest.AuthenticationFailed():
            is_missing = isinstance(problem, rest.NotAuthenticated)
            advice = "Send a token in the header “Authorization: Bearer <token>”."
            response = error(401, advice if is_missing else str(problem))
            response["WWW-Authenticate"] = "Bearer"
            return response
        case rest.APIException():
            response = error(problem.status_code, str(problem))
            if wait := getattr(problem, "wait", None):
                response["Retry-After"] = wait
            return response
        case Http404():
            return error(404, "There is no such thing, or it is not yours to see.")
        case NotPermitted() | django.PermissionDenied():
            return error(403, str(problem).replace("This page is", "This is"))
        case Refusal():
            return error(409, str(problem))
        case django.SuspiciousOperation():
            return error(400, "The request is too large, or is not well formed.")
    request = context["request"]
    logger.error("%s %s failed.", request.method, request.path, exc_info=problem)
    got_request_exception.send(sender=None, request=request)
    return error(500, "Something went wrong on our side. Try again with the same idempotency key.")


def _invalid(detail: Any) -> JsonResponse:
    fields: dict[str, list[str]] = {}
    for name, text in _flattened(detail):
        fields.setdefault(name, []).append(text)
    message = " ".join(f"{name}: {texts[0]}".removeprefix(": ") for name, texts in fields.items())
    fields.pop("", None)
    return error(400, message, fields)


def _flattened(detail: Any, path: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(detail, dict):
        for name, inner in detail.items():
            step = "" if name == api_settings.NON_FIELD_ERRORS_KEY else name
            yield from _flattened(inner, f"{path}.{step}".strip("."))
    elif isinstance(detail, list):
        for inner in detail:
            yield from _flattened(inner, path)
    else:
        yield path, str(detail)


@public
@csrf_exempt
def no_such_address(request: HttpRequest, address: str) -> JsonResponse:
    hint = "See /api/v1/docs/." if address.endswith("/") else "Addresses end with a slash."
    return error(404, f"The API has no such address. {hint}")
