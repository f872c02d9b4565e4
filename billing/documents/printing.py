"""The PDF of a bill."""

import logging
from collections.abc import Iterator, Sequence
from itertools import chain, groupby, zip_longest
from typing import Any, NamedTuple

from billing.documents.calls import HEADINGS, CallListing
from billing.documents.lines import Line
from billing.documents.statements import Section, Statement
from billing.documents.typesetting import Cells, Column, Grid, width, wrap
from common.money import format_cents, to_cents
from common.pdf import data_uri, render_pdf
from common.periods import format_day
from tariffs.kinds import Total
from tariffs.models import Company

logger = logging.getLogger(__name__)

STYLES = ("pdf/bill.css",)
WIDTH = 504  # Points between the margins.
SUMMARY = Grid(9.5, Column(0, 205), Column(210, 288, True))
REFERENCE = Grid(9, Column(0, 90), Column(90, 190, True))
_AMOUNT = (Column(440, 496, True), Column(498, WIDTH))
RETAIL = Grid(9, Column(9, 262), Column(270, 382), Column(386, 438), *_AMOUNT)
# For a tariff that cites its sections by title.
RETAIL_TITLED = Grid(9, Column(9, 190), Column(196, 308), Column(312, 438), *_AMOUNT)
ACCESS = Grid(
    8,
    Column(9, 176),
    Column(180, 268),
    Column(272, 306),
    Column(308, 352),
    Column(352, 398, True),
    Column(400, 442, True),
    Column(444, 496, True),
    Column(498, WIDTH),
)
WORKING = Grid(8, Column(18, 440))
HEADING = Grid(9, Column(0, 425), Column(430, 496, True))
_CALL = (
    Column(0, 23),
    Column(23, 53, True),
    Column(57, 113),
    Column(114, 182),
    Column(182, 208, True),
    Column(208, 239, True),
)
CALLS = Grid(7.5, *_CALL, *(Column(left + 257, right + 257, side) for left, right, side in _CALL))
CALL_ROWS = 31  # Two blocks of this many, with their headings, fill a page.
ROWS_IN_A_BLOCK = 10  # Layout time grows with the square of a block's length.
WINDOW = (245, 66)  # Points that show through a #10 envelope however the letter slides.


class Block(NamedTuple):
    """Preformatted lines, and their class in the stylesheet."""

    style: str
    text: str


def render_bill(statement: Statement, calls: CallListing | None = None) -> bytes:
    """The bill, with its call detail if `calls` is given."""
    return render_pdf("bills/pdf.html", _context(statement, calls), stylesheets=STYLES)


def _context(statement: Statement, calls: CallListing | None) -> dict[str, Any]:
    invoice, account = statement.invoice, statement.account
    reference = statement.reference
    stub = [*reference[:2], ("Due date", format_day(invoice.due_on))]
    stub += [(figure.label, figure.amount) for figure in statement.subtotals]
    address, address_size = fit_address(f"{account['name']}\n{account['address']}")
    return {
        "statement": statement,
        "invoice": invoice,
        "company": statement.company,
        "logo": _logo(statement.company["logo"]),
        "address": address,
        "address_size": address_size,
        "reference": "\n".join(REFERENCE.row(*row) for row in reference),
        "stub": "\n".join(REFERENCE.row(*row) for row in stub),
        "stub_total": REFERENCE.row(statement.headline.label, statement.headline.amount, bold=True),
        "marked": any(line.mark for line in statement.lines),
        "call_note": calls.note if calls else "",
        "summary": _summary(statement),
        "charges": list(_charges(statement)),
        "calls": list(_calls(calls)) if calls else [],
        "call_headings": CALLS.line(HEADINGS * 2),
        "codes": list(_codes(calls)) if calls else [],
        "omits_calls": calls is None and statement.has_usage() and not statement.is_access,
    }


def _logo(name: str) -> str:
    try:
        return data_uri(Company(logo=name).logo)
    except FileNotFoundError:
        logger.warning("A bill is printed without its logo, %s, which is gone", name)
        return ""


def fit_address(address: str) -> tuple[str, int]:
    """The address in the largest type that fits the envelope's window."""
    room, height = WINDOW
    for size in (10, 9, 8, 7, 6, 5):
        lines = [part for line in address.splitlines() for part in wrap(line, room, size)]
        if len(lines) * size * 1.15 <= height:
            break
    return "\n".join(lines), size


