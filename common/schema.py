"""Building an empty database from the models, which is many times quicker than migrating it.

It is for databases that are thrown away: those of the demo, `simulate` and the tests.
"""

from typing import Any, cast

from django.apps import apps
from django.core.management import call_command
from django.db import connection, migrations
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.test import override_settings


def create_schema() -> None:
    """Leave the database as migrating would, and record that every migration is applied."""
    unmigrated = {config.label: None for config in apps.get_app_configs()}
    with override_settings(MIGRATION_MODULES=unmigrated):
        call_command("migrate", run_syncdb=True, verbosity=0, skip_checks=True)
    create_guards()
    recorder = MigrationRecorder(connection)
    for app_label, name in MigrationLoader(None).graph.nodes:
        recorder.record_applied(app_label, name)


def create_guards() -> None:
    """Add the triggers and special indexes, which only our own migrations describe."""
    with override_settings(MIGRATION_MODULES={}):
        loader = MigrationLoader(None)
    with connection.schema_editor() as editor:
        for _, migration in sorted(loader.disk_migrations.items()):
            if not migration.__module__.startswith(("django.", "allauth.")):
                for step in migration.operations:
                    if isinstance(step, migrations.RunPython):
                        step.code(cast(Any, apps), editor)
