"""Downloads. A `str` is always text; pass amounts as `Decimal` (`to_dollars`) or `int`."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from itertools import islice
from typing import IO

import xlsxwriter
from django.http import HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.utils import timezone
from django.utils.http import content_disposition_header

from common.errors import Refusal
from common.tables.delimited import FORMULA

Rows = Iterable[Sequence[object]]

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_EXCEL_ROWS = 1_048_576
_EXCEL_DIGITS = 15


def download(name: str, headings: Sequence[str], rows: Rows) -> HttpResponseBase:
    """A workbook if `name` ends in `.xlsx`, otherwise CSV that is streamed as `rows` is read."""
    response: HttpResponseBase
    if name.endswith(".xlsx"):
        workbook = io.BytesIO()
        write_xlsx(workbook, headings, rows)
        response = HttpResponse(workbook.getvalue(), content_type=XLSX_TYPE)
    else:
        chunks = csv_chunks(headings, rows)
        response = StreamingHttpResponse(chunks, content_type="text/csv; charset=utf-8")
    safe_name = re.sub(r"[\x00-\x1f/\\]", "-", name)
    response["Content-Disposition"] = str(content_disposition_header(True, safe_name))
    return response


def csv_chunks(headings: Sequence[str], rows: Rows) -> Iterator[bytes]:
    """UTF-8 with the byte-order mark without which Excel misreads accents."""
    remaining = iter(rows)
    yield _csv_lines([headings]).encode("utf-8-sig")
    while lines := _csv_lines(islice(remaining, 500)):
        yield lines.encode()


def write_csv(stream: IO[bytes], headings: Sequence[str], rows: Rows) -> None:
    stream.writelines(csv_chunks(headings, rows))


def write_xlsx(
    stream: IO[bytes], headings: Sequence[str], rows: Rows, *, sheet: str = "Sheet1"
) -> None:
    with xlsxwriter.Workbook(stream, {"constant_memory": True}) as workbook:
        page = workbook.add_worksheet(re.sub(r"[\[\]:*?/\\']", " ", sheet)[:31])
        styles: dict[str, object] = {}
        bold = workbook.add_format({"bold": True, "bottom": 1})
        widths = dict(enumerate(map(len, headings)))
        for column, heading in enumerate(headings):
            page.write_string(0, column, heading, bold)
        for line, row in enumerate(rows, 1):
            if line == _EXCEL_ROWS:
                raise Refusal("There are more rows than Excel can hold. Download them as CSV.")
            for column, value in enumerate(row):
                text, pattern = _as_text(value), _excel_pattern(value)
                if not text:
                    continue
                if pattern not in styles:
                    styles[pattern] = workbook.add_format({"num_format": pattern})
                if pattern != "@":
                    page.write(line, column, _local(value), styles[pattern])
                elif text.startswith("<r>") and text.endswith("</r>"):
                    # XlsxWriter would take this for its own markup and write it unescaped.
                    page.write_rich_string(line, column, *text.partition("r"), styles[pattern])
                else:
                    page.write_string(line, column, text, styles[pattern])
                widths[column] = max(widths.get(column, 0), len(text))
        for column, width in widths.items():
            page.set_column(column, column, min(width, 60) + 3)
        page.freeze_panes(1, 0)


def _csv_lines(rows: Rows) -> str:
    text = io.StringIO()
    csv.writer(text).writerows([_csv_cell(value) for value in row] for row in rows)
    return text.getvalue()


def _csv_cell(value: object) -> str:
    text = _as_text(value)
    is_number = isinstance(value, int | Decimal | float)
    return f"'{text}" if not is_number and FORMULA.match(text) else text


def _local(value: object) -> object:
    if isinstance(value, datetime):
        moment = timezone.localtime(value) if timezone.is_aware(value) else value
        return moment.replace(tzinfo=None, microsecond=0)
    return value


def _as_text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:f}" if isinstance(value, Decimal) else str(_local(value))


def _excel_pattern(value: object) -> str:
    """The number format of a cell: `@` for text, and for a number that Excel would round."""
    if isinstance(value, datetime):
        return "yyyy-mm-dd hh:mm:ss"
    if isinstance(value, date):
        return "yyyy-mm-dd"
    if isinstance(value, bool) or not isinstance(value, int | Decimal | float):
        return "@"
    _, digits, exponent = Decimal(str(value)).as_tuple()
    if len(digits) > _EXCEL_DIGITS:
        return "@"
    return "#,##0." + "0" * -int(exponent) if int(exponent) < 0 else "0"
