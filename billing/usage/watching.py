"""Collecting the files that switches leave in watched folders."""

import logging
import time
from pathlib import Path

from billing.usage.importing import start_import
from billing.usage.models import Batch, Source
from billing.usage.sources import watched_folder
from common.actors import Actor
from common.errors import Refusal

logger = logging.getLogger(__name__)

QUIET_SECONDS = 60
UNFINISHED_SUFFIXES = (".tmp", ".part", ".partial", ".filepart")
ACTOR = Actor.system("Watched folder")


def collect_files() -> None:
    """A file is removed once its copy is stored. One that is refused moves to `refused/`."""
    for source in Source.objects.exclude(folder=""):
        folder = watched_folder(source.folder)
        folder.mkdir(parents=True, exist_ok=True)
        for path in sorted(folder.iterdir()):
            try:
                if _is_ready(path):
                    _collect(source, path)
            except OSError as error:
                logger.warning("Could not collect %s: %s", path, error)


def _is_ready(path: Path) -> bool:
    if path.name.startswith(".") or path.suffix.lower() in UNFINISHED_SUFFIXES:
        return False
    # The file system's clock is the real one.
    quiet = time.time() - path.lstat().st_mtime >= QUIET_SECONDS
    return quiet and path.is_file() and not path.is_symlink()


def _collect(source: Source, path: Path) -> None:
    before = path.stat()
    try:
        with path.open("rb") as stream:
            start_import(actor=ACTOR, stream=stream, name=path.name, source=source)
    except Refusal as refusal:
        batch = Batch.objects.create(
            source=source,
            name="".join(filter(str.isprintable, path.name))[-200:],
            format=source.format,
            state=Batch.State.FAILED,
            reason=str(refusal),
            created_by=ACTOR.name,
        )
        (path.parent / "refused").mkdir(exist_ok=True)
        path.rename(path.parent / "refused" / f"{batch.pk}-{path.name[-200:]}")
        return
    after = path.stat()
    # A file that grew meanwhile is read again later, and its old rows count as duplicates.
    if (before.st_size, before.st_mtime_ns) == (after.st_size, after.st_mtime_ns):
        path.unlink()
