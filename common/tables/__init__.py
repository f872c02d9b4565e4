"""The reader behind every import and the writer behind every download.

    columns = [Column("paid_on", "date"), Column("amount"), Column("memo", required=False)]
    for row in read_table(stream, name, columns):
        paid_on = row.required("paid_on", parse_date)
        cents = row.required("amount", parse_cents)
        memo = row["memo"]

A bad cell raises `RowRefusal`, which a caller may collect before going on to the next row. Any
other `Refusal`, on opening or part-way through, refuses the whole file.
"""

from common.tables.cells import (
    parse_cents,
    parse_decimal,
    parse_digits,
    parse_money,
    parse_percent,
    parse_phone,
    parse_whole_number,
    parse_yes_no,
    parse_zip,
)
from common.tables.headers import Column
from common.tables.reading import Row, RowRefusal, Table, read_table
from common.tables.times import parse_date, parse_datetime, parse_duration, parse_time
from common.tables.writing import csv_chunks, download, write_csv, write_xlsx

__all__ = [
    "Column",
    "Row",
    "RowRefusal",
    "Table",
    "csv_chunks",
    "download",
    "parse_cents",
    "parse_date",
    "parse_datetime",
    "parse_decimal",
    "parse_digits",
    "parse_duration",
    "parse_money",
    "parse_percent",
    "parse_phone",
    "parse_time",
    "parse_whole_number",
    "parse_yes_no",
    "parse_zip",
    "read_table",
    "write_csv",
    "write_xlsx",
]
