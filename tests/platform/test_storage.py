import errno
from pathlib import Path

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage


class Watched(ContentFile):
    """Calls `halfway` between its two chunks."""

    def chunks(self, chunk_size=None):
        yield b"first "
        self.halfway()
        yield b"second"


def save(halfway):
    content = Watched(b"")
    content.halfway = halfway
    return default_storage.save("bills/1.pdf", content)


def read(name):
    return Path(default_storage.path(name)).read_bytes()


def test_nobody_sees_half_a_file():
    seen = []
    save(
        lambda: seen.extend(
            [default_storage.exists("bills/1.pdf"), default_storage.listdir("bills")]
        )
    )
    assert seen == [False, ([], [])]
    assert read("bills/1.pdf") == b"first second"


def test_a_full_disk_leaves_nothing(settings):
    def fill():
        raise OSError(errno.ENOSPC, "No space left on device")

    with pytest.raises(OSError, match="No space"):
        save(fill)
    assert not list((settings.MEDIA_ROOT / "bills").iterdir())


def test_two_writers_of_one_name_keep_both_files():
    name = save(lambda: default_storage.save("bills/1.pdf", ContentFile(b"quicker")))
    assert (read("bills/1.pdf"), read(name)) == (b"quicker", b"first second")


def test_a_share_without_links_works(monkeypatch):
    def refuse(*paths):
        raise PermissionError

    monkeypatch.setattr(Path, "hardlink_to", refuse)
    assert read(save(lambda: None)) == b"first second"
