"""Everything that differs between PostgreSQL and SQLite."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from operator import attrgetter
from typing import Any

from django.db import connection, migrations, transaction
from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.db.models import Model

from common.bulk import chunked

_ROWS_BETWEEN_STEPS = 500
_SECONDS_TO_SPARE = 1


def is_postgresql() -> bool:
    return connection.vendor == "postgresql"


@contextmanager
def rehearsal() -> Iterator[None]:
    """Run real business functions and then undo them, queued tasks included."""
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def insert_rows(
    model: type[Model],
    columns: Sequence[str],
    rows: Iterable[Sequence[Any]],
    *,
    typed: bool = False,
    meanwhile: Callable[[], object] | None = None,
) -> None:
    """Store many rows of text, integers, booleans, dates and None without building models.

    `typed` promises that each value is of its column's own type. PostgreSQL is then sent them
    in binary, which halves the work. `meanwhile` is a short step of other work, with no queries,
    to call now and then while PostgreSQL digests what it was sent. It may not be called at all.
    """
    quote = connection.ops.quote_name
    target = f"{quote(model._meta.db_table)} ({', '.join(map(quote, columns))})"
    with connection.cursor() as cursor:
        if is_postgresql():
            command = f"COPY {target} FROM STDIN {'(FORMAT BINARY)' if typed else ''}"
            with connection.wrap_database_errors, cursor.copy(command) as copy:
                if typed:
                    copy.set_types(_column_types(model, columns))
                # The caller's locks are held all this time, so slow steps soon stop.
                until = time.monotonic() + _SECONDS_TO_SPARE
                for piece in chunked(rows, _ROWS_BETWEEN_STEPS):
                    for row in piece:
                        copy.write_row(row)
                    if meanwhile and time.monotonic() < until:
                        meanwhile()
        else:
            marks = ", ".join(["%s"] * len(columns))
            cursor.executemany(f"INSERT INTO {target} VALUES ({marks})", list(rows))


def insert_models(instances: Sequence[Model]) -> None:
    """As `bulk_create`, in a third of the time, for one model's instances of plain fields."""
    model = type(instances[0])
    if not is_postgresql():
        model._base_manager.bulk_create(instances)
        return
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT nextval((SELECT pg_get_serial_sequence(%s, 'id'))) FROM generate_series(1, %s)",
            [model._meta.db_table, len(instances)],
        )
        for instance, (pk,) in zip(instances, cursor.fetchall(), strict=True):
            instance.pk, instance._state.adding, instance._state.db = pk, False, connection.alias
    fields = model._meta.concrete_fields
    rows = map(attrgetter(*(field.attname for field in fields)), instances)
    insert_rows(model, [str(field.column) for field in fields], rows, typed=True)


def _column_types(model: type[Model], columns: Sequence[str]) -> list[str]:
    types = {field.column: str(field.db_type(connection)) for field in model._meta.concrete_fields}
    return [types[column].partition("(")[0] for column in columns]


def forbid(table: str, name: str, event: str, message: str, when: str = "1 = 1") -> Any:
    """A migration step that makes the database refuse `event` on rows where `when` holds.

    `event` is INSERT, UPDATE, DELETE or "UPDATE OF a, b". `when` is SQL over OLD and NEW that
    both databases understand. SQLite drops a table's triggers when a later migration rebuilds
    the table, so such a migration must repeat the step.
    """
    trigger = f"{table}_{name}"

    def drop(apps: Any, editor: BaseDatabaseSchemaEditor) -> None:
        if editor.connection.vendor == "postgresql":
            editor.execute(f"DROP FUNCTION IF EXISTS {trigger}() CASCADE")
        else:
            editor.execute(f"DROP TRIGGER IF EXISTS {trigger}")

    def create(apps: Any, editor: BaseDatabaseSchemaEditor) -> None:
        drop(apps, editor)
        head = f"CREATE TRIGGER {trigger} BEFORE {event} ON {table} FOR EACH ROW"
        if editor.connection.vendor == "postgresql":
            editor.execute(
                f"CREATE FUNCTION {trigger}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
                f"IF {when} THEN RAISE integrity_constraint_violation USING MESSAGE = '{message}'; "
                f"END IF; RETURN {'OLD' if event == 'DELETE' else 'NEW'}; END $$",
                None,
            )
            editor.execute(f"{head} EXECUTE FUNCTION {trigger}()", None)
        else:
            editor.execute(f"{head} WHEN {when} BEGIN SELECT RAISE(ABORT, '{message}'); END", None)

    return migrations.RunPython(create, drop)


def append_only(table: str, message: str) -> list[Any]:
    """Migration steps that forbid changing or deleting a table's rows."""
    return [
        forbid(table, "no_update", "UPDATE", message),
        forbid(table, "no_delete", "DELETE", message),
    ]
