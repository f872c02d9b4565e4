"""Working on tens of thousands of values at once."""

import gc
import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any, TypeVar

from django.db.models import BooleanField, F, Func, Value

T = TypeVar("T")


class StandIn(Value):
    """The place of an argument in a `prepared` query."""

    def __init__(self, position: int, example: Any) -> None:
        super().__init__(0 if isinstance(example, list) else example)
        self.position = position

    def as_sql(self, compiler: Any, connection: Any) -> Any:
        return "%s", [self]

    as_sqlite = as_sql


class Among(Func):
    """`filter(Among("id", values))` is `id__in=values` with one parameter, and so with no limit."""

    output_field = BooleanField()

    def __init__(self, field: str, values: Iterable[int] | Iterable[str]) -> None:
        super().__init__(F(field))
        self.values: Any = values if isinstance(values, StandIn) else list(values)

    def _parts(self, compiler: Any, connection: Any) -> tuple[str, list[Any]]:
        column, params = compiler.compile(self.source_expressions[0])
        is_known = isinstance(self.values, list)
        return column, [*params, array_of(self.values, connection) if is_known else self.values]

    def as_sqlite(self, compiler: Any, connection: Any, **extra: Any) -> Any:
        column, params = self._parts(compiler, connection)
        return f"{column} IN (SELECT value FROM json_each(%s))", params

    def as_postgresql(self, compiler: Any, connection: Any, **extra: Any) -> Any:
        if not self.values:  # An empty array would have no type to compare with.
            return "FALSE", []
        column, params = self._parts(compiler, connection)
        is_text = isinstance(self.values, list) and isinstance(self.values[0], str)
        return f"{column} = ANY(%s::{'text' if is_text else 'bigint'}[])", params


def array_of(values: list[Any], connection: Any) -> Any:
    """The parameter that `Among` sends."""
    if connection.vendor != "postgresql":
        return json.dumps(values)
    if not values or isinstance(values[0], int):
        return "{" + ",".join(map(str, values)) + "}"
    # psycopg escapes each member in turn, which is slow, and telephone numbers need none.
    return '{"' + '","'.join(values) + '"}' if "".join(values).isalnum() else values


@contextmanager
def collection_paused() -> Iterator[None]:
    """For a block that makes many objects and little garbage, where collecting is time lost."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def chunked(values: Iterable[T], size: int) -> Iterator[list[T]]:
    iterator = iter(values)
    while chunk := list(islice(iterator, size)):
        yield chunk
