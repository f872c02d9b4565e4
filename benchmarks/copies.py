"""Multiplying the model accounts in SQL, each copy with its own name, numbers and history.

Ids are worked out from the model's id and the copy's number, so no table needs a look-up.
"""

import random
from collections.abc import Iterator
from typing import Any

from django.core.management.color import no_style
from django.db import connection
from django.db.models import Max, Model

from benchmarks.carrier import FIRST_NUMBER, MODELS
from benchmarks.sql import columns_of, execute, tidy, unguarded
from billing.invoices.models import Invoice, InvoiceLine
from billing.ledger.models import Entry
from billing.payments.models import Payment
from billing.usage.models import RatingBasis, Statement
from common.models import AuditEvent, Counter
from common.searching import indexed_words
from orders.charges.models import OneTimeCharge
from orders.customers.accounts import FIRST_ACCOUNT_NUMBER
from orders.customers.models import Account, Customer, Location
from orders.inventory.models import Service
from orders.numbers.models import Assignment
from orders.workflow.models import Order

# A copy's rows follow those of the copy before, as when customers sign up one after another.
STANDING = (Customer, Account, Location, Order, Service, Assignment)
# These are spread through time, so that an account's rows lie as far apart as a year leaves them.
HISTORY = (OneTimeCharge, Invoice, Payment, Entry, AuditEvent, RatingBasis)
_SOURCES = {"invoice": Invoice, "payment": Payment, "order": Order}
_KEYS = {"monthly": Service, "usage": Service, "charge": OneTimeCharge}
_PLAIN_IDS = {
    "account_id": Account,
    "location_id": Location,
    "service_id": Service,
    "order_id": Order,
    "last_entry_id": Entry,
}
TRADES = ("Hardware", "Bakery", "Dental", "Motors", "Law Office", "Pizza", "Realty", "Clinic")


