from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.db import connection

from common.database import is_postgresql
from common.schema import create_schema
from portal.celery import app
from portal.demo.folder import DemoFolder
from portal.demo.story import build_story
from portal.users.demo import DEMO_PASSWORD
from portal.users.models import User


class Command(BaseCommand):
    help = "Fill an empty database with the demo's made-up data. `demo` runs this for you."

    def handle(self, **options: Any) -> None:
        if not settings.DEMO_MODE:
            raise CommandError("Made-up data belongs only in the demo. Run `demo --build-only`.")
        # Each step of the story needs the last one finished, on the story's own clock.
        app.conf.update(task_always_eager=True, task_eager_propagates=True)
        if not is_postgresql():
            with connection.cursor() as cursor:
                cursor.execute("PRAGMA synchronous=OFF")  # A build cut short is begun again.
        if connection.introspection.table_names():
            raise CommandError("The database is not empty. Run `demo --build-only --reset`.")
        create_schema()
        call_command("init", verbosity=0)
        build_story()
        users = User.objects.filter(is_demo=True).order_by("pk")
        lines = [f"  {user.name:<28}{user.email}" for user in users]
        lines.append(f"\n  The password for each is {DEMO_PASSWORD}")
        DemoFolder(settings.DATA_DIR).sign_ins.write_text("\n".join(lines))
