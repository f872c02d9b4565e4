"""Putting the test database back after a test that commits.

Django would flush it, which the append-only triggers refuse and which would lose the tariffs.
"""

import sqlite3

from django.db import connection


class SqliteSnapshot:
    def __init__(self):
        self.copy = sqlite3.connect(":memory:")
        connection.ensure_connection()
        connection.connection.backup(self.copy)

    def restore(self):
        connection.ensure_connection()
        self.copy.backup(connection.connection)

    def discard(self):
        self.copy.close()


class PostgresSnapshot:
    def __init__(self):
        self.name = connection.settings_dict["NAME"]
        self._run(f'CREATE DATABASE "{self.name}_clean" TEMPLATE "{self.name}"')

    def restore(self):
        self._run(
            f'DROP DATABASE "{self.name}" WITH (FORCE)',
            f'CREATE DATABASE "{self.name}" TEMPLATE "{self.name}_clean"',
        )

    def discard(self):
        self._run(f'DROP DATABASE "{self.name}_clean"')

    def _run(self, *statements):
        connection.close()
        with connection._nodb_cursor() as cursor:
            for statement in statements:
                cursor.execute(statement)


def take_snapshot():
    return PostgresSnapshot() if connection.vendor == "postgresql" else SqliteSnapshot()
