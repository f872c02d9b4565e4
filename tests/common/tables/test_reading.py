import gzip
import io
import zipfile
from datetime import date, datetime

import pytest
import xlsxwriter

from common.errors import Refusal
from common.tables import (
    Column,
    RowRefusal,
    limits,
    parse_cents,
    parse_date,
    read_table,
    unpacking,
)

COLUMNS = [
    Column("name", "customer"),
    Column("paid_on", "date"),
    Column("amount"),
    Column("check_number", required=False),
]
CLEAN = "name,paid_on,amount\nCafé Noël,2026-03-04,1234.50\nTotal Wine,2026-03-15,-12.00\n"
PAYMENTS = [("Café Noël", date(2026, 3, 4), 123450), ("Total Wine", date(2026, 3, 15), -1200)]


def table(data, **options):
    data = data.encode() if isinstance(data, str) else data
    return read_table(io.BytesIO(data), "payments.csv", COLUMNS, **options)


def payments(data, **options):
    return [
        (row["name"], row.required("paid_on", parse_date), row.required("amount", parse_cents))
        for row in table(data, **options)
    ]


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def workbook(sheets, top=0, left=0):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"default_date_format": "m/d/yy h:mm"}) as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for line, row in enumerate(rows, top):
                sheet.write_row(line, left, row)
    return data.getvalue()


