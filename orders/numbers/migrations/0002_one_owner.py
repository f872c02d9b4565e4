"""The database refuses to give a number two owners on one day."""

from typing import Any

from django.db import migrations

from common.database import forbid

TABLE = "numbers_assignment"
MESSAGE = "A telephone number cannot have two owners on one day"
OVERLAPS = f"""EXISTS (
    SELECT 1 FROM {TABLE} other
    WHERE other.number = NEW.number AND other.id <> NEW.id
    AND (other.ends_on IS NULL OR other.ends_on >= NEW.starts_on)
    AND (NEW.ends_on IS NULL OR NEW.ends_on >= other.starts_on)
)"""
# Enough on SQLite, which has one writer. On PostgreSQL a trigger cannot see another's new row.
TRIGGERS = [
    forbid(TABLE, "insert_alone", "INSERT", MESSAGE, OVERLAPS),
    forbid(TABLE, "update_alone", "UPDATE", MESSAGE, OVERLAPS),
]


def exclude_overlaps(apps: Any, editor: Any) -> None:
    if editor.connection.vendor == "postgresql":
        # Comparing numbers as ranges spares the btree_gist extension.
        editor.execute(
            f"ALTER TABLE {TABLE} ADD CONSTRAINT {TABLE}_one_owner EXCLUDE USING gist ("
            "int8range(number::bigint, number::bigint, '[]') WITH &&, "
            "daterange(starts_on, ends_on, '[]') WITH &&)"
        )
    else:
        for trigger in TRIGGERS:
            trigger.code(apps, editor)


def allow_overlaps(apps: Any, editor: Any) -> None:
    if editor.connection.vendor == "postgresql":
        editor.execute(f"ALTER TABLE {TABLE} DROP CONSTRAINT {TABLE}_one_owner")
    else:
        for trigger in TRIGGERS:
            trigger.reverse_code(apps, editor)


class Migration(migrations.Migration):
    dependencies = [("numbers", "0001_initial")]

    operations = [migrations.RunPython(exclude_overlaps, allow_overlaps)]
