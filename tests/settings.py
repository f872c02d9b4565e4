"""SQLite by default; PostgreSQL and Redis when DATABASE_URL and REDIS_URL are set."""

import atexit
import os
import shutil
import tempfile

_folder = tempfile.mkdtemp(prefix="dialtone-test-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
for _name in ("DIALTONE_ENV", "DIALTONE_DEMO", "DIALTONE_FILES", "STORAGE_BACKEND", "EMAIL_URL"):
    os.environ.pop(_name, None)
os.environ.update(DIALTONE_DATA=_folder, REDIS_PREFIX=f"dialtone-test-{os.getpid()}")
os.environ["API_REQUESTS_PER_MINUTE"] = "100000"  # The walk of every route is not a flood.

from portal.settings import *  # noqa: E402, F403
from portal.settings import DATA_DIR, DATABASES  # noqa: E402

_database = DATABASES["default"]
_database["CONN_MAX_AGE"] = 0
if _database["ENGINE"].endswith("sqlite3"):
    # A file and not memory, so that workers and server threads can open it too.
    _database["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    _database["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
else:
    _database["TEST"] = {"NAME": f"test_dialtone_{os.getpid()}"}

CACHES = {"default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"}}
CELERY_TASK_ALWAYS_EAGER = True
CELERY_TASK_EAGER_PROPAGATES = True
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # Or every test client would index all the static files.