def _blocks(style: str, rows: Sequence[str]) -> Iterator[Block]:
    for start in range(0, len(rows), ROWS_IN_A_BLOCK):
        yield Block(style, "\n".join(rows[start : start + ROWS_IN_A_BLOCK]))


def _summary(statement: Statement) -> list[Block]:
    *parts, total = statement.summary
    blocks: list[Block] = []
    for is_total, figures in groupby(parts, key=lambda figure: figure.is_total):
        rows = [SUMMARY.row(figure.label, figure.amount, bold=is_total) for figure in figures]
        blocks += _blocks("sum subtotal" if is_total else "sum", rows)
    return [*blocks, Block("sum total", SUMMARY.row(total.label, total.amount, bold=True))]


def _charges(statement: Statement) -> Iterator[Block]:
    if not statement.sections:
        return
    is_titled = any(width(line.charge.section, 9) > 52 for line in statement.lines)
    grid = ACCESS if statement.is_access else RETAIL_TITLED if is_titled else RETAIL
    if grid is ACCESS:
        names = ("Rate element", "Dates", "Section", "Jurisdiction", "Quantity", "Rate", "Amount")
        yield Block("headings small", ACCESS.row(*names, ""))
    else:
        yield Block("headings", grid.row("Description", "Dates", "Tariff §", "Amount", ""))
    for section in statement.sections:
        yield from _section(section, grid)
    total = HEADING.row("Total new charges", format_cents(statement.invoice.new_charges), bold=True)
    yield Block("total", total)


def _section(section: Section, grid: Grid) -> Iterator[Block]:
    yield Block("section", HEADING.row(section.title, section.amount, bold=True))
    for group in section.groups:
        if group.title:
            yield Block("group", HEADING.row(group.title, group.amount, bold=True))
        if grid is ACCESS:
            yield from _blocks("small", [_access_row(line) for line in group.lines])
        else:
            yield from _blocks("", [_retail_row(line, grid) for line in group.lines])


def _retail_row(line: Line, grid: Grid) -> str:
    return grid.row(line.label, line.dates, line.charge.section, line.amount, line.mark)


def _access_row(line: Line) -> str:
    charge = line.charge
    row = ACCESS.row(
        f"{charge.description} ({line.order})" if line.order else charge.description,
        line.dates,
        charge.section,
        charge.jurisdiction.capitalize(),
        line.quantity,
        line.rate,
        line.amount,
        line.mark,
    )
    # Where quantity times rate does not give the amount, the auditor needs the arithmetic.
    product = None if charge.rate is None else to_cents(charge.rate * charge.quantity)
    is_plain = charge.total != Total.USAGE and product == charge.cents
    return row if is_plain else f"{row}\n{WORKING.row(charge.working)}"


def _calls(calls: CallListing) -> Iterator[tuple[str, str]]:
    """Headed blocks of two columns, each read down the left and then down the right."""
    blank = ("",) * len(_CALL)
    for line in calls.lines:
        heading = HEADING.row(f"{line.title}: {line.summary}", line.amount, bold=True)
        columns = _fill([CALLS.split(cells) for cells in line.rows], CALL_ROWS)
        if len(columns) % 2:
            last = columns.pop()
            halves = _fill(last, (sum(map(len, last)) + 1) // 2)
            columns += [halves[0], list(chain(*halves[1:]))]
        for left, right in zip(columns[::2], columns[1::2], strict=True):
            pairs = zip_longest(chain(*left), chain(*right), fillvalue=blank)
            yield heading, "\n".join(CALLS.line(first + second) for first, second in pairs)
            heading = f"{line.title}, continued"


def _fill(calls: Sequence[list[Cells]], height: int) -> list[list[list[Cells]]]:
    """Columns of at most `height` lines. A call that takes several lines stays in one."""
    columns: list[list[list[Cells]]] = []
    room = 0
    for call in calls:
        if len(call) > room:
            columns.append([])
            room = height
        columns[-1].append(call)
        room -= len(call)
    return columns


def _codes(calls: CallListing) -> Iterator[Block]:
    rows = [RETAIL.row(code.title, code.summary, "", code.amount, "") for code in calls.codes]
    yield from _blocks("", rows)
