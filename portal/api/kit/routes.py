"""Declaring operations, and turning them into views."""

import io
from collections.abc import Callable, Iterable
from typing import Any

from django.urls import URLPattern, path
from rest_framework.exceptions import ParseError
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import JSONParser, MultiPartParser
from rest_framework.views import APIView

from portal.api.kit.authentication import Limit
from portal.api.kit.describing import describe
from portal.api.kit.errors import TooLarge
from portal.api.kit.fields import Id, Upload
from portal.api.kit.operations import Operation
from portal.api.kit.rules import READ
from portal.api.kit.scope import Thing
from portal.api.kit.shapes import Shape
from portal.pages.access import ReadWrite, Rule

ACCOUNT = "accounts/<int:account_id>/"
LARGEST_BODY = 1_000_000
DEEPEST_BODY = 10
Does = Callable[..., Any]


class Routes:
    """The operations of one heading in the reference. Options are those of `Operation`."""

    def __init__(self, tag: str, prefix: str = "") -> None:
        self.tag, self.prefix = tag, prefix
        self.operations: list[Operation] = []

    def under(self, prefix: str) -> "Routes":
        inner = Routes(self.tag, self.prefix + prefix)
        inner.operations = self.operations
        return inner

    def _add(self, method: str, at: str, *arguments: Any, **options: Any) -> None:
        self.operations.append(Operation(self.tag, method, self.prefix + at, *arguments, **options))

    def get(self, at: str, name: str, rule: Rule, does: Does, gives: Shape, **options: Any) -> None:
        self._add("get", at, name, rule, does, gives=gives, **options)

    def page(self, at: str, name: str, rule: Rule, does: Does, gives: Shape, **more: Any) -> None:
        self.get(at, name, rule, does, gives, is_list=True, **more)

    def file(self, at: str, name: str, rule: Rule, does: Does, kind: str, **options: Any) -> None:
        self._add("get", at, name, rule, does, file_type=kind, **options)

    def post(self, at: str, name: str, rule: Rule, does: Does, *shapes: Any, **more: Any) -> None:
        """`shapes` are what it takes and what it gives."""
        self._add("post", at, name, rule, does, *shapes, **more)

    def create(self, at: str, name: str, rule: Rule, does: Does, *shapes: Any, **more: Any) -> None:
        self.post(at, name, rule, does, *shapes, status=201, **more)

    def patch(self, at: str, name: str, rule: Rule, does: Does, *shapes: Any, **more: Any) -> None:
        self._add("patch", at, name, rule, does, *shapes, **more)

    def delete(self, at: str, name: str, rule: Rule, does: Does, **options: Any) -> None:
        self._add("delete", at, name, rule, does, **options)

    def records(
        self,
        plural: str,
        kind: Thing,
        gives: Shape,
        /,
        *,
        rule: Rule = READ,
        detail: Shape | None = None,
        company_wide: bool = False,
        **filters: Any,
    ) -> "Routes":
        """List and show a kind of record, and return the routes under one of them.

        `company_wide` also lists those of all accounts, for staff.
        """
        name, at = plural.replace("-", "_"), f"{ACCOUNT if kind.account else ''}{plural}/"

        def listed(call: Any) -> Any:
            return call.visible(kind)

        self.page(at, f"list_{name}", rule, listed, gives, filters=filters)
        if company_wide:
            wider = {"account_id": Id(), **filters}
            for_staff = getattr(rule, "staff", rule)
            self.page(f"{plural}/", f"list_all_{name}", for_staff, listed, gives, filters=wider)
        one = self.under(f"{at}<int:{kind.name}_id>/")
        one.get("", f"get_{kind.name}", rule, lambda call: call.subject, detail or gives)
        return one


class BoundedJson(JSONParser):
    def parse(self, stream: Any, media_type: Any = None, parser_context: Any = None) -> Any:
        body = stream.read(LARGEST_BODY + 1)
        if len(body) > LARGEST_BODY:
            raise TooLarge(f"A JSON body may have up to {LARGEST_BODY:,} bytes.")
        try:
            data = super().parse(io.BytesIO(body), media_type, {"encoding": "utf-8"})
        except RecursionError:
            raise ParseError("The JSON is nested too deeply.") from None
        level = [data]
        for _ in range(DEEPEST_BODY):
            nests = (each for each in level if isinstance(each, dict | list))
            level = [v for n in nests for v in (n.values() if isinstance(n, dict) else n)]
        if level:
            raise ParseError("The JSON is nested too deeply.")
        return data


class WhateverIsAccepted(DefaultContentNegotiation):
    """Each operation has one kind of answer, so `Accept` decides nothing."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


class Endpoint(APIView):
    parser_classes = [BoundedJson]
    content_negotiation_class = WhateverIsAccepted

    def check_permissions(self, request: Any) -> None:
        """A user is counted first, so that the requests which are refused count too."""
        if request.user.is_authenticated:
            self._count(Limit("user", request.user))
        super().check_permissions(request)
        if not request.user.is_authenticated:
            self._count(Limit("visitor"))

    def _count(self, limit: Limit) -> None:
        if not limit.allow_request(self.request, self):
            self.throttled(self.request, limit.wait() or 1)


def patterns_of(operations: Iterable[Operation]) -> list[URLPattern]:
    """A route for each address, named after its first operation."""
    by_path: dict[str, list[Operation]] = {}
    for operation in operations:
        by_path.setdefault(operation.path, []).append(operation)
    return [path(at, _view(group), name=group[0].name) for at, group in by_path.items()]


def _view(operations: list[Operation]) -> Any:
    reading = {each.rule for each in operations if each.method == "get"}
    writing = {each.rule for each in operations if each.method != "get"}
    assert len(writing) <= 1, f"{operations[0].path} needs one rule for all its changes."
    rules = reading | writing
    members: dict[str, Any] = {each.method: _method(each) for each in operations}
    members["access"] = ReadWrite(*reading, *writing) if len(rules) > 1 else rules.pop()
    fields = (f for each in operations if each.takes for f in each.takes._declared_fields.values())
    if any(isinstance(field, Upload) for field in fields):
        members["parser_classes"] = [MultiPartParser]
    view: Any = type(operations[0].name, (Endpoint,), members)
    return view.as_view()


def _method(operation: Operation) -> Any:
    def method(self: Endpoint, request: Any, **parameters: Any) -> Any:
        return operation.answer(request, parameters)

    return describe(operation)(method)
