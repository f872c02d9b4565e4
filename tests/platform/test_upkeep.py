import os
import sqlite3
from contextlib import closing
from urllib.parse import urlsplit
from uuid import uuid4

import psycopg
import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import connection

from common import audit
from common.database import is_postgresql
from common.errors import Refusal
from common.models import AuditEvent
from portal.upkeep.backups import back_up, restore
from tariffs.models import Rate
from tests.support.commands import dialtone

needs_postgresql = pytest.mark.skipif(not is_postgresql(), reason="DATABASE_URL is not PostgreSQL")


@pytest.fixture
def empty_database(tmp_path):
    """The URL of an empty database of the kind under test."""
    if not is_postgresql():
        yield f"sqlite:///{tmp_path / 'new.sqlite3'}"
        return
    url, name = os.environ["DATABASE_URL"], f"test_{uuid4().hex}"
    with psycopg.connect(url, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
        yield urlsplit(url)._replace(path=f"/{name}").geturl()
        server.execute(f"DROP DATABASE {name} WITH (FORCE)")


def connect(url):
    if url.startswith("sqlite"):
        return closing(sqlite3.connect(url.removeprefix("sqlite:///")))
    return psycopg.connect(url, autocommit=True)


def count(database, table):
    return database.execute(f"SELECT count(*) FROM {table}").fetchone()[0]


def assert_guarded(database):
    for table in ("common_auditevent", "tariffs_rate"):
        with pytest.raises((sqlite3.IntegrityError, psycopg.IntegrityError)):
            database.execute(f"DELETE FROM {table}")


@pytest.mark.django_db(transaction=True)
def test_a_backup_restores_rows_files_and_guards(tmp_path, empty_database, actor):
    audit.record(actor, "note.added", "Nguyễn & Peña <Sons>")
    default_storage.save("bills/2026/1.pdf", ContentFile(b"%PDF-1.7"))
    assert back_up(tmp_path / "backup") == 1

    new = {"DATABASE_URL": empty_database, "DIALTONE_DATA": tmp_path / "new"}
    result = dialtone("restore", tmp_path / "backup", **new)
    assert result.returncode == 0, result.stderr
    assert (tmp_path / "new/files/bills/2026/1.pdf").read_bytes() == b"%PDF-1.7"
    with connect(empty_database) as database:
        assert count(database, "tariffs_rate") == Rate.objects.count() > 0
        assert count(database, "common_auditevent") == AuditEvent.objects.count()
        assert_guarded(database)


@pytest.mark.django_db(transaction=True)
def test_nothing_is_overwritten_and_damage_is_found(tmp_path):
    default_storage.save("1.pdf", ContentFile(b"%PDF-1.7"))
    with pytest.raises(Refusal, match="not a finished backup"):
        restore(tmp_path)
    back_up(tmp_path)
    with pytest.raises(Refusal, match="already exists"):
        back_up(tmp_path)
    with pytest.raises(Refusal, match="not empty"):
        restore(tmp_path)
    (tmp_path / "files/1.pdf").write_bytes(b"%PDF")
    with pytest.raises(Refusal, match=r"damaged: files/1\.pdf"):
        restore(tmp_path)
    assert connection.introspection.table_names()


@needs_postgresql
def test_moving_to_postgresql_takes_everything_or_nothing(tmp_path, empty_database):
    assert dialtone("init", DIALTONE_DATA=tmp_path).returncode == 0
    new = {"DATABASE_URL": empty_database, "DIALTONE_DATA": tmp_path}
    with connect(f"sqlite:///{tmp_path}/dialtone.sqlite3") as old, connect(empty_database) as moved:
        # SQLite does not hold text to its column's length.
        old.execute("INSERT INTO common_counter (name, last) VALUES (?, 1)", ["x" * 81])
        old.commit()
        refused = dialtone("move_to_postgresql", **new)
        assert "Nothing was moved. PostgreSQL refused a row of common_counter" in refused.stderr
        assert count(moved, "pg_tables WHERE schemaname = 'public'") == 0

        old.execute("UPDATE common_counter SET name = 'x' WHERE length(name) > 80")
        old.commit()
        result = dialtone("move_to_postgresql", **new)
        assert result.returncode == 0, result.stderr
        tables = moved.execute("SELECT tablename FROM pg_tables WHERE schemaname = 'public'")
        for (table,) in tables.fetchall():
            assert count(moved, table) == count(old, table), table
        assert_guarded(moved)
        added = moved.execute(
            "INSERT INTO django_content_type (app_label, model) VALUES ('a', 'b') RETURNING id"
        )
        assert added.fetchone()[0] > count(old, "django_content_type")
    assert "not empty" in dialtone("move_to_postgresql", **new).stderr
