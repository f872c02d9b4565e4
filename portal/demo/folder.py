"""The demo's own data folder, which is the only place that it writes to or empties."""

import fcntl
import os
import shutil
from pathlib import Path

from common.errors import Refusal

# What would point the demo, with its public passwords, at a real installation.
REAL_SETTINGS = (
    "DATABASE_URL",
    "REDIS_URL",
    "EMAIL_URL",
    "DIALTONE_FILES",
    "STORAGE_BACKEND",
    "STORAGE_OPTIONS",
    "SECRET_KEY",
    "ENCRYPTION_KEYS",
    "ALLOWED_HOSTS",
)


class DemoFolder:
    def __init__(self, path: Path) -> None:
        self.path = path.resolve()
        self.sign_ins = self.path / "sign-ins.txt"
        self._marker = self.path / "dialtone-demo"
        self._built = self.path / "built"

    def claim(self) -> None:
        """Take the folder for as long as this process lives."""
        try:
            self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
            if not self._marker.exists() and any(self.path.iterdir()):
                raise Refusal(f"{self.path} holds other files. Give --data an empty folder.")
            self._lock = self._marker.open("a")
            fcntl.flock(self._lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise Refusal(
                f"A demo is already running from {self.path}. Stop it, or use another --data."
            ) from None
        except OSError as error:
            raise Refusal(f"Cannot keep the demo in {self.path}: {error.strerror}.") from None

    @property
    def is_built(self) -> bool:
        return self._built.exists()

    def mark_built(self) -> None:
        self._built.touch()

    def empty(self) -> None:
        self._built.unlink(missing_ok=True)
        for entry in set(self.path.iterdir()) - {self._marker}:
            if entry.is_dir() and not entry.is_symlink():
                shutil.rmtree(entry)
            else:
                entry.unlink()

    def environment(self, url: str) -> dict[str, str]:
        return {name: value for name, value in os.environ.items() if name not in REAL_SETTINGS} | {
            "DJANGO_SETTINGS_MODULE": "portal.settings",
            "DIALTONE_DEMO": "1",
            "DIALTONE_DATA": str(self.path),
            "SITE_URL": url,
        }
