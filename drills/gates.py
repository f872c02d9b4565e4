"""Stopping real work at a chosen row, so that a fault strikes there and not by luck."""

from itertools import count

import psycopg
from django.db import connection

_keys = count(1)


def ask(sql, *parameters):
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters)
        return [row[0] for row in cursor.fetchall()]


def sessions_waiting_for(pid):
    """The statements that wait for a lock which this database session holds."""
    ask("SELECT pg_stat_clear_snapshot()")
    return ask("SELECT query FROM pg_stat_activity WHERE %s = ANY(pg_blocking_pids(pid))", pid)


class Gate:
    """A trigger that holds up whoever writes a matching row, until `open` or a database restart."""

    def __init__(self, url, model, when, event="INSERT"):
        self.key = next(_keys)
        self.session = psycopg.connect(url, autocommit=True)
        self.session.execute(
            f"""
            SELECT pg_advisory_lock({self.key});
            CREATE FUNCTION gate_{self.key}() RETURNS trigger LANGUAGE plpgsql AS
            $$ BEGIN PERFORM pg_advisory_xact_lock_shared({self.key}); RETURN NEW; END $$;
            CREATE TRIGGER gate_{self.key} BEFORE {event} ON {model._meta.db_table}
            FOR EACH ROW WHEN ({when}) EXECUTE FUNCTION gate_{self.key}()
            """
        )

    def waiting(self):
        """The process ids of the database sessions that stand at the gate."""
        return ask(
            "SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND NOT granted "
            "AND classid = 0 AND objid = %s",
            self.key,
        )

    def holds_uncommitted(self, model):
        """Whether a session at the gate has written to this table and not committed."""
        return bool(
            ask(
                "SELECT pid FROM pg_locks WHERE pid = ANY(%s) AND relation = %s::regclass "
                "AND mode = 'RowExclusiveLock'",
                self.waiting(),
                model._meta.db_table,
            )
        )

    def open(self):
        self.session.close()
