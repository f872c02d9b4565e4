"""Calls for a bill to list, and reading the bill's PDF."""

from datetime import datetime, timedelta
from io import BytesIO

from pypdf import PdfReader

from billing.usage.importing import import_file
from billing.usage.sources import default_source
from tests.builders import ACTOR


def called_number(index):
    return f"(212) {555 + index // 100}-01{index % 100:02d}"


def make_calls(count, line="3045550101", codes=("",)):
    """Interstate calls of a minute each in January 2026, each to its own number."""
    rows = ["from,to,start,seconds,account code"]
    for index in range(count):
        start = datetime(2026, 1, 2, 9) + timedelta(hours=2 * index)
        rows.append(f"{line},{called_number(index)},{start},60,{codes[index % len(codes)]}")
    stream = BytesIO("\n".join(rows).encode())
    import_file(actor=ACTOR, stream=stream, name="calls.csv", source=default_source("csv"))


def pdf_pages(content):
    """Each page's text, with every run of white space as one space."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(content)).pages]


def pdf_text(content):
    return " ".join(pdf_pages(content))
