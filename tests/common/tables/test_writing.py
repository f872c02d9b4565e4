import io
import zipfile
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
from django.utils import timezone

from common import tables

HEADINGS = ["name", "amount", "day", "at", "paid"]
NAMES = ["=1+1", "+A", "-12", "@home", "'=x", '="7"', "O'Neil", 'a,"b"\nc', "007", "<r>é&</r>"]
AT = datetime(2026, 3, 4, 18, 0, 7, tzinfo=UTC)
ROWS = [[name, Decimal("-0.0093869"), date(2026, 3, 4), AT, True] for name in NAMES]


@pytest.mark.parametrize("name", ["report.csv", "report.xlsx"])
def test_a_download_reads_back_unchanged(name):
    response = tables.download(name, HEADINGS, ROWS)
    assert response["Content-Disposition"] == f'attachment; filename="{name}"'
    columns = [tables.Column(heading) for heading in HEADINGS]
    assert [
        [
            row["name"],
            row.required("amount", tables.parse_money),
            row.required("day", tables.parse_date),
            timezone.make_aware(row.required("at", tables.parse_datetime)),
            row.required("paid", tables.parse_yes_no),
        ]
        for row in tables.read_table(io.BytesIO(response.getvalue()), name, columns)
    ] == ROWS


def test_csv_guards_text_and_leaves_numbers():
    data = b"".join(tables.csv_chunks(["a", "b", "c"], [["=1+1", Decimal("-12.00"), None]]))
    assert data.decode("utf-8-sig") == "a,b,c\r\n'=1+1,-12.00,\r\n"


def test_a_workbook_holds_no_formula_and_real_numbers():
    data = io.BytesIO()
    tables.write_xlsx(data, ["a", "b"], [["=1+1", Decimal("-12.5")]])
    sheet = zipfile.ZipFile(data).read("xl/worksheets/sheet1.xml").decode()
    assert "<f>" not in sheet
    assert "<v>-12.5</v>" in sheet
