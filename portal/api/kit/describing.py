"""An operation as the OpenAPI document gives it."""

from functools import cache
from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import (
    OpenApiParameter,
    OpenApiResponse,
    extend_schema,
    extend_schema_field,
)
from rest_framework import serializers

from portal.api.kit import errors, idempotency
from portal.api.kit.fields import Text
from portal.api.kit.operations import Operation
from portal.api.kit.shapes import Shape, shows
from portal.pages import access
from portal.users.roles import Level

VERIFICATION_HEADER = "Caller-Verification"
_CAPITALS = {"asr", "csv", "lsr", "pdf", "piu"}
_PROBLEM = {
    "type": "object",
    "required": ["code", "message", "fields"],
    "properties": {
        "code": {"type": "string", "enum": list(errors.CODES.values())},
        "message": {"type": "string", "description": "Fit to show a person. It may be reworded."},
        "fields": {
            "type": "object",
            "additionalProperties": {"type": "array", "items": {"type": "string"}},
        },
    },
}
_ERROR = shows("Error", error=extend_schema_field(_PROBLEM)(type("Problem", (Text,), {}))())


def describe(operation: Operation) -> Any:
    words = (word.upper() if word in _CAPITALS else word for word in operation.name.split("_"))
    summary = " ".join(words)
    query = [operation.query] if operation.query._declared_fields else []
    return extend_schema(
        operation_id=operation.name,
        tags=[operation.tag],
        summary=summary[0].upper() + summary[1:],
        description=f"{operation.about}\n\nOpen to {_who(operation.rule)}.".strip(),
        parameters=[*query, *_headers(operation)],
        request=operation.takes,
        responses={**_success(operation), "4XX": OpenApiResponse(_ERROR, "It was not done.")},
        auth=[{}] if operation.rule is access.public else None,  # type: ignore[list-item]
    )


def _success(operation: Operation) -> dict[Any, Any]:
    if operation.file_type:
        return {(200, operation.file_type): OpenApiResponse(OpenApiTypes.BINARY, "The file.")}
    if operation.gives is None:
        return {204: OpenApiResponse(None, "Done.")}
    shape = _page_of(operation.gives) if operation.is_list else operation.gives
    return {operation.status: OpenApiResponse(shape, "Made." if operation.status == 201 else "OK.")}


@cache
def _page_of(shape: Shape) -> Shape:
    return shows(
        f"{shape.__name__}Page",
        count=serializers.IntegerField(),
        next=Text(allow_null=True),
        previous=Text(allow_null=True),
        results=shape(many=True),
    )


def _headers(operation: Operation) -> list[OpenApiParameter]:
    headers = []
    if operation.method != "get":
        about = "A new value for each action. Sending it again replays the first answer."
        key = {"type": "string", "pattern": f"^{idempotency.KEY}$"}
        headers += [OpenApiParameter(idempotency.HEADER, key, "header", operation.needs_key, about)]
    if operation.needs_verification:
        about = "For staff: the `ticket` of a verification."
        headers += [OpenApiParameter(VERIFICATION_HEADER, str, "header", False, about)]
    return headers


def _who(rule: access.Rule) -> str:
    match rule:
        case access.StaffOrMember(staff, member):
            return f"{_who(member)}, and to {_who(staff)}"
        case access.Staff(permission):
            return f"staff who may {permission.label}" if permission else "staff"
        case access.Member(level, carrier):
            whose = {None: "account", True: "carrier", False: "customer"}[carrier]
            needs = "" if level == Level.READ_ONLY else f" with {level.label.lower()} access"
            return f"the {whose}’s users{needs}"
    return "anybody" if rule is access.public else "anybody with a token"
