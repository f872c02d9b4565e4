"""A workbook keeps a cell that shows 37.6% as 0.376, and calamine does not pass on its format.

So such cells are rewritten as the text that the user saw, before calamine reads them.
"""

import html
import re
from decimal import Decimal

_BUILT_IN = {b"9", b"10"}
_FORMAT = re.compile(rb"<(?:\w+:)?numFmt\s((?:[^<>\"]|\"[^\"<]*\")*)>")
_CELL_STYLES = re.compile(rb"<(?:\w+:)?cellXfs[\s>](.*?)cellXfs>", re.DOTALL)
_STYLE = re.compile(rb"<(?:\w+:)?xf\b([^<>]*)>")
_ATTRIBUTE = re.compile(rb'(\w{1,20})="([^"]*)"')
# A sign that is quoted or escaped is only printed: it does not scale the number.
_LITERAL = re.compile(r'"[^"]*"|[\\_*].')
_NUMBER = rb"-?[0-9]{1,20}(?:\.[0-9]{1,30})?(?:[eE][-+]?[0-9]{1,2})?"
_EXCEL_CELL = re.compile(
    rb"(<(?:\w+:)?c)(\s[^<>]*)(>\s*(?:<(?:\w+:)?f\b[^<>]*>(?:[^<>]*</(?:\w+:)?f>)?\s*)?"
    rb"<(?:\w+:)?v>)(%s)(?=<)" % _NUMBER
)
_OPEN_DOCUMENT_CELL = re.compile(rb'office:value-type="percentage"\s+office:value="(%s)"' % _NUMBER)


def percent_styles(styles_xml: bytes) -> set[bytes]:
    """The numbers of an .xlsx file's cell styles that show a percentage."""
    formats = set(_BUILT_IN)
    for attributes in map(_attributes, _FORMAT.findall(styles_xml)):
        code = html.unescape(attributes.get(b"formatCode", b"").decode(errors="replace"))
        if "%" in _LITERAL.sub("", code):
            formats.add(attributes.get(b"numFmtId", b""))
    listed = _CELL_STYLES.search(styles_xml)
    return {
        b"%d" % number
        for number, style in enumerate(_STYLE.findall(listed[1]) if listed else ())
        if _attributes(style).get(b"numFmtId") in formats
    }


def in_excel_sheet(xml: bytes, styles: set[bytes]) -> bytes:
    def rewrite(cell: re.Match[bytes]) -> bytes:
        attributes = _attributes(cell[2])
        if attributes.get(b"s", b"0") not in styles or attributes.get(b"t", b"n") != b"n":
            return cell[0]
        return cell[1] + b' t="str"' + cell[2].replace(b' t="n"', b"") + cell[3] + _shown(cell[4])

    return _EXCEL_CELL.sub(rewrite, xml) if styles else xml


def in_open_document(xml: bytes) -> bytes:
    as_text = b'office:value-type="string" office:string-value="%s"'
    return _OPEN_DOCUMENT_CELL.sub(lambda cell: as_text % _shown(cell[1]), xml)


def _attributes(tag: bytes) -> dict[bytes, bytes]:
    return dict(_ATTRIBUTE.findall(tag))


def _shown(number: bytes) -> bytes:
    """With all fifteen of the digits that a spreadsheet keeps, however few it displays."""
    return f"{Decimal(f'{float(number):.15g}').scaleb(2):f}%".encode()
