"""One method on one address: what it takes, what does the work, and what it answers."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from inspect import signature
from typing import Any

from django.db import transaction
from django.db.models import Model
from django.http import HttpResponse
from django.http.response import HttpResponseBase
from rest_framework.pagination import PageNumberPagination
from rest_framework.renderers import JSONRenderer

from portal.api.kit.fields import Count
from portal.api.kit.idempotency import once
from portal.api.kit.scope import Call
from portal.api.kit.shapes import Shape, optional, takes
from portal.pages.access import Rule

PAGE_SIZE, LARGEST_PAGE = 50, 500
PAGING = {
    "page": Count(1, 10**9),
    "page_size": Count(1, LARGEST_PAGE, help_text=f"{PAGE_SIZE} unless given."),
}


class Pages(PageNumberPagination):
    page_size, max_page_size, page_size_query_param = PAGE_SIZE, LARGEST_PAGE, "page_size"
    invalid_page_message = "The list has no such page."


@dataclass
class Operation:
    tag: str
    method: str
    path: str
    name: str
    rule: Rule
    does: Callable[..., Any]
    """Gets the request's fields, and those of `call`, `actor` and the address's records that it
    names. After a change it may return None, for the last of those records."""
    takes: Shape | None = None
    gives: Shape | None = None
    about: str = ""
    asks: dict[str, Any] = field(default_factory=dict)
    """Query parameters that go to `does`."""
    filters: dict[str, Any] = field(default_factory=dict)
    """Query parameters that narrow a list. Each one's `source` is a lookup."""
    is_list: bool = False
    file_type: str = ""
    status: int = 200
    needs_key: bool = False
    needs_verification: bool = False

    @cached_property
    def query(self) -> Shape:
        narrowing = self.filters | (PAGING if self.is_list else {})
        return takes("Query", **self.asks, **{n: optional(f) for n, f in narrowing.items()})

    @cached_property
    def wanted(self) -> set[str]:
        return set(signature(self.does).parameters)

    def answer(self, request: Any, parameters: dict[str, Any]) -> HttpResponseBase:
        call = Call(request, parameters)
        query = _valid(self.query, request.query_params.dict(), call)
        if self.method == "get":
            return self._read(call, query)
        request.data  # noqa: B018 - a slow upload must not hold a transaction open
        with transaction.atomic():
            return once(request, lambda: self._write(call), is_required=self.needs_key)

    def _do(self, call: Call, data: dict[str, Any]) -> Any:
        offered = {"call": call, "actor": call.actor, **call.named}
        return self.does(**{name: offered[name] for name in self.wanted & set(offered)}, **data)

    def _read(self, call: Call, query: dict[str, Any]) -> HttpResponseBase:
        result = self._do(call, {name: query.pop(name) for name in self.asks if name in query})
        if self.gives is None:
            return result
        if not self.is_list:
            return _json(self.gives(result).data)
        lookups = {name: value for name, value in query.items() if name not in PAGING}
        pages = Pages()
        page = pages.paginate_queryset(
            result.filter(**lookups) if lookups else result, call.request
        )
        return _json(pages.get_paginated_response(self.gives(page, many=True).data).data)

    def _write(self, call: Call) -> HttpResponse:
        result = self._do(call, _valid(self.takes or NOTHING, call.request.data, call))
        if isinstance(result, HttpResponse):
            return result
        if self.gives is None:
            return HttpResponse(status=204)
        result = call.subject if result is None else result
        if isinstance(result, Model):
            result.refresh_from_db()
        return _json(self.gives(result).data, self.status)


NOTHING = takes("Nothing")


def _valid(shape: Shape, data: Any, call: Call) -> dict[str, Any]:
    serializer = shape(data=[] if data is None else data, context={"call": call})
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)


def _json(data: Any, status: int = 200) -> HttpResponse:
    return HttpResponse(JSONRenderer().render(data), "application/json", status)
