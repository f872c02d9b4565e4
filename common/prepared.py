"""Queries whose SQL is written once.

Django takes longer to build a small query than the database takes to answer it, which tells on
a page that asks twenty.

    @prepared
    def unpaid(account_id: int, day: date) -> QuerySet[Bill]:
        return Bill.objects.filter(account=account_id, due_on__lt=day)

    bills = unpaid(17, today)  # A list.

The function runs once, with a stand-in for each argument, so it may only hand its arguments to
filters. They are integers, text, dates, or lists of integers for `Among`.
"""

from collections.abc import Callable
from copy import copy
from datetime import date
from functools import wraps
from typing import Any, ParamSpec

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import QuerySet

from common.bulk import StandIn, array_of

P = ParamSpec("P")


def prepared(build: Callable[P, QuerySet[Any, Any]]) -> Callable[P, list[Any]]:
    compiled: dict[str, tuple[Any, ...]] = {}

    @wraps(build)
    def run(*values: Any) -> list[Any]:
        connection = connections[DEFAULT_DB_ALIAS]
        if connection.vendor not in compiled:
            stand_ins: Any = [StandIn(position, value) for position, value in enumerate(values)]
            queryset = build(*stand_ins)  # type: ignore[call-arg]
            compiler = queryset.query.get_compiler(DEFAULT_DB_ALIAS)
            compiled[connection.vendor] = (queryset, compiler, *compiler.as_sql())
        queryset, compiler, sql, params = compiled[connection.vendor]
        given = [_adapted(value, connection) for value in values]
        params = [given[each.position] if isinstance(each, StandIn) else each for each in params]
        # Copies, since threads share what is compiled. Django still runs it and makes the rows.
        rows: Any = queryset.all()
        compiler = copy(compiler)
        compiler.connection, compiler.as_sql = connection, lambda: (sql, params)
        rows.query.get_compiler = lambda *_, **__: compiler
        return list(rows)

    return run  # type: ignore[return-value]


def _adapted(value: Any, connection: Any) -> Any:
    if isinstance(value, list):
        return array_of(value, connection)
    return connection.ops.adapt_datefield_value(value) if isinstance(value, date) else value
