"""The traffic behind an access bill, day by day, for the carrier's auditor."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django.http.response import HttpResponseBase

from billing.access.models import TIMED, Reach
from billing.invoices.models import Invoice
from common.tables import download
from orders.carriers.piu import load_piu

HEADINGS = ("Date", "Traffic", "Jurisdiction", "PIU applied", "Count", "Seconds", "Source")


def detail_rows(invoice: Invoice) -> Iterator[list[Any]]:
    piu = load_piu([invoice.account_id])
    for tally in invoice.access_tallies.order_by("day", "measure", "reach", "pk"):
        report = piu.on(invoice.account_id, tally.day) if tally.reach == Reach.UNKNOWN else None
        yield [
            tally.day,
            tally.get_measure_display(),
            tally.get_reach_display(),
            report.percent if report else "",
            tally.count or "",
            Decimal(tally.tenths).scaleb(-1) if tally.measure in TIMED else "",
            tally.origin,
        ]


def detail_csv(invoice: Invoice) -> HttpResponseBase:
    return download(f"{invoice.number}-detail.csv", HEADINGS, detail_rows(invoice))
