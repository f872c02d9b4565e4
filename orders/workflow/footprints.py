"""Noting what an order changes, so that it can be withdrawn before its date."""

import json
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Any

from django.core.serializers.json import DjangoJSONEncoder
from django.db.models import QuerySet

from common import clock
from orders.charges.models import OneTimeCharge
from orders.inventory.models import Service, Suspension
from orders.numbers.models import Assignment
from orders.workflow.models import Footprint, Order

Rows = dict[str, dict[str, Any]]
"""Each table's rows by id, as JSON holds them."""

INVENTORY = ("services", "numbers", "suspensions")


@contextmanager
def leaving_footprint(order: Order) -> Iterator[None]:
    if order.effective_on <= clock.today():
        yield
        return
    before = read_rows(order)
    yield
    after = read_rows(order)
    changed = {
        table: {
            pk: rows.get(pk) for pk in rows | after[table] if rows.get(pk) != after[table].get(pk)
        }
        for table, rows in before.items()
    }
    lines = {
        _line_of(row or after[table][pk], after)
        for table in INVENTORY
        for pk, row in changed[table].items()
    }
    Footprint.objects.create(order=order, before=changed, after=on_lines(after, lines))


def read_rows(order: Order) -> Rows:
    accounts = list(filter(None, (order.account_id, order.to_account_id)))
    tables: dict[str, QuerySet[Any, Any]] = {
        "services": Service.objects.real().filter(account__in=accounts).values(),
        "numbers": Assignment.objects.filter(service__account__in=accounts).values(),
        "suspensions": Suspension.objects.filter(service__account__in=accounts).values(),
        "charges": OneTimeCharge.objects.filter(account__in=accounts, cancelled_on=None).values(
            "id"
        ),
    }
    rows = {table: {row["id"]: row for row in found} for table, found in tables.items()}
    return json.loads(json.dumps(rows, cls=DjangoJSONEncoder))


def on_lines(rows: Rows, lines: Collection[int]) -> Rows:
    """The inventory of these lines, circuits and the like."""
    return {
        table: {pk: row for pk, row in rows[table].items() if _line_of(row, rows) in lines}
        for table in INVENTORY
    }


def _line_of(row: dict[str, Any], rows: Rows) -> int:
    service = rows["services"][str(row["service_id"])] if "service_id" in row else row
    return service["parent_id"] or service["id"]
