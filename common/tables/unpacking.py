"""From an uploaded stream to its contents. The bytes tell the kind of file, never the name."""

import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import PurePosixPath
from typing import IO, Any, NamedTuple

from common.errors import Refusal
from common.tables import limits

# A binary file, a Django upload or anything else with `read`.
Stream = Any

CHUNK_BYTES = 128 * 1024
_GZIP, _ZIP, _OLD_EXCEL = b"\x1f\x8b", b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_OTHER_KINDS = {
    b"%PDF-": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!\x1a": "a RAR archive",
    b"BZh91AY": "a bzip2 archive",
    b"\xfd7zXZ": "an xz archive",
    b"PK\x05\x06": "an empty zip archive",
    _GZIP: "an archive inside an archive",
}


class Contents(NamedTuple):
    chunks: Iterator[bytes]
    is_workbook: bool


def unpack(stream: Stream, name: str) -> Contents:
    """The bytes of a file, or of the one file in a gzip or zip archive."""
    if not _seekable(stream):
        raise Refusal(f"{name} is a pipe. Save it as a file first.")
    size = stream.seek(0, io.SEEK_END) or stream.tell()
    if size > limits.FILE_BYTES:
        raise too_large(name, "is larger than", limits.FILE_BYTES)
    stream.seek(0)
    magic = stream.read(4)
    stream.seek(0)
    if magic.startswith(_GZIP):
        chunks = _unpacked_chunks(gzip.GzipFile(fileobj=stream, mode="rb"), name, size)
    elif magic == _ZIP and (member := _only_member(stream, name)):
        chunks = _unpacked_chunks(member, name, size)
    else:
        stream.seek(0)
        chunks = read_chunks(stream)
    first = next(chunks, b"")
    for signature, kind in _OTHER_KINDS.items():
        if first.startswith(signature):
            raise Refusal(f"{name} is {kind}. Use CSV or Excel, plain or in a gzip or zip file.")
    return Contents(chain([first], chunks), first.startswith((_ZIP, _OLD_EXCEL)))


def read_chunks(stream: Stream) -> Iterator[bytes]:
    while chunk := stream.read(CHUNK_BYTES):
        yield chunk


def too_large(name: str, how: str, limit: int) -> Refusal:
    return Refusal(f"{name} {how} the limit of {limits.describe_size(limit)}. Split it into parts.")


def is_workbook(parts: Iterable[str]) -> bool:
    return not _WORKBOOK_PARTS.isdisjoint(parts)


@contextmanager
def refusing_damage(name: str) -> Iterator[None]:
    try:
        yield
    except (
        EOFError,
        NotImplementedError,
        UnicodeDecodeError,
        gzip.BadGzipFile,
        lzma.LZMAError,
        zipfile.BadZipFile,
        zlib.error,
    ) as error:
        raise Refusal(f"{name} is damaged or cut short and cannot be unpacked: {error}.") from error


def _seekable(stream: Stream) -> bool:
    return stream.seekable() if hasattr(stream, "seekable") else hasattr(stream, "seek")


def _only_member(stream: Stream, name: str) -> IO[bytes] | None:
    """The file in a zip archive, or None when the archive is itself a workbook."""
    with refusing_damage(name):
        archive = zipfile.ZipFile(stream)
        if is_workbook(archive.namelist()):
            return None
        members = [
            member
            for member in archive.infolist()
            # macOS adds hidden companions to the archives that it makes.
            if not member.is_dir() and not PurePosixPath(member.filename).name.startswith(".")
        ]
        if len(members) != 1:
            raise Refusal(f"{name} holds {len(members)} files. Unpack it and import one at a time.")
        if members[0].flag_bits & 1:
            raise Refusal(f"{name} is protected by a password. Unpack it first.")
        if members[0].file_size > limits.UNPACKED_BYTES:
            raise too_large(name, "unpacks to more than", limits.UNPACKED_BYTES)
        return archive.open(members[0])


def _unpacked_chunks(stream: Stream, name: str, packed_size: int) -> Iterator[bytes]:
    plausible = max(limits.PACKING_RATIO_FROM_BYTES, packed_size * limits.PACKING_RATIO)
    size = 0
    with refusing_damage(name):
        for chunk in read_chunks(stream):
            size += len(chunk)
            if size > limits.UNPACKED_BYTES:
                raise too_large(name, "unpacks to more than", limits.UNPACKED_BYTES)
            if size > plausible:
                raise Refusal(
                    f"{name} unpacks to more than the limit of {limits.PACKING_RATIO} times its "
                    "size. Unpack it and check what it holds."
                )
            yield chunk
