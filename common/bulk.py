"""Working on tens of thousands of values at once."""

import gc
import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any, TypeVar

from django.db.models import BooleanField, F, Func

T = TypeVar("T")


class Among(Func):
    """`filter(Among("id", values))` is `id__in=values` with one parameter, and so with no limit."""

    output_field = BooleanField()

    def __init__(self, field: str, values: Iterable[int] | Iterable[str]) -> None:
        super().__init__(F(field))
        self.values = list(values)

    def as_sqlite(self, compiler: Any, connection: Any, **extra: Any) -> Any:
        column, params = compiler.compile(self.source_expressions[0])
        return f"{column} IN (SELECT value FROM json_each(%s))", [*params, json.dumps(self.values)]

    def as_postgresql(self, compiler: Any, connection: Any, **extra: Any) -> Any:
        if not self.values:  # An empty array would have no type to compare with.
            return "FALSE", []
        column, params = compiler.compile(self.source_expressions[0])
        if isinstance(self.values[0], int):
            array = "{" + ",".join(map(str, self.values)) + "}"
            return f"{column} = ANY(%s::bigint[])", [*params, array]
        return f"{column} = ANY(%s::text[])", [*params, self.values]


@contextmanager
def collection_paused() -> Iterator[None]:
    """For a block that makes many tuples and no cycles, which the collector would walk in vain."""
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
