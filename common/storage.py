"""The file store's default backend."""

import os
from pathlib import Path, PurePosixPath
from typing import Any
from uuid import uuid4

from django.core.files import File
from django.core.files.storage import FileSystemStorage

DRAFT = ".draft-"


class WholeFileStorage(FileSystemStorage):
    """A file gets its name only once all of it is on the disk.

    Django's own class writes in place, so a reader, a crash or a full disk can meet half a PDF.
    """

    def _save(self, name: str, content: "File[Any]") -> str:
        draft = Path(self.path(str(PurePosixPath(name).with_name(DRAFT + uuid4().hex))))
        try:
            super()._save(os.path.relpath(draft, self.location), content)  # type: ignore[misc]
            with draft.open("rb") as file:
                os.fsync(file.fileno())
            while not _claim(draft, Path(self.path(name))):
                name = self.get_available_name(name)
        finally:
            draft.unlink(missing_ok=True)
        return name

    def listdir(self, path: str) -> tuple[list[str], list[str]]:
        folders, files = super().listdir(path)
        return folders, [name for name in files if not name.startswith(DRAFT)]


def _claim(draft: Path, target: Path) -> bool:
    try:
        target.hardlink_to(draft)  # Unlike renaming, this never replaces a file.
    except FileExistsError:
        return False
    except OSError:  # Some network shares have no links.
        draft.rename(target)
    return True
