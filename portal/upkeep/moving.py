"""Moving every row of a SQLite database into an empty PostgreSQL one, all or nothing."""

import hashlib
import json
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from pathlib import Path
from typing import Any

from django.apps import apps
from django.contrib.contenttypes.models import ContentType
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DatabaseError, connection, connections, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Field, Model
from django.db.utils import ConnectionHandler

from common.database import insert_rows, is_postgresql
from common.errors import Refusal

SOURCE = "sqlite-source"


def move_to_postgresql(source: Path) -> dict[str, int]:
    """Copy, then read both sides back and compare them. Gives each table's number of rows."""
    if not is_postgresql():
        raise Refusal("Set DATABASE_URL to the new PostgreSQL database first.")
    if connection.introspection.table_names():
        raise Refusal(
            "The PostgreSQL database is not empty. Use a new one, without running `init`."
        )
    models = [
        model
        for model in apps.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy
    ]
    tables = [connection.ops.quote_name(model._meta.db_table) for model in models]
    with _opened(source), transaction.atomic(), connection.cursor() as cursor:
        call_command("migrate", interactive=False, verbosity=0)
        cursor.execute("SET CONSTRAINTS ALL IMMEDIATE")
        # Rows that migrations make, such as permissions, must keep the ids they had.
        cursor.execute(f"TRUNCATE {', '.join(tables)}")
        ContentType.objects.clear_cache()
        # Only our guards are set aside, as a table's owner may do. Foreign keys are still checked.
        for table in tables:
            cursor.execute(f"ALTER TABLE {table} DISABLE TRIGGER USER")
        cursor.execute("SET CONSTRAINTS ALL DEFERRED")
        counts = {model._meta.db_table: _copy(model) for model in models}
        cursor.execute("SET CONSTRAINTS ALL IMMEDIATE")
        for table in tables:
            cursor.execute(f"ALTER TABLE {table} ENABLE TRIGGER USER")
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)
        cursor.execute("ANALYZE " + ", ".join(tables))
    return counts


@contextmanager
def _opened(path: Path) -> Iterator[None]:
    """Open the source under its write lock, so nothing changes while it is read."""
    if not path.is_file():
        raise Refusal(f"There is no SQLite database at {path}.")
    database = {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": str(path),
        "OPTIONS": {"transaction_mode": "IMMEDIATE", "timeout": 30},
    }
    connections[SOURCE] = source = ConnectionHandler({"default": {}, SOURCE: database})[SOURCE]
    try:
        try:
            executor = MigrationExecutor(source)
        except DatabaseError as error:
            raise Refusal(f"Cannot read {path}: {error}.") from None
        if set(executor.loader.applied_migrations) != set(executor.loader.graph.nodes):
            raise Refusal(
                f"{path} is not from this version of Dialtone. "
                "Run `init` on it first, with DATABASE_URL unset."
            )
        with transaction.atomic(using=SOURCE):
            yield
    finally:
        source.close()
        del connections[SOURCE]


def _copy(model: type[Model]) -> int:
    fields = [field for field in model._meta.local_concrete_fields if not field.generated]
    rows = (
        [
            None if value is None and field.null else field.get_db_prep_value(value, connection)
            for field, value in zip(fields, row, strict=True)
        ]
        for row in _rows(model, fields, SOURCE)
    )
    table = model._meta.db_table
    try:
        insert_rows(model, [str(field.column) for field in fields], rows)
    except DatabaseError as error:
        raise Refusal(f"Nothing was moved. PostgreSQL refused a row of {table}: {error}") from None
    count, digest = _summary(model, fields, SOURCE)
    if (count, digest) != _summary(model, fields, "default"):
        raise Refusal(f"Nothing was moved. {table} did not read back as it was written.")
    return count


def _rows(model: type[Model], fields: list[Field], alias: str) -> Iterator[tuple[Any, ...]]:
    rows = model._base_manager.using(alias).order_by()
    return rows.values_list(*(field.attname for field in fields)).iterator(chunk_size=5000)


def _summary(model: type[Model], fields: list[Field], alias: str) -> tuple[int, int]:
    """The number of rows, and a digest of them that does not depend on their order."""
    count = digest = 0
    for row in _rows(model, fields, alias):
        text = json.dumps(row, sort_keys=True, default=_plain)
        count += 1
        digest += int.from_bytes(hashlib.sha256(text.encode()).digest())
    return count, digest


def _plain(value: Any) -> str:
    if isinstance(value, Decimal):
        return str(value.normalize() + 0)
    return bytes(value).hex() if isinstance(value, bytes | memoryview) else str(value)
