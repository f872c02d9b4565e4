"""Where things are kept, and everything that differs from one installation to the next."""

import os
import secrets
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured

from portal.folders import ASSET_DIR as ASSET_DIR
from portal.folders import default_data_dir

env = environ.Env()

if env.str("DIALTONE_ENV", "") not in ("", "local", "production"):
    raise ImproperlyConfigured("DIALTONE_ENV must be 'production' or 'local'.")
PRODUCTION = (
    env.str("DIALTONE_ENV", "") == "production"
    or env.str("DJANGO_SETTINGS_MODULE", "") == "portal.settings.production"
)
DEMO_MODE = env.bool("DIALTONE_DEMO", False)
DEBUG = env.bool("DEBUG", False) and not PRODUCTION
if PRODUCTION and DEMO_MODE:
    raise ImproperlyConfigured("The demo has public passwords, so it cannot run in production.")

DATA_DIR = Path(env.str("DIALTONE_DATA", "") or default_data_dir()).resolve()
with suppress(OSError):  # Commands that store nothing still work where nothing can be stored.
    DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)


def _kept_secret_key() -> str:
    path, key = DATA_DIR / "secret-key", secrets.token_urlsafe(50)
    if not path.exists():
        draft = path.with_suffix(f".{os.getpid()}")
        try:
            draft.touch(mode=0o600)
            draft.write_text(key)
            # Linking fails if the name is taken, so processes that start together agree on a key.
            with suppress(FileExistsError):
                path.hardlink_to(draft)
            draft.unlink()
        except OSError:
            return key
    return path.read_text().strip()


# Not env.str, which would read a key that starts with "$" as the name of another variable.
SECRET_KEY = os.environ.get("SECRET_KEY", "").strip()
if not SECRET_KEY:
    if PRODUCTION:
        raise ImproperlyConfigured(
            "Set SECRET_KEY to run in production. `openssl rand -hex 32` makes one."
        )
    SECRET_KEY = _kept_secret_key()
SECRET_KEY_FALLBACKS = env.list("SECRET_KEY_FALLBACKS", default=[])
# The first key encrypts bank details, and any of them decrypts.
ENCRYPTION_KEYS = [*env.list("ENCRYPTION_KEYS", default=[]), SECRET_KEY, *SECRET_KEY_FALLBACKS]

SITE_URL = env.str("SITE_URL", "http://127.0.0.1:8000").rstrip("/")
_site = urlsplit(SITE_URL)
if _site.scheme not in ("http", "https") or not _site.hostname:
    raise ImproperlyConfigured("SITE_URL must look like https://billing.example.com.")
ALLOWED_HOSTS = env.list("ALLOWED_HOSTS", default=[_site.hostname, "localhost", "127.0.0.1"])
CSRF_TRUSTED_ORIGINS = [f"{_site.scheme}://{_site.netloc}"]
ALLAUTH_TRUSTED_PROXY_COUNT = env.int("TRUSTED_PROXY_COUNT", 0)
if ALLAUTH_TRUSTED_PROXY_COUNT:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
if PRODUCTION:
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = [r"^(healthz|readyz)/?$"]
    SECURE_HSTS_SECONDS = env.int("HSTS_SECONDS", 365 * 24 * 3600)
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

TIME_ZONE = env.str("TIME_ZONE", "America/New_York")
USE_TZ = True

_database: dict[str, Any] = (
    env.db("DATABASE_URL")
    if env.str("DATABASE_URL", "")
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": str(DATA_DIR / "dialtone.sqlite3")}
)
if _database["ENGINE"].endswith("sqlite3"):
    # A transaction takes the write lock as it begins, so writers queue instead of failing halfway.
    _database["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 120,
        "init_command": "PRAGMA journal_mode=WAL",
    }
else:
    _database["OPTIONS"] = {"connect_timeout": 10, **_database.get("OPTIONS", {})}
    _database |= {"CONN_MAX_AGE": env.int("CONN_MAX_AGE", 60), "CONN_HEALTH_CHECKS": True}
DATABASES = {"default": _database}

REDIS_URL = env.str("REDIS_URL", "")
REDIS_PREFIX = env.str("REDIS_PREFIX", "dialtone")
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.redis.RedisCache",
        "LOCATION": REDIS_URL,
        "KEY_PREFIX": REDIS_PREFIX,
        "OPTIONS": {"socket_connect_timeout": 5, "socket_timeout": 5},
    }
    if REDIS_URL
    else {
        "BACKEND": "django.core.cache.backends.filebased.FileBasedCache",
        "LOCATION": str(DATA_DIR / "cache"),
        "OPTIONS": {"MAX_ENTRIES": 10_000},
    }
}

MEDIA_ROOT = Path(env.str("DIALTONE_FILES", "") or DATA_DIR / "files")
STORAGES = {
    "default": {
        "BACKEND": env.str("STORAGE_BACKEND", "common.storage.WholeFileStorage"),
        "OPTIONS": env.json("STORAGE_OPTIONS", default={}),
    },
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
WHITENOISE_USE_FINDERS = True  # Static files are served where they lie: no collectstatic step.
WSGI_APPLICATION = "portal.wsgi.application"

DEFAULT_FROM_EMAIL = SERVER_EMAIL = env.str("MAIL_FROM", "billing@localhost")
EMAIL_TIMEOUT = 30
EMAIL_BACKEND = "common.mail_folder.FolderBackend"
EMAIL_FILE_PATH = DATA_DIR / "mail"
if env.str("EMAIL_URL", ""):
    _smtp = env.email("EMAIL_URL")
    EMAIL_BACKEND = _smtp["EMAIL_BACKEND"]
    EMAIL_HOST, EMAIL_PORT = _smtp["EMAIL_HOST"], _smtp["EMAIL_PORT"] or 25
    EMAIL_HOST_USER = _smtp["EMAIL_HOST_USER"] or ""
    EMAIL_HOST_PASSWORD = _smtp["EMAIL_HOST_PASSWORD"] or ""
    EMAIL_USE_TLS = _smtp.get("EMAIL_USE_TLS", False)
    EMAIL_USE_SSL = _smtp.get("EMAIL_USE_SSL", False)

LOG_LEVEL = env.str("LOG_LEVEL", "INFO" if PRODUCTION else "WARNING").upper()
LOGGING: dict[str, Any] = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "json": {"()": "common.logs.JsonFormatter"},
        "text": {"()": "common.logs.TextFormatter"},
    },
    "handlers": {
        "console": {
            "class": "logging.StreamHandler",
            "formatter": env.str("LOG_FORMAT", "json" if PRODUCTION else "text"),
        }
    },
    "root": {"handlers": ["console"], "level": LOG_LEVEL},
    "loggers": {
        "django": {"handlers": [], "level": "NOTSET"},
        "django.db.backends": {"level": "WARNING"},  # Queries carry their values.
        "fontTools": {"level": "ERROR"},
        "weasyprint": {"level": "WARNING"},
        "weasyprint.progress": {"level": "WARNING"},
    },
}
