"""From an Excel or OpenDocument workbook to the cells that a CSV file would hold."""

import io
import re
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from decimal import Decimal
from itertools import chain, islice

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from common.errors import Refusal
from common.tables import limits, percentages
from common.tables.characters import without_colors
from common.tables.delimited import Record
from common.tables.unpacking import is_workbook, read_chunks, refusing_damage, too_large

_CELL_COLUMN = re.compile(rb' r="([A-Z]{1,3})[0-9]')
_ROW_NUMBER = re.compile(rb'row r="([0-9]{1,9})"')
_ERROR_CELL = re.compile(rb' t="e"(?=[^<>]*>)')
_EXCEL_DIGITS = 15
_STYLES, _OPEN_DOCUMENT = "xl/styles.xml", "content.xml"


def worksheets(chunks: Iterator[bytes], name: str) -> dict[str, Iterator[Record]]:
    """The rows of each visible sheet, by its name."""
    data = io.BytesIO()
    for chunk in chunks:
        data.write(chunk)
        if data.tell() > limits.WORKBOOK_BYTES:
            raise too_large(name, "is a workbook larger than", limits.WORKBOOK_BYTES)
    if zipfile.is_zipfile(data):
        data = _as_shown(data, name, has_errors=_inspect(data, name))
    data.seek(0)
    try:
        workbook = CalamineWorkbook.from_filelike(data)
    except CalamineError as error:
        raise _unreadable(name, error) from error
    return {
        sheet.name: _rows(workbook, sheet.name, name)
        for sheet in workbook.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
    }


def _unreadable(name: str, error: Exception) -> Refusal:
    return Refusal(f"{name} is damaged, protected by a password or not a workbook: {error}.")


def _inspect(data: io.BytesIO, name: str) -> bool:
    """Enforce the limits, and say whether any cell holds an error such as `#REF!`.

    Loading a sheet takes memory for its whole rectangle, however few cells are filled.
    """
    has_errors = False
    with refusing_damage(name), zipfile.ZipFile(data) as archive:
        if not is_workbook(archive.namelist()):
            raise Refusal(f"{name} is an archive inside an archive. Unpack it first.")
        if any(part.flag_bits & 1 for part in archive.infolist()):
            raise Refusal(f"{name} is protected by a password.")
        if sum(part.file_size for part in archive.infolist()) > limits.WORKBOOK_UNPACKED_BYTES:
            raise too_large(name, "unpacks to more than", limits.WORKBOOK_UNPACKED_BYTES)
        for part in archive.namelist():
            if not part.startswith("xl/worksheets/"):
                continue
            height, width, tail = 0, 0, b""
            for chunk in read_chunks(archive.open(part)):
                xml, tail = tail + chunk, chunk[-32:]
                height = max([height, *map(int, _ROW_NUMBER.findall(xml))])
                width = max([width, *map(_column_number, set(_CELL_COLUMN.findall(xml)))])
                has_errors = has_errors or bool(_ERROR_CELL.search(xml))
                if height * width > limits.WORKSHEET_CELLS:
                    raise Refusal(
                        f"A sheet of {name} spans more than the limit of "
                        f"{limits.WORKSHEET_CELLS:,} cells. Delete stray cells or save it as CSV."
                    )
    return has_errors


def _as_shown(data: io.BytesIO, name: str, *, has_errors: bool) -> io.BytesIO:
    """The workbook with its errors and percentages as text.

    Calamine reads an error as an empty cell, which would pass for a value left out.
    """
    copy = io.BytesIO()
    with refusing_damage(name), zipfile.ZipFile(data) as old, zipfile.ZipFile(copy, "w") as new:
        parts = old.namelist()
        styles = percentages.percent_styles(old.read(_STYLES) if _STYLES in parts else b"")
        if not (has_errors or styles or _OPEN_DOCUMENT in parts):
            return data
        for part in parts:
            xml = old.read(part)
            if part.startswith("xl/worksheets/"):
                xml = percentages.in_excel_sheet(_ERROR_CELL.sub(b' t="str"', xml), styles)
            elif part == _OPEN_DOCUMENT:
                xml = percentages.in_open_document(xml)
            new.writestr(part, xml)
    return copy


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _rows(workbook: CalamineWorkbook, title: str, name: str) -> Iterator[Record]:
    try:
        sheet = workbook.get_sheet_by_name(title)
    except CalamineError as error:
        raise _unreadable(name, error) from error
    if sheet.start is None:
        return
    rows = sheet.iter_rows()
    first_rows = list(islice(rows, 500))
    # Midnight arrives as a bare date. Its neighbours show that the column has times.
    timed = {at for row in first_rows for at, cell in enumerate(row) if isinstance(cell, datetime)}
    for number, row in enumerate(chain(first_rows, rows), 1):
        yield Record(number, [_as_text(cell, at in timed) for at, cell in enumerate(row)])


def _as_text(cell: object, timed: bool) -> str:
    if isinstance(cell, float):
        # Excel keeps 15 digits; what lies past them is binary noise, or was lost.
        number = Decimal(f"{cell:.{_EXCEL_DIGITS}g}")
        return str(number) if abs(cell) >= 10**_EXCEL_DIGITS else f"{number:f}"
    if isinstance(cell, datetime):
        # A serial date can fall a hair short of the second that it shows.
        return str((cell + timedelta(milliseconds=2)).replace(microsecond=0))
    if isinstance(cell, date) and timed:
        return f"{cell} 00:00:00"
    if isinstance(cell, timedelta) and cell >= timedelta():
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return without_colors(str(cell)).replace("\0", "\ufffd").strip()
