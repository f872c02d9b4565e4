"""Running Dialtone in another process, on the test's database and data folder."""

import os
from urllib.parse import urlsplit

from django.conf import settings
from django.db import connection


def child_environment():
    name = connection.settings_dict["NAME"]
    if connection.vendor == "postgresql":
        url = urlsplit(os.environ["DATABASE_URL"])._replace(path=f"/{name}").geturl()
    else:
        url = f"sqlite:///{name}"
    env = {
        **os.environ,
        "DJANGO_SETTINGS_MODULE": "portal.settings",
        "DATABASE_URL": url,
        "DIALTONE_FILES": str(settings.MEDIA_ROOT),
    }
    if settings.EMAIL_BACKEND.endswith("smtp.EmailBackend"):
        env["EMAIL_URL"] = f"smtp://127.0.0.1:{settings.EMAIL_PORT}"
    return env