class Copier:
    """Make one when the models are complete. `billed` is how many accounts get a history."""

    def __init__(self, billed: int) -> None:
        self.copies = billed // MODELS - 1
        self.spans = {
            model: model.objects.aggregate(last=Max("pk", default=0))["last"]
            for model in (*STANDING, *HISTORY)
        }
        self.numbers = Assignment.objects.count()

    def add_accounts(self, total: int) -> None:
        """Accounts with their orders and services, until there are that many."""
        first, last = Account.objects.count() // MODELS, total // MODELS - 1
        account_id = self._id(Account, "id")
        named = f"JOIN made_up ON made_up.account = {account_id}"
        special = {
            Customer: {"name": "made_up.name"},
            Account: {
                "number": f"{FIRST_ACCOUNT_NUMBER - 1} + {account_id}",
                "name": "made_up.name",
                "name_words": "made_up.name_words",
                "billing_address": "made_up.street || E'\\nBridgeport, WV 26330'",
                "address_words": "made_up.address_words",
            },
            Location: {"street": "made_up.street", "address_words": "made_up.address_words"},
        }
        with unguarded():
            _store_names(range(first * MODELS + 1, total + 1))
            for model in STANDING:
                source = f"generate_series({first}, {last}) AS n CROSS JOIN {{table}} AS t"
                self._copy(
                    model,
                    f"{source} {named if model in special else ''}"
                    f" WHERE t.id <= {self.spans[model]} ORDER BY n, t.id",
                    special.get(model, {}),
                )
            Counter.objects.filter(name="account").update(last=total)
        self._finish()

    def add_history(self) -> None:
        """The bills, payments and ledger of the copies made so far. Old calls are not copied."""
        copies, invoice_id = f"generate_series(1, {self.copies}) AS n", self._id(Invoice, "id")
        special = {
            Invoice: {
                "sequence": invoice_id,
                "number": f"split_part(t.number, '-', 1) || to_char({invoice_id}, 'FM-0000000')",
                "copy": "jsonb_set(t.copy, '{locations}', jsonb_build_object("
                f"{self._id(Account, 'account_id')}, t.copy -> 'locations' -> t.account_id::text))",
            },
        }
        with unguarded():
            for model in HISTORY:
                self._copy(
                    model,
                    f"{{table}} AS t, {copies} WHERE t.account_id IS NOT NULL ORDER BY t.id, n",
                    special.get(model, {}),
                )
            self._copy(Statement, f"{{table}} AS t, {copies}", {})
            for pk in range(1, self.spans[Invoice] + 1):
                source = f"{copies}, {{table}} AS t WHERE t.invoice_id = {pk} ORDER BY n, t.id"
                self._copy(InvoiceLine, source, {"id": None})
            last = Invoice.objects.aggregate(last=Max("sequence"))["last"]
            Counter.objects.filter(name__startswith="invoice:").update(last=last)
        self._finish()

    def _id(self, model: type[Model], column: str) -> str:
        return self._shifted(model, f"t.{column}")

    def _shifted(self, model: type[Model], value: str) -> str:
        span = self.spans[model]
        if model in STANDING:
            return f"({value} + n * {span})"
        return f"(CASE {value} WHEN 0 THEN 0 ELSE {span} + ({value} - 1) * {self.copies} + n END)"

    def _reference(self, column: str, kinds: dict[str, Any]) -> str:
        """Text such as `invoice:12`, with the copy's id in it."""
        number = f"split_part(t.{column}, ':', 2)"
        cases = (
            f"WHEN '{kind}' THEN '{kind}:' || {self._shifted(model, f'{number}::bigint')}"
            f" || substr(t.{column}, {len(kind) + 2} + length({number}))"
            for kind, model in kinds.items()
        )
        return f"CASE split_part(t.{column}, ':', 1) {' '.join(cases)} ELSE t.{column} END"

    def _copy(self, model: type[Model], source: str, special: dict[str, Any]) -> None:
        values = {column: f't."{column}"' for column in columns_of(model)}
        targets = {each.column: each.related_model for each in model._meta.concrete_fields}
        for column in values:
            target = model if column == "id" else targets[column] or _PLAIN_IDS.get(column)
            if target in self.spans:
                values[column] = self._id(target, column)
        if "number" in values:
            shifted = f"(t.number::bigint + n * {self.numbers})::text"
            values["number"] = f"CASE WHEN t.number = '' THEN '' ELSE {shifted} END"
        for column, kinds in (("source", _SOURCES), ("key", _KEYS)):
            if column in values:
                values[column] = self._reference(column, kinds)
        values = {column: value for column, value in (values | special).items() if value}
        table = model._meta.db_table
        columns = ", ".join(f'"{column}"' for column in values)
        rows = f"SELECT {', '.join(values.values())} FROM {source.replace('{table}', table)}"
        execute(f"INSERT INTO {table} ({columns}) {rows}")

    def _finish(self) -> None:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(self.spans)):
            execute(statement)
        tidy()


def _store_names(account_ids: range) -> None:
    execute(
        "CREATE TEMPORARY TABLE made_up (account bigint PRIMARY KEY, name text, name_words text,"
        " street text, address_words text) ON COMMIT DROP"
    )
    with connection.cursor() as cursor, cursor.copy("COPY made_up FROM STDIN") as copy:
        for row in _names(account_ids):
            copy.write_row(row)
    execute("ANALYZE made_up")


def _names(account_ids: range) -> Iterator[tuple[Any, ...]]:
    chance = random.Random(FIRST_NUMBER)

    def word() -> str:
        syllables = (chance.choice("bcdfghklmnprstv") + chance.choice("aeiou") for _ in range(3))
        return "".join(syllables).title()

    surnames = [word() for _ in range(20_000)]
    streets = ["Main"] * 40 + [word() for _ in range(400)]
    chance.seed(account_ids.start)
    for pk in account_ids:
        name = f"{chance.choice(surnames)} {chance.choice(TRADES)}"
        street = f"{chance.randint(1, 999)} {chance.choice(streets)} Street"
        yield pk, name, indexed_words(name), street, indexed_words(f"{street} Bridgeport WV 26330")