SHEET = [
    ["Name", "Date", "Amount"],
    ["Café Noël", datetime(2026, 3, 4), 1234.5],
    ["Total Wine", datetime(2026, 3, 15, 9, 30), -12],
]
FORMS = {
    "clean": CLEAN,
    **{
        encoding: CLEAN.encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "dos end": CLEAN + "\x1a",
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": CLEAN.replace(",", ";"),
    "sep line": "sep=^\n" + CLEAN.replace(",", "^"),
    "padded": CLEAN.replace(",", " ,  "),
    "title": "Payments, March\nName,First Bank\n\n" + CLEAN,
    "blank rows": CLEAN.replace("\n", "\n\n,,\n"),
    "footer": CLEAN + 'Total:,,"$1,222.50"\n2 rows\nGenerated on 4/1/2026\n',
    "header again": CLEAN + "name,paid_on,amount\n",
    "synonyms": CLEAN.replace("name,paid_on,amount", " CUSTOMER ,Paid On,Amount ($)"),
    "spellings": 'name,date,amount\nCafé Noël,3/4/26,"$1,234.50"\nTotal Wine,15-Mar-26,(12.00)',
    "gzip": gzip.compress(CLEAN.encode("utf-16")),
    "zip": zipped({"a.csv": CLEAN, "__MACOSX/._a.csv": "x"}),
    "xlsx": workbook({"Empty": [], "Notes": [["Read me"]], "March": SHEET}, top=3, left=2),
    "zipped xlsx": zipped({"a.xlsx": workbook({"March": SHEET})}),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_clean_result(form):
    assert payments(FORMS[form]) == PAYMENTS


@pytest.mark.parametrize("size", range(8, 14))
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_a_chunk_may_end_anywhere(monkeypatch, size, encoding):
    monkeypatch.setattr(unpacking, "CHUNK_BYTES", size)
    data = CLEAN.replace("\n", "\r\n").encode(encoding)
    assert payments(data) == PAYMENTS
    assert [row.line for row in table(data)] == [2, 3]


def test_line_numbers_are_those_of_the_file():
    text = '\nTitle\n\nname,date,amount\n"Two\n\nlines",3/4/26,1\n\nB,3/4/26,2\n'
    assert [(row.line, row["name"]) for row in table(text)] == [(5, "Two\n\nlines"), (9, "B")]
    assert [row.line for row in table(FORMS["xlsx"])] == [5, 6]


def test_a_stray_quote_swallows_no_other_row():
    bad, *good = table('name,date,amount\n"A,3/4/26,1\nB,3/4/26,2\n"C",3/4/26,3\n')
    assert [row["name"] for row in good] == ["B", "C"]
    with pytest.raises(RowRefusal, match="Line 2: A quotation mark"):
        bad["name"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("A,3/4/26,$1,234.50", "Line 2: The row has 4 cells and the header has 3"),
        ("A,3/4/26,ten", "Line 2: Amount: “ten” is not an amount"),
        ("A,3/4/26", "Line 2: “Amount” is empty"),
    ],
)
def test_a_bad_row_names_its_line_and_cause(row, cause):
    with pytest.raises(RowRefusal, match=cause):
        payments(f"Name,Date,Amount\n{row}\n")


def test_optional_and_ignored_columns():
    found = table("name,date,amount,Check #,Branch\nA,3/4/26,1,1001,East\n")
    assert [row["check_number"] for row in found] == ["1001"]
    assert found.ignored_headings == ["Branch"]
    assert [row.optional("check_number", int) for row in table(CLEAN)] == [None, None]


def test_a_mapping_overrides_the_usual_names():
    text = "name,date,amount,net\nA,3/4/26,5,4\n"
    assert payments(text, mapping={"amount": "NET"})[0][2] == 400
    with pytest.raises(Refusal, match="no “Cheque” column"):
        table(text, mapping={"check_number": "Cheque"})


REFUSED = {
    "is empty": "\n\n",
    "no header row": "A,3/4/26,1\n",
    "no “amount” column": "name,date\n",
    "two columns headed": "name,date,amount,Amount\n",
    "day before the month": CLEAN + "A,03/04/2026,1\nB,25/04/2026,1\n",
    "is a PDF": b"%PDF-1.7",
    "not a text file": bytes(range(256)),
    "cut short and cannot be unpacked": gzip.compress(CLEAN.encode())[:-12],
    "starts as utf-16": CLEAN.encode("utf-16")[:-1],
    "holds 2 files": zipped({"a.csv": CLEAN, "b.csv": CLEAN}),
    "archive inside an archive": zipped({"a.zip": FORMS["zip"]}),
    "not a workbook": b"\xd0\xcf\x11\xe0" + bytes(600),
    "more than one sheet: March, April": workbook({"March": SHEET, "April": SHEET}),
    "10,000,000 cells": workbook({"Far": [["x"]]}, top=1_000_000, left=16_000),
    "Line 4 of payments.csv is longer": CLEAN + "x" * 300_000,
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_file_is_refused_with_the_cause(cause):
    with pytest.raises(Refusal, match=cause):
        payments(REFUSED[cause])


@pytest.mark.parametrize(
    ("limit", "form", "cause"),
    [
        ("FILE_BYTES", "clean", "is larger than"),
        ("UNPACKED_BYTES", "gzip", "unpacks to more"),
        ("UNPACKED_BYTES", "zip", "unpacks to more"),
        ("WORKBOOK_BYTES", "xlsx", "workbook larger than"),
        ("WORKBOOK_UNPACKED_BYTES", "xlsx", "unpacks to more"),
    ],
)
def test_size_limits(monkeypatch, limit, form, cause):
    monkeypatch.setattr(limits, limit, 50)
    with pytest.raises(Refusal, match=cause):
        payments(FORMS[form])


def test_an_archive_that_swells_is_stopped_early():
    with pytest.raises(Refusal, match="500 times its size"):
        payments(gzip.compress(CLEAN.encode() + (b" " * 50_000 + b"\n") * 400))


def test_a_customer_named_total_is_not_a_footer():
    assert payments("name,date,amount\nTotal,2026-03-04,5\n") == [("Total", date(2026, 3, 4), 500)]


def test_a_point_that_may_mark_thousands_is_not_guessed():
    with pytest.raises(RowRefusal, match="ambiguous"):
        payments("name;date;amount\nA;3/4/26;1.280\n")


def test_an_error_in_a_workbook_is_not_an_empty_cell():
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, SHEET[0])
        sheet.write_row(1, 0, ["A", "3/4/26"])
        sheet.write_formula(1, 2, "=1/0", None, "#DIV/0!")
    with pytest.raises(RowRefusal, match="“#DIV/0!” is not an amount"):
        payments(data.getvalue())


@pytest.mark.parametrize(
    ("number", "shown_as", "read"),
    [
        (0.376, "0.0%", "37.6%"),
        (0.0725, 9, "7.25%"),
        (1, 10, "100%"),
        (0.00004, "0.000%", "0.004%"),
        (37.6, '0.0"%"', "37.6"),
        (37.6, "0.0\\%", "37.6"),
        (0.376, "0.000", "0.376"),
    ],
)
def test_a_percentage_is_read_as_the_workbook_shows_it(number, shown_as, read):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet, style = book.add_worksheet(), book.add_format({"num_format": shown_as})
        sheet.write_row(0, 0, SHEET[0])
        sheet.write_row(1, 0, ["Typed", 0.5])
        sheet.write(1, 2, number, style)
        sheet.write_row(2, 0, ["Worked out", 0.5])
        sheet.write_formula(2, 2, "=C2", style, number)
    assert [(row["paid_on"], row["amount"]) for row in table(data.getvalue())] == [
        ("0.5", read)
    ] * 2


def test_a_percentage_in_an_open_document():
    text = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    share = '<table:table-cell office:value-type="percentage" office:value="0.376"/>'
    rows = ["".join(map(text.format, SHEET[0])), text.format("USF") * 2 + share]
    cells = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    parts = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest:manifest/>",
        "content.xml": f'<table:table table:name="Rates">{cells}</table:table>',
    }
    assert [row["amount"] for row in table(zipped(parts))] == ["37.6%"]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("王氏商店", "gbk"),
        ("山田商店", "shift_jis"),
        ("Иван Петров", "cp1251"),
        ("Иван", "koi8-r"),
        ("Café Noël", "mac-roman"),
        ("Café Muñoz", "cp437"),
        ("Małgorzata", "cp1250"),
    ],
)
def test_another_code_page_is_refused(name, encoding):
    text = CLEAN.replace("Café Noël", name)
    with pytest.raises(Refusal, match="neither UTF-8 nor Windows-1252: line 2"):
        payments(text.encode(encoding))
    assert payments(text)[0][0] == name
    unread = f"name,date,amount,memo\nAnn,2026-03-04,1,{name}\n"
    assert payments(unread.encode(encoding))[0][0] == "Ann"


@pytest.mark.parametrize(
    "name", ["Conceição", "Þórður Süß", "“JOSÉ’S” Café®", "12½ Peña St Nº 3", "DeÁngelo", "Jääskö"]
)
def test_western_names_pass_in_windows_1252(name):
    assert payments(CLEAN.replace("Café Noël", name).encode("cp1252"))[0][0] == name


def test_colors_are_dropped_and_other_control_characters_reject_their_row():
    colored = "".join(f"\x1b[1;31m{line}\x1b[0m\n" for line in CLEAN.splitlines())
    assert payments(colored) == PAYMENTS
    bad, good = table(CLEAN.replace("Noël", "No\x07ël"))
    with pytest.raises(RowRefusal, match=r"Line 2: “name” holds a control character, U\+0007"):
        bad["name"]
    assert good["name"] == "Total Wine"


def test_a_total_of_a_column_of_telephone_numbers_and_a_closing_fence_are_passed_over():
    assert payments(f"```csv\n{CLEAN}Total,21318850777,1222.50\n```\n") == PAYMENTS
