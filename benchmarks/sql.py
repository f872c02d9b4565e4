"""Setting the throwaway database up between measurements. None of this is timed."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction
from django.db.models import Model


def execute(statement: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(statement)


def columns_of(model: type[Model]) -> list[str]:
    return [field.column for field in model._meta.concrete_fields]


@contextmanager
def unguarded() -> Iterator[None]:
    """A transaction without triggers, so without foreign key checks and append-only guards."""
    with transaction.atomic():
        execute("SET LOCAL session_replication_role = replica")
        execute("SET LOCAL jit = off")  # Statistics lag behind, so it would compile small queries.
        yield


def tidy() -> None:
    """Leave nothing for autovacuum or a checkpoint to do while something is being timed."""
    execute("VACUUM ANALYZE")
    execute("CHECKPOINT")
