from pathlib import Path

import environ

env = environ.Env()

PACKAGE_DIR = Path(__file__).resolve().parent.parent
# A wheel carries templates and static files inside the package; a checkout has them beside it.
ASSET_DIR = PACKAGE_DIR if (PACKAGE_DIR / "static").is_dir() else PACKAGE_DIR.parent
DATA_DIR = Path(env.str("DIALTONE_DATA", "var")).resolve()
DATA_DIR.mkdir(exist_ok=True, parents=True)

DEMO_MODE = env.bool("DIALTONE_DEMO", False)
DEBUG = env.bool("DEBUG", False)
SECRET_KEY = env.str("SECRET_KEY", "development")
ALLOWED_HOSTS = env.list("ALLOWED_HOSTS", default=["localhost", "127.0.0.1"])
SITE_URL = env.str("SITE_URL", "http://127.0.0.1:8000")
DATABASES = {"default": env.db("DATABASE_URL", f"sqlite:///{DATA_DIR / 'dialtone.sqlite3'}")}
MEDIA_ROOT = DATA_DIR / "files"
TIME_ZONE = env.str("TIME_ZONE", "America/New_York")
USE_TZ = True
