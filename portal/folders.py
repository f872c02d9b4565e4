"""Where Dialtone's own files are, in a checkout and when installed."""

import os
from pathlib import Path

PACKAGE_DIR = Path(__file__).resolve().parent
INSTALLED = not (PACKAGE_DIR.parent / "manage.py").exists()
# A wheel carries templates and static files inside the package; a checkout has them beside it.
ASSET_DIR = PACKAGE_DIR if INSTALLED else PACKAGE_DIR.parent


def default_data_dir(*, demo: bool = False) -> Path:
    if not INSTALLED:
        return ASSET_DIR / ("var/demo" if demo else "var/data")
    home = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share")
    return home / ("dialtone/demo" if demo else "dialtone/data")
