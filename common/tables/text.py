"""From bytes to numbered lines of text."""

import codecs
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain

from common.errors import Refusal
from common.tables import limits
from common.tables.characters import without_colors
from common.tables.unpacking import Stream, unpack

# The number of the first line, and the lines without their endings.
Block = tuple[int, list[str]]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL_BYTES = re.compile(rb"[\x00-\x08\x0e-\x19]")
_POSSESSIVE = re.compile(r"(?<=[A-Z])\u0252")
_DOS_END_OF_FILE = "\x1a"


@dataclass
class Decoding:
    """What the reader has learned of a file so far."""

    is_guessed: bool = False
    """Some bytes were not UTF-8, and were taken for Windows-1252."""


def read_lines(stream: Stream, name: str) -> Iterator[tuple[int, str]]:
    """The numbered lines of a text file that is not a table, such as a bank's."""
    contents = unpack(stream, name)
    if contents.is_workbook:
        raise Refusal(f"{name} is a workbook, but this format is plain text.")
    return numbered(line_blocks(contents.chunks, name))


def numbered(blocks: Iterable[Block]) -> Iterator[tuple[int, str]]:
    return chain.from_iterable(enumerate(lines, first) for first, lines in blocks)


def line_blocks(
    chunks: Iterator[bytes], name: str, decoding: Decoding | None = None
) -> Iterator[Block]:
    """Lines, some hundreds at a time so that the work for each stays in C."""
    number, rest = 1, ""
    for piece in _decode(chunks, name, decoding or Decoding()):
        text = without_colors(rest + piece)
        held = ""
        if "\r" in text:
            if text.endswith("\r"):  # Its line feed may open the next piece.
                text, held = text[:-1], "\r"
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        # Files joined end to end carry a byte-order mark in the middle.
        lines = text.replace("\ufeff", "").split("\n")
        if max(map(len, lines)) > limits.LINE_CHARACTERS:
            longest = number + lines.index(max(lines, key=len))
            raise Refusal(
                f"Line {longest} of {name} is longer than the limit of "
                f"{limits.LINE_CHARACTERS:,} characters."
            )
        rest = lines.pop() + held
        if lines:
            yield number, lines
            number += len(lines)
    if rest := rest.rstrip("\r" + _DOS_END_OF_FILE):
        yield number, [rest]


def _decode(chunks: Iterator[bytes], name: str, decoding: Decoding) -> Iterator[str]:
    first = next(chunks, b"")
    encoding = _wide_encoding(first)
    if encoding is None and len(_CONTROL_BYTES.findall(first[:512])) > 8:
        raise Refusal(f"{name} is not a text file or a workbook.")
    chunks = chain([first], chunks)
    try:
        for text in codecs.iterdecode(chunks, encoding) if encoding else _narrow(chunks, decoding):
            # A crash can leave zero bytes in a log. No database stores them in text.
            yield text.replace("\0", "\ufffd")
    except UnicodeError as error:
        raise Refusal(f"{name} starts as {encoding} text but is damaged or cut short.") from error


def _narrow(chunks: Iterator[bytes], decoding: Decoding) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder("utf-8")()
    for chunk in chain(filter(None, chunks), [b""]):
        try:
            text = decoder.decode(chunk, final=not chunk)
        except UnicodeDecodeError:
            decoding.is_guessed, decoder.errors = True, "windows-1252-fallback"
            text = decoder.decode(chunk, final=not chunk)
        # The two Windows-1252 bytes in the middle of a possessive such as CAFÉ's, with a curly
        # apostrophe, happen to be UTF-8 for a phonetic symbol.
        yield _POSSESSIVE.sub("É\u2019", text) if "\u0252" in text else text


def _wide_encoding(start: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    even, odd = start[0:512:2], start[1:512:2]
    if odd.count(0) > len(odd) * 0.7 and even.count(0) < len(even) * 0.1:
        return "utf-16-le"
    if even.count(0) > len(even) * 0.7 and odd.count(0) < len(odd) * 0.1:
        return "utf-16-be"
    return None


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    """Read the bytes that are not UTF-8. A switch's log can mix both, name by name."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("windows-1252-fallback", _as_windows_1252)
