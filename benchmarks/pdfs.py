"""A bill's PDF against the same content in plain tables."""

import time
from collections.abc import Callable
from datetime import date, datetime, timedelta
from html import escape
from io import BytesIO
from statistics import median

from pypdf import PdfReader
from weasyprint import HTML

from billing.documents.calls import HEADINGS, CallListing, list_calls
from billing.documents.lines import MARK, Line
from billing.documents.printing import render_bill
from billing.documents.statements import Statement
from billing.invoices.models import Invoice
from billing.usage.detail import CallDetail, CallRow, call_amount
from tariffs.pricing.charges import Charge

DAY = date(2026, 2, 1)
NUMBERS = [f"30455501{line:02d}" for line in range(5)]
TYPICAL_CALLS, MANY_CALLS = 20, 2000


def made_up_statement() -> Statement:
    """Five lines with a feature each, toll and four surcharges."""
    month = Charge("", DAY, "recurring", "", "", 0, "5.2.1", "", location_id=1)
    month = month._replace(first_day=DAY, last_day=date(2026, 2, 28))
    charges = [
        month._replace(description=name, cents=cents, number=number)
        for number in NUMBERS
        for name, cents in (("Flat rate business line", 3225), ("Call Waiting", 500))
    ]
    general = month._replace(location_id=None, basket="toll", cents=840)
    charges += [general._replace(total="usage", description="Interstate calls")]
    names = ("Subscriber line charge", "Universal Service Fund", "Relay service", "911 fee")
    charges += [general._replace(total="surcharges", description=name) for name in names]
    cents, address = sum(charge.cents for charge in charges), "1 Main Street\nBridgeport, WV 26330"
    company = {"name": "Made-up Telephone", "address": address, "remittance_address": address}
    company |= {"support_phone": "8005550100", "support_email": "", "logo": ""}
    invoice = Invoice(
        number="MUT-0000001",
        bill_date=DAY,
        due_on=DAY + timedelta(days=30),
        previous_balance=cents,
        activity=-cents,
        new_charges=cents,
        amount_due=cents,
        copy={
            "account": {"number": "1", "name": "A Shop", "address": address, "class": "business"},
            "company": company | {"offers_third_party_blocking": ""},
            "tariff": {"name": "Local exchange tariff", "commission": "Public Service Commission"},
            "locations": {"1": "1 Main Street, Bridgeport, WV 26330"},
            "activity": [{"date": "2026-01-20", "memo": "Payment by check", "cents": -cents}],
            "notices": [],
        },
    )
    lines = [Line(each, (), "", "" if each.basket == "local" else MARK, "") for each in charges]
    return Statement(invoice, lines)


def made_up_calls(count: int) -> CallDetail:
    """A few calls on two lines, or many on all five."""
    rows = []
    for index in range(count):
        line = NUMBERS[index % (2 if count == TYPICAL_CALLS else 5)]
        start = datetime(2026, 1, 1, 9) + timedelta(minutes=21 * index)
        called, seconds = f"{200 + index % 700}55501{index % 100:02d}", index * 37 % 900 + 5
        price = call_amount(seconds * 1000), seconds * 1000
        rows.append(
            CallRow(line, start, line, called, "", "Interstate", "", seconds, 1, "", *price)
        )
    return CallDetail(rows)


def plain_pdf(statement: Statement, calls: CallListing) -> bytes:
    def table(rows: list[tuple[str, ...]]) -> str:
        cells = ("".join(f"<td>{escape(cell)}</td>" for cell in row) for row in rows)
        return f"<table>{''.join(f'<tr>{row}</tr>' for row in cells)}</table>"

    def text(*paragraphs: str) -> str:
        return "".join(f"<p>{escape(paragraph)}</p>" for paragraph in paragraphs)

    company, account, due = statement.company, statement.account, statement.headline
    addressed = text(account["name"], account["address"])
    reference = table([*statement.reference, (due.label, due.amount)])
    charges: list[tuple[str, ...]] = [("Description", "Dates", "Tariff §", "Amount")]
    for section in statement.sections:
        charges.append((section.title, "", "", section.amount))
        for group in section.groups:
            charges += [(group.title, "", "", group.amount)] if group.title else []
            charges += [
                (line.label, line.dates, line.charge.section, line.amount + line.mark)
                for line in group.lines
            ]
    parts = [
        f"<h1>{escape(company['name'])}</h1>",
        text(company["address"], statement.instruction) + addressed + reference,
        table([(figure.label, figure.amount) for figure in statement.summary]),
        text(*statement.disclosures, statement.remit_to) + addressed + reference,
        table(charges),
        *(
            text(f"{line.title}: {line.summary} {line.amount}") + table([HEADINGS, *line.rows])
            for line in calls.lines
        ),
    ]
    return bytes(HTML(string=f"<body style='font-size: 9pt'>{''.join(parts)}").write_pdf())


def _seconds(render: Callable[[], bytes], repeats: int = 1) -> float:
    start = time.process_time()
    for _ in range(repeats):
        render()
    return (time.process_time() - start) / repeats


def speedup(call_count: int, rounds: int, repeats: int) -> float:
    """The median ratio of processor times, taken in turns.

    Ours is repeated in each turn, so that both sides span as much of the machine's drift.
    """
    statement, calls = made_up_statement(), list_calls(made_up_calls(call_count))
    pages = len(PdfReader(BytesIO(render_bill(statement, calls))).pages)
    times = [
        (
            _seconds(lambda: render_bill(made_up_statement(), calls), repeats),
            _seconds(lambda: plain_pdf(made_up_statement(), calls)),
        )
        for _ in range(rounds)
    ]
    ours, plain = map(median, zip(*times, strict=True))
    print(f"{call_count} calls, {pages} pages: {ours * 1000:.0f} ms against {plain * 1000:.0f} ms")
    return round(median(slow / fast for fast, slow in times), 2)


def measure() -> dict[str, float]:
    return {
        "pdf_speedup": speedup(TYPICAL_CALLS, rounds=15, repeats=2),
        "long_pdf_speedup": speedup(MANY_CALLS, rounds=3, repeats=8),
    }
