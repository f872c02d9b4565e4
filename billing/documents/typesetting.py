"""Columns set as lines of text, which WeasyPrint lays out ten times as fast as table cells.

Text is measured with the font's own widths, wrapped to its column and moved into place with
spaces, since WeasyPrint draws tabs too wide. The stylesheet must give the same font and size, and
no kerning.
"""

import unicodedata
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import zip_longest
from typing import NamedTuple

from django.contrib.staticfiles import finders

_FONTS = {False: "fonts/SourceSans3-Regular.ttf", True: "fonts/SourceSans3-Semibold.ttf"}
_FILLERS = "\u2007 \u2009\u200a"  # Figure, word, thin and hair spaces: widest first.

Cells = tuple[str, ...]


class Column(NamedTuple):
    """Edges in points from the left of the block."""

    left: float
    right: float
    align_right: bool = False


@cache
def _advances(bold: bool) -> dict[str, float]:
    from fontTools.ttLib import TTFont  # Late, like WeasyPrint: most processes make no PDF.

    with TTFont(str(finders.find(_FONTS[bold]))) as font:
        metrics, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): metrics[name][0] / em for code, name in font.getBestCmap().items()}


@lru_cache(maxsize=4096)
def width(text: str, size: float, bold: bool = False) -> float:
    """In points. A character from another font is taken to be as wide as it is high."""
    advances = _advances(bold)
    return size * sum(advances.get(character, 1.0) for character in text)


@lru_cache(maxsize=4096)
def wrap(text: str, room: float, size: float, bold: bool = False) -> tuple[str, ...]:
    """Lines no wider than `room`. Nothing is dropped: a word too long for a line is split."""
    lines: list[str] = []
    for word in unicodedata.normalize("NFC", text).split():
        if lines and width(f"{lines[-1]} {word}", size, bold) <= room:
            lines[-1] += f" {word}"
        elif width(word, size, bold) <= room:
            lines.append(word)
        else:
            lines.append("")
            for character in word:
                if lines[-1] and width(lines[-1] + character, size, bold) > room:
                    lines.append("")
                lines[-1] += character
    return tuple(lines)


class Grid:
    def __init__(self, size: float, *columns: Column) -> None:
        self.size, self.columns = size, columns

    def row(self, *cells: str, bold: bool = False) -> str:
        """One line of text, or several where a cell wraps."""
        return "\n".join(self.line(parts, bold) for parts in self.split(cells, bold))

    def split(self, cells: Sequence[str], bold: bool = False) -> list[Cells]:
        """Cells of the first columns, wrapped into the lines that they need."""
        wrapped = [
            wrap(cell, column.right - column.left, self.size, bold)
            for cell, column in zip(cells, self.columns, strict=False)
        ]
        return list(zip_longest(*wrapped, fillvalue=""))

    def line(self, parts: Sequence[str], bold: bool = False) -> str:
        """Parts that are known to fit their columns."""
        text, position = "", 0.0
        for part, column in zip(parts, self.columns, strict=True):
            if part:
                length = width(part, self.size, bold)
                start = column.right - length if column.align_right else column.left
                gap, position = _gap(round(position, 2), round(start, 2), self.size, bold)
                text, position = text + gap + part, position + length
        return text


@lru_cache(maxsize=4096)
def _gap(position: float, target: float, size: float, bold: bool) -> tuple[str, float]:
    """White space that leads from `position` to `target`, and where exactly it ends."""
    gap, advances = "", _advances(bold)
    for filler in _FILLERS:
        step = advances[filler] * size
        count = max(0, int((target - position) / step))
        gap, position = gap + filler * count, position + count * step
    return gap, position
